/* One file of trajectories as named columns and rows of cells: a table, or a simulation's dump. */
#ifndef FORMATS_PATHS_SOURCE_SOURCE_H
#define FORMATS_PATHS_SOURCE_SOURCE_H

#include "formats/paths/source/column_names.h"
#include "formats/tables/table.h"

#define NO_COLUMN SIZE_MAX

typedef struct {
    text own;   /* under a header of several rows, the part that would say x or time */
    text whole; /* by all the rows */
    text brief; /* without rows that are long, or the same for every particle */
    text words; /* of the whole, each between spaces */
    span where;
} heading;

typedef enum { FORMAT_TABLE, FORMAT_XYZ, FORMAT_LAMMPS } path_format;

/* How far the rows have been read, besides the table's own lines. */
typedef struct {
    size_t block;       /* in joined files, how often the header has come again */
    size_t atom, atoms; /* in a dump's frame: the latest from 1, and all */
    span time;          /* of that frame */
} progress;

enum { MOST_LINES_ABOVE = 64 };

typedef struct {
    path_request *request;
    path_format format;
    table table;
    size_t width;      /* a dump's rows have their frame's time as a further cell */
    heading *headings; /* with empty texts where there are no names */
    bool has_names;
    span place; /* for messages about the columns */

    /* The rows of a header that tell its particles apart, with a text for each column. */
    text *levels;
    size_t level_count;
    bool is_stacked; /* the header has several rows */

    size_t index;         /* pandas' column of row labels, if it has no name; or NO_COLUMN */
    size_t usual[ROLES];  /* what a dump's columns are for, or NO_COLUMN */
    const char *time_key; /* in an xyz file's comments, or NULL */
    span above[MOST_LINES_ABOVE];
    size_t above_count, header_line; /* which of them, or SIZE_MAX */
    progress at;
} path_source;

/* Clear it even after a failure. */
bool path_source_open(path_source *s, path_request *q);
void path_source_clear(path_source *s);

/* False at the end, or after an error. The cells are the table's. */
bool next_source_row(path_source *s);

/* Whether files were joined to make it. */
bool repeats_its_header(const path_source *s);

static inline const text *level_at(const path_source *s, size_t level, size_t column) {
    return &s->levels[level * s->width + column];
}

static inline span cell_in_row(const path_source *s, size_t column) {
    const cell c = s->table.cells.items[column];
    return !c.quoted && starts_with_digit(&s->table.lines, c.where.start)
               ? c.where
               : bare_cell(s->table.lines.bytes, c);
}

/* For reading ahead without warnings, and then going back. */
typedef struct {
    line_reader lines;
    progress at;
    bool was_rereading;
} bookmark;

bookmark start_looking_ahead(path_source *s);
void stop_looking_ahead(path_source *s, bookmark b);

typedef enum { PART_OWN, PART_TELLING, PART_OTHER } heading_part;

/* Makes the headings, and adds a part to one of them. */
void start_headings(path_source *s, size_t width);
void add_to_heading(heading *h, const char *start, size_t length, heading_part part);

void texts_free(text *texts, size_t count); /* accepts NULL */

/* headers.c. Leaves the table at its first row of data. */
bool read_header(path_source *s);

/* dumps.c. The first gives whether the source is a dump, and may have failed if it is. */
bool open_dump(path_source *s);
bool next_dump_row(path_source *s);

#endif
