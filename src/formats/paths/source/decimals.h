/* The quick way to read most cells of a table of trajectories. */
#ifndef FORMATS_PATHS_SOURCE_DECIMALS_H
#define FORMATS_PATHS_SOURCE_DECIMALS_H

#include "core/motion/samples.h"
#include "grammar/source.h"

/* Gives where the digits end, or where there are too many of them. */
static inline const char *take_digits(uint64_t *digits, const char *at, const char *end) {
    uint64_t number = *digits;
    for (; at < end && (unsigned)(*at - '0') < 10 && number < UINT64_MAX / 10; at++)
        number = 10 * number + (unsigned)(*at - '0');
    *digits = number;
    return at;
}

/* False, with no message, unless it is a short decimal with no separators. */
static inline bool read_plain_decimal(numeral *result, sample_table *t, const char *bytes,
                                      span where, char mark) {
    const char *start = bytes + where.start;
    const char *const end = bytes + where.end;
    const bool negative = *start == '-';
    start += negative;
    uint64_t digits = 0, power = 0;
    const char *at = take_digits(&digits, start, end);
    if (at == start)
        return false;
    long exponent = 0;
    if (at + 1 < end && *at == mark) {
        start = at + 1;
        at = take_digits(&digits, start, end);
        exponent = start - at;
    }
    if (end - at > 2 && end - at <= 5 && (*at == 'e' || *at == 'E')) {
        start = at + 1 + (at[1] == '-' || at[1] == '+');
        at = take_digits(&power, start, end);
        exponent += start[-1] == '-' ? -(long)power : (long)power;
    }
    return at == end && decimal_numeral(result, t, negative, digits, exponent);
}

#endif
