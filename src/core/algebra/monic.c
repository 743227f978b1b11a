#include "core/algebra/monic.h"

monic monic_new(size_t degree) {
    const monic p = {degree, integers_new(degree + 1)};
    mpz_set_ui(&p.coefficients[degree], 1);
    return p;
}

monic monic_copy(const monic *p) {
    const monic copy = monic_new(p->degree);
    integers_set(copy.coefficients, p->coefficients, p->degree);
    return copy;
}

void monic_clear(monic *p) {
    integers_free(p->coefficients);
    *p = (monic){0};
}

bool monics_equal(const monic *p, const monic *q) {
    return p->degree == q->degree && integers_equal(p->coefficients, q->coefficients, p->degree);
}

void multiply_by_t(mpz_ptr number, const monic *p) {
    for (size_t j = 1; j < p->degree; j++) /* the top coefficient comes round to place 0 */
        mpz_swap(&number[0], &number[j]);
    for (size_t j = 1; j < p->degree; j++)
        mpz_submul(&number[j], &number[0], &p->coefficients[j]);
    mpz_mul(&number[0], &number[0], &p->coefficients[0]);
    mpz_neg(&number[0], &number[0]);
}

matrix multiples_of(mpz_srcptr number, const monic *p) {
    const size_t d = p->degree;
    const matrix rows = matrix_new(OF_INTEGERS, d, d);
    integers_set(rows.integers, number, d);
    for (mpz_ptr row = rows.integers + d; row < rows.integers + d * d; row += d) {
        integers_set(row, row - d, d);
        multiply_by_t(row, p);
    }
    return rows;
}

static dyn_status square(mpz_ptr number, const monic *p, dyn_monitor *monitor) {
    const size_t d = p->degree;
    TRY(need_integers(3 * d, 2 * integers_bits(number, d)));
    OWNED(integer_array) product = integers_new(2 * d);
    for (size_t k = 0; k + 1 < 2 * d; k++) {
        for (size_t j = k < d ? 0 : k - d + 1; 2 * j < k; j++)
            mpz_addmul(&product[k], &number[j], &number[k - j]);
        mpz_mul_2exp(&product[k], &product[k], 1);
        if (k % 2 == 0)
            mpz_addmul(&product[k], &number[k / 2], &number[k / 2]);
        TRY(monitor_step(monitor, 4 * d * words_in(&product[k]), PROGRESS_UNKNOWN));
    }
    for (size_t k = 2 * d - 1; k-- > d;)
        for (size_t j = 0; j < d; j++)
            mpz_submul(&product[k - d + j], &product[k], &p->coefficients[j]);
    for (size_t j = 0; j < d; j++)
        mpz_swap(&number[j], &product[j]);
    return DYN_OK;
}

dyn_status power_of_t(mpz_ptr number, const monic *p, mpz_srcptr k, dyn_monitor *monitor) {
    for (size_t j = 0; j < p->degree; j++)
        mpz_set_ui(&number[j], j == 0);
    for (size_t bit = mpz_sizeinbase(k, 2); bit-- > 0;) {
        TRY(square(number, p, monitor));
        if (mpz_tstbit(k, bit))
            multiply_by_t(number, p);
    }
    return DYN_OK;
}
