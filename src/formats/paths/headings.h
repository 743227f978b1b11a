/* The names of a table's columns, from a header of one row or several, and which of them belong to
 * one position. */
#ifndef FORMATS_PATHS_HEADINGS_H
#define FORMATS_PATHS_HEADINGS_H

#include "formats/paths/programs.h"
#include "formats/tables/words.h"

typedef enum { QUANTITY_X, QUANTITY_Y, QUANTITY_Z, QUANTITY_LIKELIHOOD, QUANTITIES } quantity;

#define NO_COLUMN SIZE_MAX

typedef struct {
    size_t columns[QUANTITIES];
} position;

typedef struct {
    cell own;          /* as it is written in the row that has the x's and y's */
    cell marker;       /* the part of that which says its quantity */
    quantity quantity; /* or QUANTITIES */
    bool is_longitude; /* or latitude */
    text words;        /* its own */
    text path;         /* as programs.h has it */
    text key;          /* the words that say whose it is; a whole cell of another row is one */
    position *group;   /* the columns that have its key, or NULL */
} heading;

typedef struct {
    heading *items; /* NULL if there is no header */
    size_t width;
    cell *levels; /* the header's other rows, with merged cells filled in */
    size_t depth;
    position *groups;
    size_t group_count;
    bool has_misfit; /* a line that names x and y, but not the table's columns */
} headings;

/* In a table that has just been started, which is left at its data. False after an error. */
bool find_headings(headings *h, table *t);

/* These two make a header of just these names. */
void name_columns(headings *h, const row *names);
void complete_headings(headings *h);

/* Finds the groups. `score` is another word for a likelihood, or NULL. */
void group_columns(headings *h, const char *score);

void headings_clear(headings *h);

static inline cell level_at(const headings *h, size_t level, size_t column) {
    return h->levels[level * h->width + column];
}

/* Whether a row of the header is not the same over every x. */
bool level_varies(const headings *h, size_t level);

/* What the rows that vary say of a column, and then its own name. Or just that name, without its
 * quantity or unit: left_ear, for "left_ear_x (mm)". */
void add_heading(text *out, const headings *h, size_t column);
void add_label(text *out, const heading *h);

/* Whether these words are a name for that role, which is the particle or the time. */
bool is_named_as(const char *words, column_role role);

#endif
