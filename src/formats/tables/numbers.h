/* Numbers as spreadsheets and programs write them in cells, read exactly. */
#ifndef FORMATS_TABLES_NUMBERS_H
#define FORMATS_TABLES_NUMBERS_H

#include "core/support/decimal.h"
#include "formats/tables/rows.h"

/* NaN, #N/A and their like. */
bool is_missing(cell c);

/* Or it is empty, or a dash. */
bool is_absent(cell c);

/* The decimal marks with which some text is a number. 1,234 is one with either, and so is 12. */
enum { WITH_POINT = 1, WITH_COMMA = 2, WITH_EITHER = 3 };
unsigned number_marks(cell c);

static inline bool is_number(cell c) {
    return !is_text(c) || number_marks(trimmed(c)) != 0;
}

/* Given one of its marks. These give NULL, or what is wrong. */
const char *read_number(mpq_ptr result, cell c, unsigned mark);

typedef enum {
    WHOLE_PLAIN,
    WHOLE_DECIMAL, /* with a point or an exponent */
    WHOLE_GROUPED, /* the same, but 1.000 may mean a thousand */
} whole_form;

/* It must be whole, and must not have been rounded. */
const char *read_whole_number(mpz_ptr result, whole_form *form, cell c);

/* Moves past digits, adding them to `digits` unless that is NULL. */
size_t pass_digits(text *digits, cell *rest);

/* Gives where the digits end, or where there are too many of them. */
static inline const char *take_digits(uint64_t *digits, const char *at, const char *end) {
    uint64_t number = *digits;
    for (; at < end && (unsigned)(*at - '0') < 10 && number < UINT64_MAX / 10; at++)
        number = 10 * number + (unsigned)(*at - '0');
    *digits = number;
    return at;
}

/* The quick way to read most cells. False unless it is a short decimal with no other mark. */
static inline bool read_short_decimal(decimal *result, cell c, char mark) {
    const bool negative = c.start < c.end && *c.start == '-';
    const char *start = c.start + negative;
    uint64_t digits = 0, power = 0;
    const char *at = take_digits(&digits, start, c.end);
    if (at == start)
        return false;
    int exponent = 0;
    if (at + 1 < c.end && *at == mark && c.end - at < MOST_SCALE) {
        start = at + 1;
        at = take_digits(&digits, start, c.end);
        exponent = (int)(start - at);
    }
    if (c.end - at > 2 && c.end - at <= 5 && (*at == 'e' || *at == 'E')) {
        start = at + 1 + (at[1] == '-' || at[1] == '+');
        at = take_digits(&power, start, c.end);
        exponent += start[-1] == '-' ? -(int)power : (int)power;
    }
    *result = (decimal){negative, digits, exponent};
    return at == c.end;
}

#endif
