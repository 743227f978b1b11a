#include "core/support/recurrence.h"

void recurrence_clear(recurrence *r) {
    integers_free(r->c, r->order);
    *r = (recurrence){0};
}

static void dot(mpz_ptr result, mpz_srcptr x, mpz_srcptr y, size_t count) {
    mpz_set_ui(result, 0);
    for (size_t j = 0; j < count; j++)
        mpz_addmul(result, &x[j], &y[j]);
}

bool recurrence_holds(const recurrence *r, mpz_srcptr terms, size_t count) {
    mpz_t sum;
    mpz_init(sum);
    bool holds = true;
    for (size_t t = 0; t + r->order < count && holds; t++) {
        dot(sum, r->c, terms + t, r->order);
        holds = mpz_cmp(sum, &terms[t + r->order]) == 0;
    }
    mpz_clear(sum);
    return holds;
}

/* Berlekamp and Massey's algorithm, modulo a prime. `now` has 1 + now[1]·z + ... annihilate the
 * terms so far, and `before` is what it was before it last grew, over its discrepancy then. */
static dyn_status shortest_modulo(recurrence *result, mpz_srcptr terms, size_t count,
                                  mpz_srcptr prime, dyn_monitor *monitor) {
    mpz_ptr all = integers_new(4 * count + 6), residues = all, discrepancy = all + count;
    mpz_ptr inverse = discrepancy + 1, now = inverse + 1, before = now + count + 1;
    mpz_ptr spare = before + count + 1;
    mpz_set_ui(now, 1);
    mpz_set_ui(before, 1);
    size_t order = 0, gap = 1;
    dyn_status status = DYN_OK;
    for (size_t t = 0; t < count && status == DYN_OK; t++, gap++) {
        mpz_mod(&residues[count - 1 - t], &terms[t], prime);
        dot(discrepancy, now, &residues[count - 1 - t], order + 1);
        mpz_mod(discrepancy, discrepancy, prime);
        if (mpz_sgn(discrepancy) == 0)
            continue;
        integers_set(spare, now, count + 1);
        for (size_t j = 0; j + gap <= t + 1; j++) {
            mpz_submul(&now[j + gap], discrepancy, &before[j]);
            mpz_mod(&now[j + gap], &now[j + gap], prime);
        }
        if (2 * order <= t) {
            mpz_invert(inverse, discrepancy, prime);
            for (size_t j = 0; j <= count; j++) {
                mpz_mul(&before[j], &spare[j], inverse);
                mpz_mod(&before[j], &before[j], prime);
            }
            order = t + 1 - order;
            gap = 0;
        }
        status = monitor_step(monitor, count * mpz_size(prime) * 8, PROGRESS_UNKNOWN);
    }
    *result = (recurrence){order, integers_new(order)};
    for (size_t j = 0; j < order; j++) { /* the residue nearest to 0 */
        mpz_neg(&result->c[j], &now[order - j]);
        mpz_add(spare, &result->c[j], prime);
        if (mpz_cmpabs(spare, &result->c[j]) < 0)
            mpz_swap(spare, &result->c[j]);
    }
    integers_free(all, 4 * count + 6);
    return status;
}

dyn_status recurrence_find(recurrence *result, mpz_srcptr terms, size_t count,
                           dyn_monitor *monitor) {
    static const size_t mersenne_exponents[] = {127, 521, 2203, 9689, 44497};
    const size_t longest = integers_bits(terms, count);
    mpz_t prime;
    mpz_init(prime);
    dyn_status status = DYN_OK;
    *result = (recurrence){0};
    for (size_t k = 0; k < COUNT_OF(mersenne_exponents) && status == DYN_OK && result->c == NULL &&
                       (k == 0 || mersenne_exponents[k - 1] < longest + count);
         k++) {
        mpz_ui_pow_ui(prime, 2, mersenne_exponents[k]);
        mpz_sub_ui(prime, prime, 1);
        status = shortest_modulo(result, terms, count, prime, monitor);
        if (status != DYN_OK || result->order == 0 || 2 * result->order > count ||
            !recurrence_holds(result, terms, count))
            recurrence_clear(result);
    }
    mpz_clear(prime);
    return status;
}

/* From the factors for one term to those for the next. `top` is scratch. */
static void advance(mpz_ptr factors, const recurrence *r, mpz_ptr top) {
    mpz_set_ui(top, 0);
    for (size_t j = 0; j < r->order; j++)
        mpz_swap(top, &factors[j]);
    for (size_t j = 0; j < r->order; j++)
        mpz_addmul(&factors[j], top, &r->c[j]);
}

/* The factors are z^t modulo the characteristic polynomial, so squaring them doubles t. */
static dyn_status double_term(mpz_ptr factors, const recurrence *r, dyn_monitor *monitor) {
    const size_t d = r->order;
    mpz_ptr square = integers_new(2 * d);
    dyn_status status = DYN_OK;
    for (size_t k = 0; k + 1 < 2 * d && status == DYN_OK; k++) {
        for (size_t j = k < d ? 0 : k - d + 1; 2 * j < k; j++)
            mpz_addmul(&square[k], &factors[j], &factors[k - j]);
        mpz_mul_2exp(&square[k], &square[k], 1);
        if (k % 2 == 0)
            mpz_addmul(&square[k], &factors[k / 2], &factors[k / 2]);
        status = monitor_step(monitor, 4 * d * mpz_size(&square[k]), PROGRESS_UNKNOWN);
    }
    for (size_t k = 2 * d - 1; k-- > d && status == DYN_OK;)
        for (size_t j = 0; j < d; j++)
            mpz_addmul(&square[k - d + j], &square[k], &r->c[j]);
    for (size_t j = 0; j < d; j++)
        mpz_swap(&factors[j], &square[j]);
    integers_free(square, 2 * d);
    return status;
}

