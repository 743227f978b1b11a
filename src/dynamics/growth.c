#include "dynamics/growth.h"

#include "dynamics/factoring.h"

/* Horner's rule at x/2^bits, with `kept` bits after the point. Both come out too low, by less than
 * degree²·x^(degree - 1) in their last place. */
static dyn_status horner(mpz_ptr value, mpz_ptr slope, const polynomial *p, mpz_srcptr x,
                         size_t bits, size_t kept, dyn_monitor *monitor) {
    mpz_t term;
    mpz_init(term);
    mpz_set_ui(value, 0);
    mpz_setbit(value, kept);
    mpz_set_ui(slope, 0);
    dyn_status status = DYN_OK;
    for (size_t j = p->degree; j-- > 0 && status == DYN_OK;) {
        mpz_mul(slope, slope, x);
        mpz_fdiv_q_2exp(slope, slope, bits);
        mpz_add(slope, slope, value);
        mpz_mul(value, value, x);
        mpz_fdiv_q_2exp(value, value, bits);
        mpz_mul_2exp(term, &p->coefficients[j], kept);
        mpz_add(value, value, term);
        status = monitor_step(monitor, mpz_size(value), PROGRESS_UNKNOWN);
    }
    mpz_clear(term);
    return status;
}

/* Sets `value` to at most p(x/2^bits), with its sign, and `slope` to at least p' there, in such
 * units that their quotient is a step in x. With bits·degree kept, nothing is rounded. */
static dyn_status evaluate(mpz_ptr value, mpz_ptr slope, const polynomial *p, mpz_srcptr x,
                           size_t bits, dyn_monitor *monitor) {
    const size_t whole_bits = max_size(mpz_sizeinbase(x, 2), bits + 1) - bits;
    const size_t error_bits = (p->degree - 1) * whole_bits + 48, exact = bits * p->degree;
    size_t kept = min_size(bits + 2 * p->degree + 2 * (size_t)GROWTH_BITS, exact);
    TRY(horner(value, slope, p, x, bits, kept, monitor));
    if (kept < exact && mpz_sizeinbase(value, 2) <= error_bits + 16) {
        kept = exact;
        TRY(horner(value, slope, p, x, bits, kept, monitor));
    }
    if (kept < exact) {
        mpz_fdiv_q_2exp(slope, slope, error_bits);
        mpz_add_ui(slope, slope, 2);
        mpz_mul_2exp(slope, slope, error_bits);
    }
    mpz_mul_2exp(value, value, bits);
    return DYN_OK;
}

/* Newton's method from above, to the last x/2^bits at which p is negative. Where p is convex no
 * step passes the root, and the last is a step of 1. Not `found` if x falls to 1, or that is not
 * so. */
static dyn_status descend(mpz_ptr x, bool *found, const polynomial *p, size_t bits,
                          dyn_monitor *monitor) {
    mpz_t value, slope, step;
    mpz_inits(value, slope, step, NULL);
    dyn_status status = evaluate(value, slope, p, x, bits, monitor);
    while (status == DYN_OK && mpz_sgn(value) > 0 && mpz_sgn(slope) > 0 && mpz_sgn(x) > 0 &&
           mpz_sizeinbase(x, 2) > bits) {
        mpz_tdiv_q(step, value, slope);
        if (mpz_sgn(step) == 0)
            mpz_set_ui(step, 1);
        mpz_sub(x, x, step);
        status = evaluate(value, slope, p, x, bits, monitor);
    }
    *found = status == DYN_OK && mpz_sgn(value) < 0 && mpz_cmp_ui(step, 1) == 0 &&
             mpz_sizeinbase(x, 2) > bits;
    mpz_clears(value, slope, step, NULL);
    return status;
}

