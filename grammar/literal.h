/* Numbers and strings as they are typed. Each reader gives NULL, or what is wrong. */
#ifndef GRAMMAR_LITERAL_H
#define GRAMMAR_LITERAL_H

#include "core/support/text.h"

/* `digits` times 10^scale. */
const char *read_scaled_digits(mpq_ptr result, const text *digits, int64_t scale);

/* Digits with an optional point and exponent, read exactly. */
const char *read_number_literal(mpq_ptr result, const char *start, size_t length);

/* With its quotes, straight or curly. Clear the result in any case. */
const char *read_string_literal(text *result, const char *start, size_t length);

/* Whether \t, \n or \r, given as its letter, and the letters after it spell a command of TeX. */
bool is_tex_command(char first, const char *rest, bool has_dollars);

#endif
