/* The names of a table's columns, from a header of one row or several, and which of them belong to
 * one position. */
#ifndef FORMATS_PATHS_HEADINGS_H
#define FORMATS_PATHS_HEADINGS_H

#include "formats/paths/paths.h"

typedef enum { QUANTITY_X, QUANTITY_Y, QUANTITY_Z, QUANTITY_LIKELIHOOD, QUANTITIES } quantity;

#define NO_COLUMN SIZE_MAX

typedef struct {
    size_t columns[QUANTITIES];
} position;

typedef struct {
    size_t *items;
    size_t count, capacity;
} column_list;

static inline void column_list_clear(column_list *list) {
    memory_free(list->items);
}

void add_column(column_list *list, size_t k);

typedef struct {
    cell own;          /* as it is written in the row that has the x's and y's */
    quantity quantity; /* or QUANTITIES */
    bool is_longitude; /* or latitude */
    text words;        /* its own */
    text path;         /* as a program's patterns have it */
    text shown;      /* what the other rows say, if they say that of only some x's; then its own */
    text label;      /* the same without its quantity or unit: left_ear, for "left_ear_x (mm)" */
    text key;        /* that as words, of which a whole cell of another row is one */
    position *group; /* the columns that have its key, or NULL */
} heading;

typedef struct {
    heading *items; /* NULL if there is no header */
    size_t width;
    cell *levels;         /* the header's other rows, with merged cells filled in */
    size_t depth, titles; /* the second counts the rows above those */
    position *groups;
    bool has_misfit; /* a line that names x and y, but not the table's columns */
} headings;

/* header.c. In a table that has just been started, which is left at its data. False after an
 * error. */
bool find_headings(headings *h, table *t);

/* The first makes a header of just these names. The second finds its groups, given another word for
 * a likelihood or NULL. */
void name_columns(headings *h, const row *names);
void group_columns(headings *h, const char *score);
void headings_clear(headings *h);

/* With `runs_on`, x may also start or end a word, as in ax or xpos. Sets `marker` to that part. */
quantity quantity_of(cell *marker, cell name, bool runs_on, const char *score);

/* Whether a name is one for that role, which is the particle or the time. */
bool is_named_as(cell name, column_role role);

/* Adds the columns that fit the first of these patterns that any does, and gives whether one does.
 */
bool match_columns(column_list *found, const headings *h, const char *patterns);

/* families.c. Whether these x's are those of several particles, and not of one particle's position,
 * velocity and so on; and the particles' names, or NULL. */
bool is_one_family(const headings *h, const column_list *xs);
bool is_other_quantity(const heading *h);
text *name_positions(const headings *h, const column_list *xs);

bool are_distinct(const text *names, size_t count);
int name_order(const char *first, const char *second); /* the shorter first */

#endif
