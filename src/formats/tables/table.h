/* The table reader: it finds the separator, the titles and the header, and then gives the rows.
 * docs/files.md has the rules. */
#ifndef FORMATS_TABLES_TABLE_H
#define FORMATS_TABLES_TABLE_H

#include "formats/tables/cells.h"

typedef struct {
    line_reader lines;
    separator by;
    bool separator_is_sure;
    size_t width; /* 0 if there are no rows */
    row header;   /* with no cells if there is none */
    row cells;    /* the latest row */
    size_t warnings;
    bool is_rereading; /* so that no warning is given twice */
} table;

/* Start it as {0}, and clear it even after a failure. Those that fail have reported it. */
bool table_open(table *t, read_context *in);
void table_clear(table *t);

/* Its two halves: as far as the separator and the width, and then past the titles and the header.
 */
bool table_start(table *t, read_context *in);
bool table_find_header(table *t);

/* Like table_start, with no message. */
void table_measure(table *t, line_reader lines);

/* Whether a row has the table's columns, whatever empty cells follow. */
static inline bool table_fits(const table *t, const row *cells) {
    return cells->filled <= t->width && t->width <= cells->count;
}

/* Whether no cell is a number, or says that one is missing. */
bool is_all_text(const table *t, const row *cells);

/* pandas names its columns ,0,1,2 when it has been given no names. */
bool is_numbered_header(const table *t, const row *cells);

/* False at the end, or after an error. */
bool table_next(table *t);

/* Says that a line is skipped, unless that has been said of several. */
void warn_of_skipping(const read_context *in, size_t *warnings, span where, const char *taken_for);

#endif
