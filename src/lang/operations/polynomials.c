#include "lang/operations/polynomials.h"

#include "lang/operations/operators.h"
#include "lang/values/terms.h"

bool polynomial_succeeded(interpreter *in, span where, dyn_status status) {
    if (status == DYN_TOO_LARGE)
        return fail(in, where,
                    "the polynomial is too large: the limits are 10^17 for an exponent, and 500 MB "
                    "for all the coefficients from the first to the last");
    return succeeded(in, where, status);
}

static value *polynomial_value_new(void) {
    value *v = value_new(KIND_POLYNOMIAL);
    v->polynomial = memory_new(1, sizeof *v->polynomial);
    laurent_init(&v->polynomial->numerator);
    mpz_init_set_ui(v->polynomial->denominator, 1);
    return v;
}

value *polynomial_result(interpreter *in, span where, dyn_status status, laurent *p) {
    value *v = polynomial_value_new();
    laurent_clear(&v->polynomial->numerator);
    v->polynomial->numerator = *p;
    polynomial_succeeded(in, where, status);
    return unless_failed(in, v);
}

value *polynomial_term(mpq_srcptr coefficient, int64_t halves) {
    value *v = polynomial_value_new();
    laurent_set_term(&v->polynomial->numerator, mpq_numref(coefficient), halves);
    mpz_set(v->polynomial->denominator, mpq_denref(coefficient));
    return v;
}

value *as_polynomial(const value *x) {
    return x->kind == KIND_POLYNOMIAL ? value_retain(x) : polynomial_term(x->number, 0);
}

value *polynomial_from(interpreter *in, span where, mpz_srcptr coefficients, size_t count) {
    laurent p;
    laurent_init(&p);
    const dyn_status status = laurent_set_all(&p, coefficients, count, 0);
    return polynomial_result(in, where, status != DYN_OK ? status : laurent_spread(&p), &p);
}

static void to_lowest_terms(rational_polynomial *p) {
    mpz_t common, coefficient;
    mpz_init_set(common, p->denominator);
    mpz_init(coefficient);
    for (term_reader r = {&p->numerator}; mpz_cmp_ui(common, 1) != 0 && next_term(&r, coefficient);)
        mpz_gcd(common, common, coefficient);
    mpz_divexact(p->numerator.packed, p->numerator.packed, common);
    mpz_divexact(p->denominator, p->denominator, common);
    mpz_clears(common, coefficient, NULL);
}

/* sum += ±factor · x */
static dyn_status add_multiple(laurent *sum, laurent *x, mpz_srcptr factor, bool subtract) {
    if (mpz_cmp_ui(factor, 1) == 0)
        return laurent_add(sum, x, subtract, 0);
    laurent multiple;
    laurent_init(&multiple);
    laurent_set_term(&multiple, factor, 0);
    dyn_status status = laurent_multiply(&multiple, &multiple, x);
    if (status == DYN_OK)
        status = laurent_add(sum, &multiple, subtract, 0);
    laurent_clear(&multiple);
    return status;
}

static value *ring_operation(interpreter *in, span where, operation op,
                             const rational_polynomial *x, const rational_polynomial *y) {
    if (!succeeded(in, where,
                   memory_room(mpz_size(x->numerator.packed) + mpz_size(y->numerator.packed),
                               2 * sizeof(mp_limb_t))))
        return NULL;
    value *v = polynomial_value_new();
    laurent *result = &v->polynomial->numerator;
    laurent left, right; /* copies, since operands are repacked */
    laurent_init(&left);
    laurent_init(&right);
    laurent_set(&left, &x->numerator);
    if (y != x)
        laurent_set(&right, &y->numerator);
    laurent *second = y == x ? &left : &right;
    dyn_status status = op == OP_MULTIPLY ? laurent_multiply(result, &left, second)
                                          : add_multiple(result, &left, y->denominator, false);
    if (status == DYN_OK && op != OP_MULTIPLY)
        status = add_multiple(result, second, x->denominator, op == OP_SUBTRACT);
    laurent_clear(&left);
    laurent_clear(&right);
    if (mpz_sizeinbase(x->denominator, 2) + mpz_sizeinbase(y->denominator, 2) > MAX_BITS)
        status = DYN_TOO_LARGE;
    if (polynomial_succeeded(in, where, status) &&
        succeeded(in, where,
                  monitor_step(&in->monitor, mpz_size(result->packed), PROGRESS_UNKNOWN))) {
        mpz_mul(v->polynomial->denominator, x->denominator, y->denominator);
        to_lowest_terms(v->polynomial);
    }
    return unless_failed(in, v);
}

