/* Cutting a row of a table into cells, and reading a cell as a whole number. */
#ifndef LANG_FILES_CELLS_H
#define LANG_FILES_CELLS_H

#include "grammar/source.h"

typedef enum {
    BY_COMMAS,
    BY_SEMICOLONS,
    BY_TABS,
    BY_SPACES,
    BY_COMMAS_AND_ONE_SEMICOLON, /* as in curve(a1, a2; b1, b2) */
} separator;

/* Without their quotes and padding. Empty ones at the end are left out. */
typedef struct {
    span *items;
    size_t count, capacity;
} cell_list;

/* Without white space at either end. */
span trimmed(const char *bytes, span where);

separator find_separator(const char *bytes, span row);
void split_row(cell_list *cells, const char *bytes, span row, separator by);

typedef enum {
    CELL_INTEGER,
    CELL_DECIMAL,   /* a whole number with a point or an exponent */
    CELL_THOUSANDS, /* the same, but 1.000 may mean a thousand */
    CELL_FRACTION,
    CELL_ROUNDED, /* some of its digits are not written, or have been through floating point */
    CELL_TOO_LONG,
    CELL_MISSING, /* NaN, #N/A and their like */
    CELL_EMPTY,
    CELL_WORDS,
} cell_kind;

/* Sets `result` for the first three kinds. */
cell_kind read_cell(mpz_ptr result, const char *bytes, span cell);

#endif
