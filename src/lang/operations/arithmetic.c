#include <math.h>

#include "core/support/number.h"
#include "lang/operations/operators.h"
#include "lang/operations/reals.h"
#include "lang/runtime/room.h"

static value *fail_digits(interpreter *in, span where) {
    return fail(in, where, "the result would have more digits than the limit of %d", MAX_DIGITS);
}

/* GMP aborts on a power that is too large, so its size is found first. */
static value *exact_power(interpreter *in, span where, const value *x, const value *y) {
    mpz_srcptr exponent = integer_of(y);
    mpz_srcptr top = mpq_numref(x->number);
    mpz_srcptr bottom = mpq_denref(x->number);
    if (mpz_sgn(exponent) == 0)
        return value_long(1);
    if (mpz_sgn(top) == 0)
        return mpz_sgn(exponent) > 0 ? value_long(0) : fail(in, where, "division by zero");
    if (mpz_cmpabs(top, bottom) == 0)
        return value_long(mpz_odd_p(exponent) ? mpz_sgn(top) : 1);
    const double bits = fmax(binary_logarithm(top), binary_logarithm(bottom));
    if (mpz_cmpabs_d(exponent, MAX_BITS / bits) > 0)
        return fail_digits(in, where);
    if (!room_to_work(in, where, (size_t)(bits * fabs(mpz_get_d(exponent))) / CHAR_BIT))
        return NULL;
    mpq_t result;
    mpq_init(result);
    mpz_pow_ui(mpq_numref(result), top, mpz_get_ui(exponent));
    mpz_pow_ui(mpq_denref(result), bottom, mpz_get_ui(exponent));
    if (mpz_sgn(exponent) < 0)
        mpq_inv(result, result);
    return value_take_rational(result);
}

/* x - y * floor(x / y), which has the sign of y. */
static void rational_modulo(mpq_ptr result, mpq_srcptr x, mpq_srcptr y) {
    mpq_div(result, x, y);
    mpz_fdiv_r(mpq_numref(result), mpq_numref(result), mpq_denref(result));
    mpq_canonicalize(result);
    mpq_mul(result, result, y);
}

static value *exact_arithmetic(operation op, const value *x, const value *y) {
    static void (*const on_integers[])(mpz_ptr, mpz_srcptr,
                                       mpz_srcptr) = {[OP_ADD] = mpz_add,
                                                      [OP_SUBTRACT] = mpz_sub,
                                                      [OP_MULTIPLY] = mpz_mul,
                                                      [OP_MODULO] = mpz_fdiv_r};
    static void (*const on_rationals[])(mpq_ptr, mpq_srcptr,
                                        mpq_srcptr) = {[OP_ADD] = mpq_add,
                                                       [OP_SUBTRACT] = mpq_sub,
                                                       [OP_MULTIPLY] = mpq_mul,
                                                       [OP_DIVIDE] = mpq_div,
                                                       [OP_MODULO] = rational_modulo};
    if (x->kind == KIND_INTEGER && y->kind == KIND_INTEGER && op != OP_DIVIDE) {
        mpz_t result;
        mpz_init(result);
        on_integers[op](result, integer_of(x), integer_of(y));
        return value_take_integer(result);
    }
    mpq_t result;
    mpq_init(result);
    on_rationals[op](result, x->number, y->number);
    return value_take_rational(result);
}

value *arithmetic(interpreter *in, span where, operation op, const value *x, const value *y) {
    if (!room_to_work(in, where, operand_bytes(in, x) + operand_bytes(in, y)))
        return NULL;
    if (x->kind == KIND_REAL || y->kind == KIND_REAL || (op == OP_POWER && y->kind != KIND_INTEGER))
        return real_arithmetic(in, where, op, x, y);
    if (op == OP_POWER)
        return exact_power(in, where, x, y);
    if ((op == OP_DIVIDE || op == OP_MODULO) && mpq_sgn(y->number) == 0)
        return fail(in, where, "division by zero");
    if (op == OP_MULTIPLY && x->kind == KIND_INTEGER && y->kind == KIND_INTEGER &&
        rational_bits(x->number) + rational_bits(y->number) > MAX_BITS + 1)
        return fail_digits(in, where);
    value *result = exact_arithmetic(op, x, y);
    if (rational_bits(result->number) <= MAX_BITS)
        return result;
    value_release(result);
    return fail_digits(in, where);
}
