#include "core/algebra/growth.h"

#include "core/algebra/factoring.h"

/* Horner's rule at x/2^bits, with `kept` bits after the point. Both come out too low, by less than
 * degree²·x^(degree - 1) in their last place. */
static dyn_status horner(mpz_ptr value, mpz_ptr slope, const monic *p, mpz_srcptr x, size_t bits,
                         size_t kept, dyn_monitor *monitor) {
    INTEGERS(term);
    mpz_set_ui(value, 0);
    mpz_setbit(value, kept);
    mpz_set_ui(slope, 0);
    for (size_t j = p->degree; j-- > 0;) {
        mpz_mul(slope, slope, x);
        mpz_fdiv_q_2exp(slope, slope, bits);
        mpz_add(slope, slope, value);
        mpz_mul(value, value, x);
        mpz_fdiv_q_2exp(value, value, bits);
        mpz_mul_2exp(term, &p->coefficients[j], kept);
        mpz_add(value, value, term);
        TRY(monitor_step(monitor, words_in(value), PROGRESS_UNKNOWN));
    }
    return DYN_OK;
}

/* Sets `value` to at most p(x/2^bits), with its sign, and `slope` to at least p' there, in such
 * units that their quotient is a step in x. With bits·degree kept, nothing is rounded. */
static dyn_status evaluate(mpz_ptr value, mpz_ptr slope, const monic *p, mpz_srcptr x, size_t bits,
                           dyn_monitor *monitor) {
    const size_t whole_bits = max_size(mpz_sizeinbase(x, 2), bits + 1) - bits;
    const size_t rounding_bits = (p->degree - 1) * whole_bits + 48, exact = bits * p->degree;
    size_t kept = min_size(bits + 2 * p->degree + 2 * (size_t)GROWTH_BITS, exact);
    TRY(horner(value, slope, p, x, bits, kept, monitor));
    if (kept < exact && mpz_sizeinbase(value, 2) <= rounding_bits + 16) {
        kept = exact;
        TRY(horner(value, slope, p, x, bits, kept, monitor));
    }
    if (kept < exact) {
        mpz_fdiv_q_2exp(slope, slope, rounding_bits);
        mpz_add_ui(slope, slope, 2);
        mpz_mul_2exp(slope, slope, rounding_bits);
    }
    mpz_mul_2exp(value, value, bits);
    return DYN_OK;
}

/* Newton's method from above, to the last x/2^bits at which p is negative. Where p is convex no
 * step passes the root, and the last is a step of 1. Not `found` if x falls to 1, or that is not
 * so. */
static dyn_status descend(mpz_ptr x, bool *found, const monic *p, size_t bits,
                          dyn_monitor *monitor) {
    INTEGERS(value, slope, step);
    TRY(evaluate(value, slope, p, x, bits, monitor));
    while (mpz_sgn(value) > 0 && mpz_sgn(slope) > 0 && mpz_sgn(x) > 0 &&
           mpz_sizeinbase(x, 2) > bits) {
        mpz_tdiv_q(step, value, slope);
        if (mpz_sgn(step) == 0)
            mpz_set_ui(step, 1);
        mpz_sub(x, x, step);
        TRY(evaluate(value, slope, p, x, bits, monitor));
    }
    *found = mpz_sgn(value) < 0 && mpz_cmp_ui(step, 1) == 0 && mpz_sizeinbase(x, 2) > bits;
    return DYN_OK;
}

/* Whether every derivative of p is at least 0 at x/2^GROWTH_BITS: a Taylor shift shows them all. */
static dyn_status check_convex_from(bool *convex, const monic *p, mpz_srcptr x,
                                    dyn_monitor *monitor) {
    const size_t bits = p->degree * mpz_sizeinbase(x, 2);
    TRY(need_integers(3 * p->degree, bits));
    OWNED(monic) shifted = monic_new(p->degree);
    for (size_t j = 0; j < p->degree; j++)
        mpz_mul_2exp(&shifted.coefficients[j], &p->coefficients[j], GROWTH_BITS * (p->degree - j));
    flint_shift(&shifted, x);
    for (size_t j = 1; j < p->degree; j++)
        *convex &= mpz_sgn(&shifted.coefficients[j]) >= 0;
    return monitor_step(monitor, p->degree * bits / 256, PROGRESS_UNKNOWN);
}

dyn_status growth_init(growth *g, const monic *minimal, dyn_monitor *monitor) {
    if (minimal->degree < 2)
        return DYN_OK;
    /* Fujiwara's bound on the roots: twice the largest |c[degree - k]|^(1/k). */
    size_t bound_bits = 0;
    for (size_t k = 1; k <= minimal->degree; k++)
        bound_bits =
            max_size(bound_bits,
                     (mpz_sizeinbase(&minimal->coefficients[minimal->degree - k], 2) + k - 1) / k);
    INTEGERS(floor);
    mpz_setbit(floor, GROWTH_BITS + bound_bits + 1);
    bool found = false;
    TRY(descend(floor, &found, minimal, GROWTH_BITS, monitor));
    if (found)
        TRY(check_convex_from(&found, minimal, floor, monitor));
    if (found)
        *g = growth_copy(&(growth){*minimal, {*floor}});
    return DYN_OK;
}

