/* Real numbers, as intervals that are sure to hold the true value. A function that gives a value
 * reports a failure and gives NULL. Wherever a real is expected, an exact number will do. */
#ifndef LANG_OPERATIONS_REALS_H
#define LANG_OPERATIONS_REALS_H

#include "lang/runtime/diagnostics.h"

/* Enough for the digits asked for, with some to spare, and for the operands, which may be NULL. */
mpfr_prec_t working_precision(const interpreter *in, const value *x, const value *y);

void interval_init(interval_ptr result, const value *number, mpfr_prec_t precision);

bool real_in_range(interpreter *in, span where, interval_srcptr x);

/* Takes over `x`. */
value *real_result(interpreter *in, span where, interval_ptr x);

/* The real that lies between two exact numbers, kept exactly if they are binary fractions. */
value *real_between(interpreter *in, span where, mpq_srcptr low, mpq_srcptr high,
                    mpfr_prec_t precision);

value *real_arithmetic(interpreter *in, span where, operation op, const value *x, const value *y);
value *floor_of(interpreter *in, span where, const value *x);

/* The integer nearest to x * 10^places, with a half going up. */
value *scaled_and_rounded(interpreter *in, span where, const value *x, const value *places);

/* The ways in which one number may stand to another. */
enum { MAY_BE_LESS = 1, MAY_BE_EQUAL = 2, MAY_BE_GREATER = 4 };

/* Those that the intervals leave open. One of the two is a real. */
unsigned real_orders(const value *x, const value *y);
value *fail_too_close(interpreter *in, span where, const value *x, const value *y, bool for_order);

/* Like interval_init, for the logarithm of a positive number. */
void logarithm_init(interval_ptr result, const value *number, mpfr_prec_t precision);

/* Fails unless the number is surely positive, or with `or_zero` surely not negative. */
bool require_positive(interpreter *in, span where, const value *x, bool or_zero, const char *what);

#endif
