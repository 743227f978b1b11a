/* Whether a point or a comma in a cell is the decimal mark, as the rest of the table shows. */
#ifndef FORMATS_TABLES_MARKS_H
#define FORMATS_TABLES_MARKS_H

#include "formats/tables/table.h"

/* Start it with the first two. */
typedef struct {
    const char *call;  /* for advice: without its closing bracket */
    unsigned given;    /* by the user, or 0 */
    unsigned of_table; /* those that some cell needs */
    struct column_marks *columns;
} decimal_marks;

/* For a table that has just been opened, and is left so. */
void marks_survey(decimal_marks *m, table *t);
void marks_clear(decimal_marks *m);

/* Whether 1.234 is a decimal in every column. */
bool points_are_decimal(const decimal_marks *m, const table *t);

/* The mark to read a cell of column k with, or 0 if it is text or after an error. */
unsigned mark_for(const decimal_marks *m, const table *t, size_t k, span where);

#endif
