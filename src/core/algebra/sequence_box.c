#include "core/algebra/sequence_box.h"

/* Over the box scaled to its centre, a combination of the first terms is value·2^-bits, give or
 * take spread·2^-bits. */
static void range_over(mpz_ptr value, mpz_ptr spread, mpz_srcptr factors, const sequence_box *box) {
    integers_dot(value, factors, box->centre, box->law.degree);
    mpz_mul_2exp(value, value, box->bits);
    mpz_set_ui(spread, 0);
    for (size_t j = 0; j < box->law.degree; j++)
        (mpz_sgn(&factors[j]) < 0 ? mpz_submul : mpz_addmul)(spread, &factors[j], &box->centre[j]);
}

/* Whether the terms from the one with these factors on are in the box again, wherever they began.
 */
static bool comes_back_inside(const sequence_box *box, mpz_srcptr factors, mpz_srcptr least) {
    const size_t d = box->law.degree;
    OWNED(integer_array) later = integers_new(2 * d + 2);
    mpz_ptr gap = later + d, value = gap + d, spread = value + 1;
    integers_set(later, factors, d);
    bool inside = true;
    for (size_t j = 1; j < d && inside; j++) {
        multiply_by_t(later, &box->law);
        for (size_t k = 0; k < d; k++) {
            mpz_mul(&gap[k], &later[k], &box->centre[0]);
            mpz_submul(&gap[k], &factors[k], &box->centre[j]);
        }
        range_over(value, spread, gap, box);
        mpz_abs(value, value);
        mpz_add(value, value, spread);
        mpz_mul_2exp(value, value, box->bits);
        mpz_mul(spread, least, &box->centre[j]);
        inside = mpz_cmp(value, spread) <= 0;
    }
    return inside;
}

static dyn_status stays_positive(bool *proved, const sequence_box *box, size_t most_steps,
                                 dyn_monitor *monitor) {
    const size_t d = box->law.degree;
    OWNED(integer_array) factors = integers_new(d + 2);
    mpz_ptr least = factors + d, spread = least + 1;
    mpz_set_ui(factors, 1);
    for (size_t t = 0; t <= most_steps && !*proved; t++) {
        range_over(least, spread, factors, box);
        mpz_sub(least, least, spread);
        if (mpz_sgn(least) <= 0)
            break;
        *proved = t > 0 && (t & (t - 1)) == 0 && comes_back_inside(box, factors, least);
        multiply_by_t(factors, &box->law);
        TRY(monitor_step(monitor, 4 * d * words_in(least), PROGRESS_UNKNOWN));
    }
    return DYN_OK;
}

/* The box is as wide as the square root of how far the terms are from a geometric progression. */
dyn_status sequence_box_init(sequence_box *box, bool *positive, const monic *law, mpz_srcptr terms,
                             size_t most_steps, dyn_monitor *monitor) {
    *box = (sequence_box){monic_copy(law), integers_new(law->degree)};
    INTEGERS(square);
    mpz_mul(square, &terms[1], &terms[1]);
    const size_t size = mpz_sizeinbase(square, 2);
    mpz_submul(square, &terms[0], &terms[2]);
    box->bits =
        min_size((size - min_size(size, mpz_sizeinbase(square, 2))) / 2, 64 + 16 * law->degree);
    const size_t first = mpz_sizeinbase(terms, 2);
    bool sound = true;
    for (size_t j = 0; j < law->degree; j++) {
        mpz_fdiv_q_2exp(&box->centre[j], &terms[j], first - min_size(first, 2 * box->bits + 64));
        sound = sound && mpz_sgn(&box->centre[j]) > 0;
    }
    *positive = false;
    return sound ? stays_positive(positive, box, most_steps, monitor) : DYN_OK;
}

void sequence_box_clear(sequence_box *box) {
    integers_free(box->centre);
    monic_clear(&box->law);
}

bool sequence_box_holds(const sequence_box *box, mpz_srcptr terms) {
    INTEGERS(expected, gap);
    bool inside = mpz_sgn(terms) > 0;
    for (size_t j = 1; j < box->law.degree && inside; j++) {
        mpz_mul(expected, &terms[0], &box->centre[j]);
        mpz_mul(gap, &terms[j], &box->centre[0]);
        mpz_sub(gap, gap, expected);
        mpz_mul_2exp(gap, gap, box->bits);
        inside = mpz_cmpabs(gap, expected) <= 0;
    }
    return inside;
}