/* Whether every derivative of p is at least 0 at x/2^GROWTH_BITS: a Taylor shift shows them all. */
static dyn_status check_convex_from(bool *convex, const polynomial *p, mpz_srcptr x,
                                    dyn_monitor *monitor) {
    polynomial shifted = polynomial_new(p->degree);
    mpz_ptr c = shifted.coefficients;
    for (size_t j = 0; j <= p->degree; j++)
        mpz_mul_2exp(&c[j], &p->coefficients[j], GROWTH_BITS * (p->degree - j));
    dyn_status status = DYN_OK;
    *convex = true;
    for (size_t order = 0; order < p->degree && *convex; order++) {
        for (size_t j = p->degree; j-- > order;)
            mpz_addmul(&c[j], &c[j + 1], x);
        status = monitor_step(monitor, p->degree * mpz_size(&c[order]) / 4, PROGRESS_UNKNOWN);
        *convex = status == DYN_OK && (order == 0 || mpz_sgn(&c[order]) >= 0);
    }
    polynomial_clear(&shifted);
    return status;
}

dyn_status growth_init(growth *g, bool *found, const polynomial *minimal, dyn_monitor *monitor) {
    *found = false;
    if (minimal->degree < 2)
        return DYN_OK;
    /* Fujiwara's bound on the roots: twice the largest |c[degree - k]|^(1/k). */
    size_t bound_bits = 0;
    for (size_t k = 1; k <= minimal->degree; k++)
        bound_bits =
            max_size(bound_bits,
                     (mpz_sizeinbase(&minimal->coefficients[minimal->degree - k], 2) + k - 1) / k);
    mpz_init(g->floor);
    mpz_setbit(g->floor, GROWTH_BITS + bound_bits + 1);
    dyn_status status = descend(g->floor, found, minimal, GROWTH_BITS, monitor);
    if (*found)
        status = check_convex_from(found, minimal, g->floor, monitor);
    if (*found)
        g->minimal = polynomial_copy(minimal);
    else
        mpz_clear(g->floor);
    return status;
}

void growth_init_copy(growth *copy, const growth *g) {
    copy->minimal = polynomial_copy(&g->minimal);
    mpz_init_set(copy->floor, g->floor);
}

void growth_clear(growth *g) {
    polynomial_clear(&g->minimal);
    mpz_clear(g->floor);
}

