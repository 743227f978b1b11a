/* What variables hold and expressions give: a value, or a small integer that is not allocated. */
#ifndef LANG_VALUES_OPERAND_H
#define LANG_VALUES_OPERAND_H

#include <limits.h>

#include "lang/values/value.h"

/* It fits in two registers. `boxed` is NULL in an empty one, which also stands for a failure. */
typedef struct {
    value *boxed; /* a reference, or &small_marker */
    long small;
} operand;

extern const value small_marker;

static inline operand operand_small(long small) {
    return (operand){(value *)&small_marker, small};
}

/* Takes over `v`, which may be NULL. */
static inline operand operand_of(value *v) {
    return (operand){v, 0};
}

static inline bool is_unboxed(operand x) {
    return x.boxed == &small_marker;
}

static inline operand operand_retain(operand x) {
    if (x.boxed->references > 0)
        x.boxed->references++;
    return x;
}

static inline void operand_release(operand x) {
    if (x.boxed != NULL && x.boxed->references > 0)
        value_release(x.boxed);
}

/* Takes over `x`. NULL if it is empty. */
static inline value *operand_boxed(operand x) {
    return is_unboxed(x) ? value_long(x.small) : x.boxed;
}

/* Whether it is a small integer, boxed or not. */
static inline bool operand_as_long(operand x, long *result) {
    *result = x.small;
    if (is_unboxed(x))
        return true;
    if (x.boxed->kind != KIND_INTEGER || mpz_size(integer_of(x.boxed)) > 1 ||
        mpz_getlimbn(integer_of(x.boxed), 0) > LONG_MAX)
        return false;
    *result = (long)word_from_big(integer_of(x.boxed));
    return true;
}

#endif