/* The square root of a number, exact if it can be. */
static value *root_of(interpreter *in, span where, const value *x) {
    mpq_t root;
    mpq_init(root);
    mpq_set_ui(root, 1, 2);
    const bool is_square = value_is(x, KINDS_EXACT) &&
                           mpz_perfect_square_p(mpq_numref(x->number)) &&
                           mpz_perfect_square_p(mpq_denref(x->number));
    if (is_square) {
        mpz_sqrt(mpq_numref(root), mpq_numref(x->number));
        mpz_sqrt(mpq_denref(root), mpq_denref(x->number));
    }
    value *found = value_take_rational(root);
    value *result = is_square ? value_retain(found) : operate(in, where, OP_POWER, x, found);
    value_release(found);
    return result;
}

static value *power_of_term(interpreter *in, span where, const value *x, const value *k) {
    terms t;
    terms_start(&t, x);
    terms_next(&t);
    mpq_mul(t.exponent, t.exponent, k->number);
    mpq_mul_2exp(t.exponent, t.exponent, 1);
    value *coefficient = value_rational(t.coefficient), *power = NULL, *result = NULL;
    uint64_t halves = 0;
    if (mpz_cmp_ui(mpq_denref(t.exponent), 1) != 0)
        fail(in, where, "the exponents of a polynomial must be whole numbers or halves");
    else if (k->kind != KIND_INTEGER && mpq_cmp_ui(t.coefficient, 1, 1) != 0)
        fail(in, where, "only a power of t has a fractional power");
    else if (polynomial_succeeded(in, where,
                                  mpz_cmpabs_d(mpq_numref(t.exponent), (double)MAX_EXPONENT) > 0
                                      ? DYN_TOO_LARGE
                                      : DYN_OK))
        power = k->kind == KIND_INTEGER ? arithmetic(in, where, OP_POWER, coefficient, k)
                                        : value_long(1);
    if (power != NULL) {
        mpz_export(&halves, NULL, 1, sizeof halves, 0, 0, mpq_numref(t.exponent));
        result = polynomial_term(power->number, (int64_t)halves * mpq_sgn(t.exponent));
    }
    value_release(power);
    value_release(coefficient);
    terms_clear(&t);
    return result;
}

static value *polynomial_power(interpreter *in, span where, const value *x, const value *k) {
    const laurent *base = &x->polynomial->numerator;
    if (laurent_span(base) == 0)
        return power_of_term(in, where, x, k);
    if (k->kind != KIND_INTEGER || mpq_sgn(k->number) < 0)
        return fail(in, where,
                    "only a single term can be a divisor, or have a negative or fractional power");
    /* A sum's power has about as many bits in a coefficient as its exponent, at least. */
    const double times = mpz_get_d(integer_of(k));
    if (!polynomial_succeeded(in, where,
                              times * times * (double)laurent_span(base) > MAX_POLYNOMIAL_BITS
                                  ? DYN_TOO_LARGE
                                  : DYN_OK))
        return NULL;
    value *power = polynomial_value_new();
    laurent_set_one(&power->polynomial->numerator);
    for (size_t bit = mpz_sizeinbase(integer_of(k), 2); bit-- > 0;) {
        for (int step = 0; step <= mpz_tstbit(integer_of(k), bit) && power != NULL; step++) {
            value *next = ring_operation(in, where, OP_MULTIPLY, power->polynomial,
                                         (step == 0 ? power : x)->polynomial);
            value_release(power);
            power = next;
        }
    }
    return power;
}