growth growth_copy(const growth *g) {
    growth copy = {monic_copy(&g->minimal)};
    mpz_init_set(copy.floor, g->floor);
    return copy;
}

void growth_clear(growth *g) {
    if (is_found(g))
        mpz_clear(g->floor);
    monic_clear(&g->minimal);
}

dyn_status growth_floor(mpz_ptr result, const growth *g, size_t bits, dyn_monitor *monitor) {
    TRY(need_integers(8, bits));
    mpz_set(result, g->floor);
    for (size_t known = GROWTH_BITS; known < bits;) {
        const size_t next = min_size(bits, 2 * known);
        mpz_add_ui(result, result, 1);
        mpz_mul_2exp(result, result, next - known);
        bool found = false;
        TRY(descend(result, &found, &g->minimal, next, monitor));
        ASSERT(found); /* since the polynomial is convex here */
        known = next;
    }
    return DYN_OK;
}

size_t growth_bits(const growth *g) {
    return mpz_sizeinbase(g->floor, 2) - GROWTH_BITS - 1;
}

/* Each power is held without growth_bits for each factor. It then grows by at most one bit at a
 * time, and so does its error, which the spare bits absorb. */
dyn_status growth_powers(mpz_ptr powers, const growth *g, size_t bits, dyn_monitor *monitor) {
    const size_t degree = g->minimal.degree, spare = degree + GROWTH_BITS;
    TRY(need_integers(degree, bits));
    INTEGERS(rate, power);
    TRY(growth_floor(rate, g, bits + spare, monitor));
    mpz_setbit(power, bits + spare);
    for (size_t j = 0; j < degree; j++) {
        mpz_fdiv_q_2exp(&powers[j], power, spare + (degree - 1 - j) * growth_bits(g));
        mpz_mul(power, power, rate);
        mpz_fdiv_q_2exp(power, power, bits + spare + growth_bits(g));
    }
    return DYN_OK;
}

/* `root` is a root of p(t^q). Its q-th power is λ if it is not below λ's floor. */
static dyn_status check_root(bool *sound, const growth *root, const growth *g, size_t q,
                             dyn_monitor *monitor) {
    const size_t bits = 2 * mpz_sizeinbase(g->floor, 2);
    INTEGERS(power);
    TRY(growth_floor(power, root, bits, monitor));
    mpz_pow_ui(power, power, q);
    mpz_fdiv_q_2exp(power, power, q * bits - GROWTH_BITS);
    *sound = mpz_cmp(power, g->floor) >= 0;
    return DYN_OK;
}

dyn_status growth_init_root(growth *root, const growth *g, size_t q, dyn_monitor *monitor) {
    OWNED(factorisation) f = {0};
    TRY(factor(&f, (factoring_job){&g->minimal, q}, monitor));
    for (size_t k = 0; k < f.count; k++) {
        TRY(growth_init(root, &f.items[k].factor, monitor));
        bool sound = false;
        if (is_found(root))
            TRY(check_root(&sound, root, g, q, monitor));
        if (sound)
            return DYN_OK;
        growth_clear(root);
    }
    return DYN_UNDECIDED;
}

/* The characteristic polynomial of multiplying by λ^k is a power of its minimal polynomial. */
dyn_status growth_power_polynomial(monic *result, const growth *g, mpz_srcptr k,
                                   dyn_monitor *monitor) {
    const size_t degree = g->minimal.degree;
    if (mpz_cmp_ui(k, 1) == 0) {
        *result = monic_copy(&g->minimal);
        return DYN_OK;
    }
    const size_t bits_each = degree * (mpz_sizeinbase(g->floor, 2) - GROWTH_BITS);
    if (mpz_cmp_ui(k, MAX_BITS / bits_each) > 0)
        return DYN_TOO_LARGE;
    TRY(need_memory(degree * degree, mpz_get_ui(k) * bits_each / 4));
    OWNED(integer_array) power = integers_new(degree);
    TRY(power_of_t(power, &g->minimal, k, monitor));
    OWNED(matrix) rows = multiples_of(power, &g->minimal);
    OWNED(factorisation) f = {0};
    TRY(factor(&f, (factoring_job){.square = &rows}, monitor));
    VERIFY(f.count == 1);
    *result = monic_copy(&f.items->factor);
    return DYN_OK;
}

/* Different minimal polynomials share no root, so enough bits tell their roots apart. */
dyn_status growth_less(bool *less, const growth *first, const growth *second,
                       dyn_monitor *monitor) {
    const bool equal = monics_equal(&first->minimal, &second->minimal);
    INTEGERS(x, y);
    for (size_t bits = GROWTH_BITS; !equal && mpz_cmp(x, y) == 0; bits *= 2) {
        TRY(growth_floor(x, first, bits, monitor));
        TRY(growth_floor(y, second, bits, monitor));
    }
    *less = mpz_cmp(x, y) < 0;
    return DYN_OK;
}

dyn_status approximate_each(mpz_ptr numbers, size_t count, mpz_srcptr powers, size_t degree,
                            dyn_monitor *monitor) {
    for (; count > 0; count--, numbers += degree + 1) {
        integers_dot(&numbers[degree], numbers, powers, degree);
        TRY(monitor_step(monitor, degree * words_in(powers), PROGRESS_UNKNOWN));
    }
    return DYN_OK;
}
