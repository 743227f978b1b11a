/* The table reader: it finds the separator, the titles and the header, and then gives the rows.
 * It reads the running source, so that errors are placed in the file. docs/files.md has the rules.
 */
#ifndef LANG_FILES_TABLE_H
#define LANG_FILES_TABLE_H

#include "lang/files/cells.h"

typedef struct {
    line_reader lines;
    separator by;
    size_t width; /* 0 if there are no rows */
    row header;   /* with no cells if there is none */
    row cells;    /* the latest row */
    size_t warnings;
    bool is_rereading; /* so that no warning is given twice */
} table;

/* Start it as {0}, and clear it even after a failure. Those that fail have reported it. */
bool table_open(table *t, interpreter *in);
void table_clear(table *t);

/* Only as far as the separator and the width, and with no message. */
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
void warn_of_skipping(interpreter *in, size_t *warnings, span where, const char *taken_for);

/* What the readers make of it: a list, or NULL after an error. `mark` is a decimal mark or 0. */
value *read_curve_table(interpreter *in);
value *read_records(interpreter *in, unsigned mark);
value *read_braid_list(interpreter *in);

#endif
