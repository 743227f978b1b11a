#include "lang/operations/reals.h"

#include <stdlib.h>

#include "lang/operations/operators.h"

enum { GUARD_BITS = 64 };

static const char more_digits[] = "raise digits(k) and compute it again";

static mpfr_prec_t precision_held(const value *x) {
    if (x == NULL || x->kind != KIND_REAL)
        return 0;
    const mpfr_prec_t left = mpfr_min_prec(&x->real->left), right = mpfr_min_prec(&x->real->right);
    return left > right ? left : right;
}

mpfr_prec_t working_precision(const interpreter *in, const value *x, const value *y) {
    const size_t wanted = in->digits * 10 / 3 + GUARD_BITS;
    return (mpfr_prec_t)max_size(wanted,
                                 max_size((size_t)precision_held(x), (size_t)precision_held(y)));
}

void interval_init(mpfi_ptr result, const value *number, mpfr_prec_t precision) {
    mpfi_init2(result, precision);
    if (number->kind == KIND_REAL)
        mpfi_set(result, number->real);
    else
        mpfi_set_q(result, number->number);
}

/* So that either end can be written as an exact fraction. */
static bool end_in_range(mpfr_srcptr end) {
    return mpfr_zero_p(end) || (mpfr_number_p(end) && labs(mpfr_get_exp(end)) < MAX_BITS / 2);
}

value *real_result(interpreter *in, span where, mpfi_ptr x) {
    if (end_in_range(&x->left) && end_in_range(&x->right))
        return value_take_real(x);
    mpfi_clear(x);
    return fail(in, where,
                "this real is too large or too small: its exponent must be within %d digits of 0",
                MAX_DIGITS / 2);
}

static size_t bits_if_binary(mpq_srcptr x) {
    if (mpq_sgn(x) == 0 || mpz_popcount(mpq_denref(x)) > 1)
        return 0;
    return mpz_sizeinbase(mpq_numref(x), 2) - mpz_scan1(mpq_numref(x), 0);
}

value *real_between(interpreter *in, span where, mpq_srcptr low, mpq_srcptr high,
                    mpfr_prec_t precision) {
    mpfi_t x;
    mpfi_init2(x, precision > 0
                      ? precision
                      : (mpfr_prec_t)max_size((size_t)working_precision(in, NULL, NULL),
                                              max_size(bits_if_binary(low), bits_if_binary(high))));
    mpfi_interv_q(x, low, high);
    return real_result(in, where, x);
}

bool real_order(interpreter *in, span where, const value *x, const value *y, int *order) {
    if (x->kind != KIND_REAL) {
        const bool known = real_order(in, where, y, x, order);
        *order = -*order;
        return known;
    }
    const bool exact = y->kind != KIND_REAL;
    const int low =
        exact ? mpfr_cmp_q(&x->real->left, y->number) : mpfr_cmp(&x->real->left, &y->real->right);
    const int high =
        exact ? mpfr_cmp_q(&x->real->right, y->number) : mpfr_cmp(&x->real->right, &y->real->left);
    *order = (low > 0) - (high < 0);
    return *order != 0 || (low == 0 && high == 0) ||
           fail(in, where,
                "%s and %s are too close for their digits to tell apart; test abs(x - y) < 1e-20, "
                "or %s",
                brief(x).words, brief(y).words, more_digits);
}

bool require_positive(interpreter *in, span where, const value *x, bool or_zero, const char *what) {
    const bool real = x->kind == KIND_REAL;
    const int low = real ? mpfr_sgn(&x->real->left) : mpq_sgn(x->number);
    const int high = real ? mpfr_sgn(&x->real->right) : low;
    const int least = or_zero ? 0 : 1;
    if (high < least)
        return fail(in, where, "%s %s, but this is %s", what,
                    or_zero ? "cannot be negative" : "must be positive", brief(x).words);
    return low >= least ||
           fail(in, where, "%s is too close to 0 to tell its sign; %s", what, more_digits);
}

value *real_floor(interpreter *in, span where, const value *x) {
    mpz_t low, high;
    mpz_inits(low, high, NULL);
    mpfr_get_z(low, &x->real->left, MPFR_RNDD);
    mpfr_get_z(high, &x->real->right, MPFR_RNDD);
    value *result = mpz_cmp(low, high) == 0
                        ? value_integer(low)
                        : fail(in, where, "the digits of %s do not settle its floor; %s",
                               brief(x).words, more_digits);
    mpz_clears(low, high, NULL);
    return result;
}

static value *real_modulo(interpreter *in, span where, const value *x, const value *y) {
    value *ratio = real_arithmetic(in, where, OP_DIVIDE, x, y);
    value *times = ratio == NULL ? NULL : real_floor(in, where, ratio);
    value *whole = times == NULL ? NULL : real_arithmetic(in, where, OP_MULTIPLY, times, y);
    value *result = whole == NULL ? NULL : real_arithmetic(in, where, OP_SUBTRACT, x, whole);
    value_release(whole);
    value_release(times);
    value_release(ratio);
    return result;
}

/* x^k is monotonic in |x|, so the ends of |x| give the ends of the power. */
static void raise_to_integer(mpfi_ptr x, mpz_srcptr k) {
    if (mpz_even_p(k))
        mpfi_abs(x, x);
    if (mpz_sgn(k) < 0)
        mpfr_swap(&x->left, &x->right);
    mpfr_pow_z(&x->left, &x->left, k, MPFR_RNDD);
    mpfr_pow_z(&x->right, &x->right, k, MPFR_RNDU);
}

static bool is_safe_divisor(interpreter *in, span where, mpfi_srcptr x) {
    if (mpfi_is_zero(x))
        return fail(in, where, "division by zero");
    return !mpfi_has_zero(x) ||
           fail(in, where, "the divisor is too close to 0 to tell it from 0; %s", more_digits);
}

static void raise_interval(interpreter *in, span where, mpfi_ptr result, mpfi_srcptr exponent,
                           const value *x, const value *y) {
    if (y->kind == KIND_INTEGER) {
        if (mpz_sgn(integer_of(y)) >= 0 || is_safe_divisor(in, where, result))
            raise_to_integer(result, integer_of(y));
    } else if (!(mpfi_is_zero(result) && mpfi_is_strictly_pos(exponent)) &&
               require_positive(in, where, x, false,
                                "the base of a power that is not an integer")) {
        mpfi_log(result, result);
        mpfi_mul(result, result, exponent);
        mpfi_exp(result, result);
    }
}

value *real_arithmetic(interpreter *in, span where, operation op, const value *x, const value *y) {
    if (op == OP_MODULO)
        return real_modulo(in, where, x, y);
    mpfi_t result, other;
    interval_init(result, x, working_precision(in, x, y));
    interval_init(other, y, working_precision(in, x, y));
    if (op == OP_ADD)
        mpfi_add(result, result, other);
    else if (op == OP_SUBTRACT)
        mpfi_sub(result, result, other);
    else if (op == OP_MULTIPLY)
        mpfi_mul(result, result, other);
    else if (op == OP_POWER)
        raise_interval(in, where, result, other, x, y);
    else if (is_safe_divisor(in, where, other))
        mpfi_div(result, result, other);
    mpfi_clear(other);
    if (in->flow == FLOW_NORMAL)
        return real_result(in, where, result);
    mpfi_clear(result);
    return NULL;
}
