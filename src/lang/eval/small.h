/* Operators on integers that fit a long. */
#ifndef LANG_EVAL_SMALL_H
#define LANG_EVAL_SMALL_H

#include "lang/values/operand.h"

#define NO_OPERAND ((operand){NULL, 0})

static inline operand truth_operand(bool truth) {
    return operand_of(value_boolean(truth));
}

static inline operand small_power(long x, long exponent) {
    enum { WORTH_TRYING = 64 };
    long power = 1;
    for (long k = 0; k < exponent && k < WORTH_TRYING; k++)
        if (__builtin_mul_overflow(power, x, &power))
            return NO_OPERAND;
    return exponent >= 0 && exponent <= WORTH_TRYING ? operand_small(power) : NO_OPERAND;
}

/* Empty where the result is no small integer or truth value, or is an error. */
__attribute__((always_inline)) static inline operand combine_small(operation op, long x, long y) {
    long result = 0;
    switch (op) {
    case OP_EQUAL:
        return truth_operand(x == y);
    case OP_UNEQUAL:
        return truth_operand(x != y);
    case OP_LESS:
        return truth_operand(x < y);
    case OP_AT_MOST:
        return truth_operand(x <= y);
    case OP_GREATER:
        return truth_operand(x > y);
    case OP_AT_LEAST:
        return truth_operand(x >= y);
    case OP_ADD:
        return __builtin_add_overflow(x, y, &result) ? NO_OPERAND : operand_small(result);
    case OP_SUBTRACT:
        return __builtin_sub_overflow(x, y, &result) ? NO_OPERAND : operand_small(result);
    case OP_MULTIPLY:
        return __builtin_mul_overflow(x, y, &result) ? NO_OPERAND : operand_small(result);
    case OP_DIVIDE:
        return y > 0 && x % y == 0 ? operand_small(x / y) : NO_OPERAND;
    case OP_MODULO:
        return y > 0 ? operand_small(x % y + (x % y < 0 ? y : 0)) : NO_OPERAND;
    case OP_POWER:
        return small_power(x, y);
    default:
        return NO_OPERAND;
    }
}

#endif