dyn_status growth_floor(mpz_ptr result, const growth *g, size_t bits, dyn_monitor *monitor) {
    TRY(integers_room(8, bits));
    mpz_set(result, g->floor);
    for (size_t known = GROWTH_BITS; known < bits;) {
        const size_t next = min_size(bits, 2 * known);
        mpz_add_ui(result, result, 1);
        mpz_mul_2exp(result, result, next - known);
        bool found = false; /* it will be: the polynomial is convex here */
        TRY(descend(result, &found, &g->minimal, next, monitor));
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
    TRY(integers_room(degree, bits));
    mpz_t rate, power;
    mpz_inits(rate, power, NULL);
    const dyn_status status = growth_floor(rate, g, bits + spare, monitor);
    mpz_setbit(power, bits + spare);
    for (size_t j = 0; j < degree && status == DYN_OK; j++) {
        mpz_fdiv_q_2exp(&powers[j], power, spare + (degree - 1 - j) * growth_bits(g));
        mpz_mul(power, power, rate);
        mpz_fdiv_q_2exp(power, power, bits + spare + growth_bits(g));
    }
    mpz_clears(rate, power, NULL);
    return status;
}

/* `root` is a root of p(t^q). Its q-th power is λ if it is not below λ's floor. */
static dyn_status check_root(bool *sound, const growth *root, const growth *g, size_t q,
                             dyn_monitor *monitor) {
    const size_t bits = 2 * mpz_sizeinbase(g->floor, 2);
    mpz_t power;
    mpz_init(power);
    const dyn_status status = growth_floor(power, root, bits, monitor);
    mpz_pow_ui(power, power, q);
    mpz_fdiv_q_2exp(power, power, q * bits - GROWTH_BITS);
    *sound = status == DYN_OK && mpz_cmp(power, g->floor) >= 0;
    mpz_clear(power);
    return status;
}

dyn_status growth_init_root(growth *root, bool *found, const growth *g, size_t q,
                            dyn_monitor *monitor) {
    polynomial spread = polynomial_new(q * g->minimal.degree);
    for (size_t j = 0; j <= g->minimal.degree; j++)
        mpz_set(&spread.coefficients[q * j], &g->minimal.coefficients[j]);
    factorisation f;
    dyn_status status = factor_polynomial(&f, &spread, monitor);
    *found = false;
    for (size_t k = 0; k < f.count && !*found && status == DYN_OK; k++) {
        status = growth_init(root, found, &f.factors[k], monitor);
        if (!*found)
            continue;
        status = check_root(found, root, g, q, monitor);
        if (!*found)
            growth_clear(root);
    }
    factorisation_clear(&f);
    polynomial_clear(&spread);
    return status;
}

void multiply_by_rate(mpz_ptr number, const growth *g) {
    const polynomial *minimal = &g->minimal;
    for (size_t j = 1; j < minimal->degree; j++) /* the top coefficient comes round to place 0 */
        mpz_swap(&number[0], &number[j]);
    for (size_t j = 1; j < minimal->degree; j++)
        mpz_submul(&number[j], &number[0], &minimal->coefficients[j]);
    mpz_mul(&number[0], &number[0], &minimal->coefficients[0]);
    mpz_neg(&number[0], &number[0]);
}

/* Given row 0, makes row j that number times λ^j: the matrix of multiplying by it. */
static void fill_multiples(mpz_ptr rows, const growth *g) {
    const size_t degree = g->minimal.degree;
    for (mpz_ptr row = rows + degree; row < rows + degree * degree; row += degree) {
        integers_set(row, row - degree, degree);
        multiply_by_rate(row, g);
    }
}

/* The characteristic polynomial of multiplying by λ^k is a power of its minimal polynomial. */
dyn_status growth_power_polynomial(polynomial *result, const growth *g, mpz_srcptr k,
                                   dyn_monitor *monitor) {
    const size_t degree = g->minimal.degree;
    if (mpz_cmp_ui(k, 1) == 0) {
        *result = polynomial_copy(&g->minimal);
        return DYN_OK;
    }
    const size_t bits_each = degree * (mpz_sizeinbase(g->floor, 2) - GROWTH_BITS);
    if (mpz_cmp_ui(k, MAX_BITS / bits_each) > 0)
        return DYN_TOO_LARGE;
    TRY(memory_room(degree * degree, mpz_get_ui(k) * bits_each / 4));
    mpz_ptr rows = integers_new(degree * degree);
    mpz_set_ui(rows, 1);
    fill_multiples(rows, g);
    dyn_status status = DYN_OK;
    for (size_t bit = mpz_sizeinbase(k, 2); bit-- > 0 && status == DYN_OK;) {
        mpz_ptr square = integers_new(degree);
        for (size_t j = 0; j < degree * degree; j++)
            mpz_addmul(&square[j % degree], &rows[j / degree], &rows[j]);
        if (mpz_tstbit(k, bit))
            multiply_by_rate(square, g);
        integers_set(rows, square, degree);
        integers_free(square, degree);
        fill_multiples(rows, g);
        status = monitor_step(monitor, degree * degree * mpz_size(rows), PROGRESS_UNKNOWN);
    }
    factorisation f = {0};
    if (status == DYN_OK)
        status = factor_characteristic_polynomial(&f, rows, degree, monitor);
    if (status == DYN_OK)
        *result = polynomial_copy(&f.factors[0]);
    factorisation_clear(&f);
    integers_free(rows, degree * degree);
    return status;
}

/* Different minimal polynomials share no root, so enough bits tell their roots apart. */
dyn_status growth_less(bool *less, const growth *first, const growth *second,
                       dyn_monitor *monitor) {
    const bool equal = polynomials_equal(&first->minimal, &second->minimal);
    mpz_t x, y;
    mpz_inits(x, y, NULL);
    dyn_status status = DYN_OK;
    for (size_t bits = GROWTH_BITS; !equal && status == DYN_OK && mpz_cmp(x, y) == 0; bits *= 2) {
        status = growth_floor(x, first, bits, monitor);
        if (status == DYN_OK)
            status = growth_floor(y, second, bits, monitor);
    }
    *less = mpz_cmp(x, y) < 0;
    mpz_clears(x, y, NULL);
    return status;
}
