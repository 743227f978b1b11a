/* Whether a point or a comma in a cell is the decimal mark, as the rest of the table shows. */
#ifndef FORMATS_TABLES_MARKS_H
#define FORMATS_TABLES_MARKS_H

#include "formats/tables/table.h"

typedef struct {
    unsigned of_table; /* those that some cell needs */
    bool is_assumed;   /* that it is the point, since no cell needs either */
    char usual;        /* for read_short_decimal: the mark of every column, or 0 */
    struct column_marks *columns;
} decimal_marks;

/* For a table that has just been opened, and is left so. `given` is a mark or 0. */
void marks_survey(decimal_marks *m, const table *t, unsigned given);
void marks_clear(decimal_marks *m);

/* Reads a cell of the latest row. False if it is text, or after an error. */
bool read_cell_number(mpq_ptr result, const decimal_marks *m, const table *t, size_t column);

#endif