value *polynomial_arithmetic(interpreter *in, span where, operation op, const value *x,
                             const value *y) {
    value *left = as_polynomial(x), *right = op == OP_POWER ? NULL : as_polynomial(y);
    if (op == OP_DIVIDE) {
        value *minus_one = value_long(-1), *inverse = polynomial_power(in, where, right, minus_one);
        value_release(minus_one);
        value_release(right);
        right = inverse;
    }
    value *result = op == OP_POWER ? polynomial_power(in, where, left, y) : NULL;
    if (right != NULL)
        result = ring_operation(in, where, op == OP_DIVIDE ? OP_MULTIPLY : op, left->polynomial,
                                right->polynomial);
    value_release(left);
    value_release(right);
    return result;
}

value *polynomial_sum(interpreter *in, span where, value *const *items, size_t count) {
    if (count <= 1)
        return count == 0 ? polynomial_value_new() : as_polynomial(items[0]);
    value *first = polynomial_sum(in, where, items, count / 2);
    value *second =
        first == NULL ? NULL : polynomial_sum(in, where, items + count / 2, count - count / 2);
    return combined(in, where, first, OP_ADD, second);
}

bool polynomials_are_equal(const value *x, const value *y) {
    value *both[] = {as_polynomial(x), as_polynomial(y)};
    terms first, second;
    terms_start(&first, both[0]);
    terms_start(&second, both[1]);
    bool equal = true;
    for (bool going = true; going && equal;) {
        going = terms_next(&first);
        equal = going == terms_next(&second) &&
                (!going || (first.reader.exponent == second.reader.exponent &&
                            mpq_equal(first.coefficient, second.coefficient)));
    }
    terms_clear(&first);
    terms_clear(&second);
    value_release(both[0]);
    value_release(both[1]);
    return equal;
}

static value *raised(interpreter *in, span where, const value *x, const value *from,
                     const value *to) {
    return combined(in, where, value_retain(x), OP_POWER,
                    arithmetic(in, where, OP_SUBTRACT, to, from));
}

/* The terms are pairs of a whole exponent and a coefficient. This is their sum over x to the first
 * exponent, found by halves. */
static value *terms_at(interpreter *in, span where, value *const *pairs, size_t count,
                       const value *x) {
    if (count == 1 || !keep_going(in, where))
        return in->flow == FLOW_NORMAL ? value_retain(pairs[1]) : NULL;
    value *const *upper = pairs + count / 2 * 2;
    value *sum = terms_at(in, where, upper, count - count / 2, x);
    if (sum != NULL)
        sum = combined(in, where, sum, OP_MULTIPLY, raised(in, where, x, pairs[0], upper[0]));
    return sum == NULL ? NULL
                       : combined(in, where, sum, OP_ADD, terms_at(in, where, pairs, count / 2, x));
}

value *polynomial_at(interpreter *in, span where, const value *p, const value *x) {
    bool has_halves = false;
    terms t;
    for (terms_start(&t, p); terms_next(&t);)
        has_halves |= t.reader.exponent % 2 != 0;
    terms_clear(&t);
    value *pairs = list_new(0);
    for (terms_start(&t, p); keep_going(in, where) && terms_next(&t);) {
        mpq_mul_2exp(t.exponent, t.exponent, has_halves);
        list_add(pairs, value_rational(t.exponent));
        list_add(pairs, value_rational(t.coefficient));
    }
    terms_clear(&t);
    if (has_halves && value_is(x, KINDS_EXACT) && mpq_sgn(x->number) < 0 && in->flow == FLOW_NORMAL)
        fail(in, where,
             "this has a half exponent, so no real value at a negative number; multiply it by "
             "poly(\"t^(1/2)\") first");
    value *variable = NULL, *result = NULL;
    if (in->flow == FLOW_NORMAL)
        variable = has_halves ? root_of(in, where, x) : value_retain(x);
    if (variable != NULL && pairs->count == 0)
        result = x->kind == KIND_POLYNOMIAL ? value_retain(p) : value_long(0);
    else if (variable != NULL &&
             (result = operate(in, where, OP_POWER, variable, pairs->items[0])) != NULL)
        result = combined(in, where, result, OP_MULTIPLY,
                          terms_at(in, where, pairs->items, pairs->count / 2, variable));
    value_release(variable);
    value_release(pairs);
    return result;
}
