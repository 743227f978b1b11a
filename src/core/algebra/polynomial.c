#include "core/algebra/polynomial.h"

#include "core/support/number.h"

dyn_polynomial *polynomial_zero(void) {
    dyn_polynomial *p = memory_new(1, sizeof *p);
    p->numerator = laurent_zero();
    mpz_init_set_ui(p->denominator, 1);
    return p;
}

void dyn_polynomial_free(dyn_polynomial *polynomial) {
    if (polynomial == NULL)
        return;
    laurent_clear(&polynomial->numerator);
    mpz_clear(polynomial->denominator);
    memory_free(polynomial);
}

dyn_polynomial *polynomial_term(mpq_srcptr coefficient, int64_t halves) {
    dyn_polynomial *p = polynomial_zero();
    laurent_set_term(&p->numerator, mpq_numref(coefficient), halves);
    mpz_set(p->denominator, mpq_denref(coefficient));
    return p;
}

dyn_polynomial *polynomial_taking(laurent *p) {
    dyn_polynomial *taken = polynomial_zero();
    const laurent zero = taken->numerator;
    taken->numerator = *p;
    *p = zero;
    return taken;
}

dyn_status polynomial_taking_whole(dyn_polynomial **result, laurent *p) {
    TRY(laurent_spread(p));
    *result = polynomial_taking(p);
    return DYN_OK;
}

void dyn_polynomial_range(int64_t *least, int64_t *greatest, const dyn_polynomial *polynomial) {
    *least = polynomial->numerator.low;
    *greatest = *least + (int64_t)laurent_span(&polynomial->numerator);
}

void dyn_polynomial_coefficient(mpq_ptr result, const dyn_polynomial *polynomial, int64_t halves) {
    const laurent *p = &polynomial->numerator;
    mpq_set_ui(result, 0, 1);
    if (halves < p->low || halves > p->low + (int64_t)laurent_span(p))
        return;
    laurent_coefficient(mpq_numref(result), p, (size_t)(halves - p->low));
    if (mpq_sgn(result) != 0 && mpz_cmp_ui(polynomial->denominator, 1) != 0) {
        mpq_set_den(result, polynomial->denominator);
        mpq_canonicalize(result);
    }
}

terms terms_of(const dyn_polynomial *p) {
    terms t = {p};
    mpq_inits(t.coefficient, t.exponent, NULL);
    return t;
}

bool terms_next(terms *t) {
    const laurent *p = &t->polynomial->numerator;
    for (mpq_set_ui(t->coefficient, 0, 1); mpq_sgn(t->coefficient) == 0; t->slot++) {
        if (t->slot > laurent_span(p))
            return false;
        t->halves = p->low + (int64_t)(t->is_falling ? laurent_span(p) - t->slot : t->slot);
        dyn_polynomial_coefficient(t->coefficient, t->polynomial, t->halves);
    }
    mpq_set_z(t->exponent, BIG(t->halves));
    mpq_div_2exp(t->exponent, t->exponent, 1);
    return true;
}

void terms_clear(terms *t) {
    mpq_clears(t->coefficient, t->exponent, NULL);
}

bool dyn_polynomial_equal(const dyn_polynomial *first, const dyn_polynomial *second) {
    const laurent *x = &first->numerator, *y = &second->numerator;
    bool equal = x->low == y->low && laurent_span(x) == laurent_span(y) &&
                 mpz_cmp(first->denominator, second->denominator) == 0;
    INTEGERS(own, other);
    for (size_t slot = 0; equal && slot <= laurent_span(x); slot++) {
        laurent_coefficient(own, x, slot);
        laurent_coefficient(other, y, slot);
        equal = mpz_cmp(own, other) == 0;
    }
    return equal;
}

dyn_status copy_numerator(laurent *copy, const dyn_polynomial *p, mpz_srcptr factor) {
    TRY(need_memory(words_in(p->numerator.packed), 4 * sizeof(word_t)));
    laurent_set(copy, &p->numerator);
    if (mpz_cmp_ui(factor, 1) == 0)
        return DYN_OK;
    OWNED(laurent) constant = laurent_zero();
    laurent_set_term(&constant, factor, 0);
    return laurent_multiply(copy, copy, &constant);
}

