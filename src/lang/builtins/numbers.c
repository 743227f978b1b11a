#include "lang/builtins/arguments.h"
#include "lang/operations/operators.h"
#include "lang/operations/reals.h"

static value *run_abs(const call *c) {
    const value *x = c->arguments[0];
    if (x->kind != KIND_REAL)
        return mpq_sgn(x->number) < 0 ? negate(x) : value_retain(x);
    mpfi_t size;
    interval_init(size, x, mpfi_get_prec(x->real));
    mpfi_abs(size, size);
    return value_take_real(size);
}

static value *run_floor(const call *c) {
    if (c->arguments[0]->kind == KIND_REAL)
        return real_floor(c->in, c->where, c->arguments[0]);
    mpq_srcptr x = c->arguments[0]->number;
    mpz_t result;
    mpz_init(result);
    mpz_fdiv_q(result, mpq_numref(x), mpq_denref(x));
    return value_take_integer(result);
}

typedef value *combiner(const call *c, const value *x, const value *y);

/* Combines all the arguments and their items from the left. With none, gives `empty`, which it
 * takes over and which may be NULL. */
static value *fold(const call *c, unsigned kinds, combiner *combine, value *empty) {
    value *items = flatten_arguments(c, 0, c->count, kinds);
    value *result = NULL;
    if (items != NULL && items->count == 0 && empty == NULL)
        fail_call(c, "%s needs at least one number", c->builtin->name);
    else if (items != NULL)
        result = value_retain(items->count == 0 ? empty : items->items[0]);
    for (size_t k = 1; result != NULL && k < items->count; k++) {
        value *next = keep_going(c->in, c->where) ? combine(c, result, items->items[k]) : NULL;
        value_release(result);
        result = next;
    }
    value_release(items);
    value_release(empty);
    return result;
}

/* Reals too close to be ordered still have a maximum, end by end. */
static value *extreme(const call *c, const value *x, const value *y, bool greatest) {
    if (value_is(x, KINDS_EXACT) && value_is(y, KINDS_EXACT))
        return value_retain((mpq_cmp(x->number, y->number) > 0) == greatest ? x : y);
    mpfi_t result, other;
    interval_init(result, x, working_precision(c->in, x, y));
    interval_init(other, y, working_precision(c->in, x, y));
    (greatest ? mpfr_max : mpfr_min)(&result->left, &result->left, &other->left, MPFR_RNDD);
    (greatest ? mpfr_max : mpfr_min)(&result->right, &result->right, &other->right, MPFR_RNDU);
    mpfi_clear(other);
    return real_result(c->in, c->where, result);
}

static value *lesser(const call *c, const value *x, const value *y) {
    return extreme(c, x, y, false);
}

static value *greater(const call *c, const value *x, const value *y) {
    return extreme(c, x, y, true);
}

static value *add(const call *c, const value *x, const value *y) {
    return operate(c->in, c->where, OP_ADD, x, y);
}

static value *common_divisor(const call *c, const value *x, const value *y) {
    mpz_t result;
    mpz_init(result);
    mpz_gcd(result, integer_of(x), integer_of(y));
    return integer_result(c, DYN_OK, result);
}

static value *run_min(const call *c) {
    return fold(c, KINDS_NUMBER, lesser, NULL);
}

static value *run_max(const call *c) {
    return fold(c, KINDS_NUMBER, greater, NULL);
}

static value *run_sum(const call *c) {
    return fold(c, KINDS_NUMBER | KIND_CURVE, add, value_long(0));
}

static value *run_gcd(const call *c) {
    value *divisor = fold(c, KIND_INTEGER, common_divisor, value_long(0));
    value *positive = divisor == NULL ? NULL : common_divisor(c, divisor, divisor);
    value_release(divisor);
    return positive;
}

// clang-format off
static const builtin table[] = {
    {"abs", run_abs, {{"x", KINDS_NUMBER}},
     "The absolute value.",
     "abs(-3/4)", "3/4"},
    {"floor", run_floor, {{"x", KINDS_NUMBER}},
     "The greatest integer that is at most x.",
     "floor(-7/2)", "-4"},
    {"min", run_min, {{"x", KINDS_NUMBER | KIND_LIST, REPEATED}},
     "The least of some numbers, or of a list.",
     "min(3, 1/2, 2)", "1/2"},
    {"max", run_max, {{"x", KINDS_NUMBER | KIND_LIST, REPEATED}},
     "The greatest of some numbers, or of a list.",
     "max(beta(curve(1, -1; 2, 3)))", "12"},
    {"sum", run_sum, {{"x", KINDS_NUMBER | KIND_CURVE | KIND_LIST, REPEATED}},
     "The sum of some numbers, or of a list. For multicurves, their disjoint union.",
     "sum([k^2 for k in 1..10])", "385"},
    {"gcd", run_gcd, {{"x", KIND_INTEGER | KIND_LIST, REPEATED}},
     "The greatest common divisor of some integers, or of a list.",
     "gcd(12, -18)", "6"},
    {NULL},
};
// clang-format on

const builtin_group number_builtins = {"Numbers", table};
