/* What a cell means: a whole number, any exact number, or text. */
#ifndef FORMATS_TABLES_CELLS_H
#define FORMATS_TABLES_CELLS_H

#include "formats/tables/rows.h"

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

/* Without any further padding or quotes, single or curly. */
span bare_cell(const char *bytes, cell c);

/* Sets `result` for the first three kinds. */
cell_kind read_whole_number(mpz_ptr result, const char *bytes, span where);

bool is_missing(const char *bytes, span where);

/* The decimal marks with which some text is a number. 1,234 is one with either, and so is 12. */
enum { WITH_POINT = 1, WITH_COMMA = 2, WITH_EITHER = 3 };
unsigned number_marks(const char *bytes, span where);

/* Given one of its marks. NULL, or what is wrong. */
const char *read_number(mpq_ptr result, const char *bytes, span where, unsigned mark);

/* Whether this text must have an apostrophe before it to stay text: in a spreadsheet, where it
 * would be a formula, or when it is read back. */
bool needs_apostrophe(const char *bytes, span where, bool in_header);

#endif