/* Lowers `common` to what it shares with all the coefficients, and divides them by that. */
static void cancel_content(mpz_ptr common, laurent *p) {
    INTEGERS(coefficient);
    for (size_t slot = 0; mpz_cmp_ui(common, 1) != 0 && slot <= laurent_span(p); slot++) {
        laurent_coefficient(coefficient, p, slot);
        mpz_gcd(common, common, coefficient);
    }
    mpz_divexact(p->packed, p->packed, common);
}

dyn_status polynomial_over(dyn_polynomial **result, laurent *numerator, mpz_srcptr denominator,
                           dyn_monitor *monitor) {
    TRY(mpz_sizeinbase(denominator, 2) > MAX_BITS
            ? DYN_TOO_LARGE
            : monitor_step(monitor, words_in(numerator->packed), PROGRESS_UNKNOWN));
    dyn_polynomial *p = *result = polynomial_taking(numerator);
    mpz_set(p->denominator, denominator);
    cancel_content(p->denominator, &p->numerator);
    mpz_divexact(p->denominator, denominator, p->denominator);
    return DYN_OK;
}

static dyn_status to_lowest_terms(dyn_polynomial **result, laurent *numerator,
                                  const dyn_polynomial *x, const dyn_polynomial *y,
                                  dyn_monitor *monitor) {
    INTEGERS(denominator);
    mpz_mul(denominator, x->denominator, y->denominator);
    return polynomial_over(result, numerator, denominator, monitor);
}

dyn_status polynomial_sum(dyn_polynomial **result, const dyn_polynomial *x, const dyn_polynomial *y,
                          bool subtract, dyn_monitor *monitor) {
    OWNED(laurent) left = laurent_zero(), right = laurent_zero();
    TRY(copy_numerator(&left, x, y->denominator));
    TRY(copy_numerator(&right, y, x->denominator));
    TRY(laurent_add(&left, &right, subtract, 0));
    return to_lowest_terms(result, &left, x, y, monitor);
}

dyn_status polynomial_product(dyn_polynomial **result, const dyn_polynomial *x,
                              const dyn_polynomial *y, dyn_monitor *monitor) {
    OWNED(laurent) left = laurent_zero(), right = laurent_zero();
    TRY(copy_numerator(&left, x, BIG(1)));
    if (y != x)
        TRY(copy_numerator(&right, y, BIG(1)));
    TRY(laurent_multiply(&left, &left, y == x ? &left : &right));
    return to_lowest_terms(result, &left, x, y, monitor);
}

/* By Gauss's lemma, a divisor with no common factor leaves whole coefficients. */
dyn_status polynomial_quotient(dyn_polynomial **result, const dyn_polynomial *x,
                               const dyn_polynomial *y, dyn_monitor *monitor) {
    REQUIRE(!laurent_is_zero(&y->numerator));
    OWNED(laurent) left = laurent_zero(), right = laurent_zero();
    TRY(copy_numerator(&left, x, y->denominator));
    TRY(copy_numerator(&right, y, BIG(1)));
    INTEGERS(denominator);
    cancel_content(denominator, &right);
    TRY(laurent_divide(&left, &right));
    mpz_mul(denominator, denominator, x->denominator);
    return polynomial_over(result, &left, denominator, monitor);
}

dyn_status polynomial_power(dyn_polynomial **result, const dyn_polynomial *base,
                            mpz_srcptr exponent, dyn_monitor *monitor) {
    /* A sum's power has about as many bits in a coefficient as its exponent, at least. */
    const double times = mpz_get_d(exponent);
    if (times * times * (double)laurent_span(&base->numerator) > MAX_POLYNOMIAL_BITS)
        return DYN_TOO_LARGE;
    OWNED(dyn_polynomial) *power = polynomial_zero();
    laurent_set_term(&power->numerator, BIG(1), 0);
    for (size_t bit = mpz_sizeinbase(exponent, 2); bit-- > 0;) {
        for (int step = 0; step <= mpz_tstbit(exponent, bit); step++) {
            OWNED(dyn_polynomial) *before = HAND_OVER(power);
            TRY(polynomial_product(&power, before, step == 0 ? before : base, monitor));
        }
    }
    *result = HAND_OVER(power);
    return DYN_OK;
}

dyn_status polynomial_of_monic(dyn_polynomial **result, const monic *p) {
    OWNED(laurent) packed = laurent_zero();
    TRY(laurent_set_all(&packed, p->coefficients, p->degree + 1, 0));
    return polynomial_taking_whole(result, &packed);
}
