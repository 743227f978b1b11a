/* The values of numbers and strings as they are typed. Each gives NULL and a problem, or a value.
 */
#ifndef GRAMMAR_LITERAL_H
#define GRAMMAR_LITERAL_H

#include "lang/values/value.h"

/* Digits with an optional point and exponent, read exactly. */
value *number_literal(const char *start, size_t length, const char **problem);

/* With its quotes, straight or curly. */
value *string_literal(const char *start, size_t length, const char **problem);

#endif