dyn_status recurrence_factors(mpz_ptr factors, const recurrence *r, mpz_srcptr t,
                              dyn_monitor *monitor) {
    for (size_t j = 0; j < r->order; j++)
        mpz_set_ui(&factors[j], j == 0);
    mpz_t top;
    mpz_init(top);
    dyn_status status = DYN_OK;
    for (size_t bit = mpz_sizeinbase(t, 2); bit-- > 0 && status == DYN_OK;) {
        status = integers_room(3 * r->order, 2 * integers_bits(factors, r->order));
        if (status == DYN_OK)
            status = double_term(factors, r, monitor);
        if (mpz_tstbit(t, bit))
            advance(factors, r, top);
    }
    mpz_clear(top);
    return status;
}

/* Over the box scaled to its centre, a combination of the first terms is value·2^-bits, give or
 * take spread·2^-bits. */
static void range_over(mpz_ptr value, mpz_ptr spread, mpz_srcptr factors, const sequence_box *box) {
    dot(value, factors, box->centre, box->law.order);
    mpz_mul_2exp(value, value, box->bits);
    mpz_set_ui(spread, 0);
    for (size_t j = 0; j < box->law.order; j++)
        (mpz_sgn(&factors[j]) < 0 ? mpz_submul : mpz_addmul)(spread, &factors[j], &box->centre[j]);
}

/* Whether the terms from the one with these factors on are in the box again, wherever they began.
 */
static bool comes_back_inside(const sequence_box *box, mpz_srcptr factors, mpz_srcptr least) {
    const size_t d = box->law.order;
    mpz_ptr later = integers_new(2 * d + 2), gap = later + d, value = gap + d, spread = value + 1;
    integers_set(later, factors, d);
    bool inside = true;
    for (size_t j = 1; j < d && inside; j++) {
        advance(later, &box->law, value);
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
    integers_free(later, 2 * d + 2);
    return inside;
}

static dyn_status stays_positive(bool *proved, const sequence_box *box, size_t most_steps,
                                 dyn_monitor *monitor) {
    const size_t d = box->law.order;
    mpz_ptr factors = integers_new(d + 2), least = factors + d, spread = least + 1;
    mpz_set_ui(factors, 1);
    dyn_status status = DYN_OK;
    for (size_t t = 0; t <= most_steps && !*proved && status == DYN_OK; t++) {
        range_over(least, spread, factors, box);
        mpz_sub(least, least, spread);
        if (mpz_sgn(least) <= 0)
            break;
        *proved = t > 0 && (t & (t - 1)) == 0 && comes_back_inside(box, factors, least);
        advance(factors, &box->law, spread);
        status = monitor_step(monitor, 4 * d * mpz_size(least), PROGRESS_UNKNOWN);
    }
    integers_free(factors, d + 2);
    return status;
}

/* The box is as wide as the square root of how far the terms are from a geometric progression. */
dyn_status sequence_box_init(sequence_box *box, bool *positive, recurrence law, mpz_srcptr terms,
                             size_t most_steps, dyn_monitor *monitor) {
    *box = (sequence_box){law, integers_new(law.order)};
    mpz_t square;
    mpz_init(square);
    mpz_mul(square, &terms[1], &terms[1]);
    const size_t size = mpz_sizeinbase(square, 2);
    mpz_submul(square, &terms[0], &terms[2]);
    box->bits =
        min_size((size - min_size(size, mpz_sizeinbase(square, 2))) / 2, 64 + 16 * law.order);
    mpz_clear(square);
    const size_t first = mpz_sizeinbase(terms, 2);
    bool sound = law.c != NULL;
    for (size_t j = 0; j < law.order; j++) {
        mpz_fdiv_q_2exp(&box->centre[j], &terms[j], first - min_size(first, 2 * box->bits + 64));
        sound = sound && mpz_sgn(&box->centre[j]) > 0;
    }
    *positive = false;
    return sound ? stays_positive(positive, box, most_steps, monitor) : DYN_OK;
}

void sequence_box_clear(sequence_box *box) {
    integers_free(box->centre, box->law.order);
    recurrence_clear(&box->law);
}

bool sequence_box_holds(const sequence_box *box, mpz_srcptr terms) {
    mpz_t expected, gap;
    mpz_inits(expected, gap, NULL);
    bool inside = mpz_sgn(terms) > 0;
    for (size_t j = 1; j < box->law.order && inside; j++) {
        mpz_mul(expected, &terms[0], &box->centre[j]);
        mpz_mul(gap, &terms[j], &box->centre[0]);
        mpz_sub(gap, gap, expected);
        mpz_mul_2exp(gap, gap, box->bits);
        inside = mpz_cmpabs(gap, expected) <= 0;
    }
    mpz_clears(expected, gap, NULL);
    return inside;
}
