#include "core/action/long_words.h"

#include "core/action/linear_run.h"
#include "core/support/tuning.h"

typedef struct {
    run_of_letters run;
    double letters; /* in all, for progress */
    dyn_monitor *monitor;
} leaping;

static dyn_status find_matrix(matrix *result, leaping *l, const matrix *x, size_t error_bits,
                              size_t wanted);

/* The same, from only as many of x's digits as that takes. */
static dyn_status multiply_runs(matrix *result, leaping *l, const matrix *x, size_t error_bits,
                                size_t wanted) {
    const size_t kept = wanted + spare_bits_in_leap(l->run.punctures),
                 shift = max_size(matrix_bits(x), error_bits + kept) - kept;
    OWNED(matrix) near = matrix_new(OF_INTEGERS, x->rows, 1);
    for (size_t k = 0; k < x->rows; k++)
        mpz_tdiv_q_2exp(&near.integers[k], &x->integers[k], shift);
    const size_t each = wanted > BITS_IN_CHAIN_OF_RUNS ? wanted / 2 : 0;
    for (size_t bits = 0; l->run.left > 0;) {
        OWNED(matrix) part = {0};
        TRY(find_matrix(&part, l, &near, 1 + bits + bits_in(x->rows), each));
        if (part.rows == 0)
            break;
        const size_t part_bits = matrix_bits(&part);
        if (result->rows > 0)
            TRY(matrix_multiply(result, &part, l->monitor));
        bits = result->rows > 0 ? matrix_bits(result) : part_bits;
        const bool is_enough = bits + each / 2 >= wanted;
        if (!is_enough)
            TRY(matrix_multiply(&near, &part, l->monitor));
        if (result->rows == 0)
            *result = matrix_take(&part);
        if (is_enough)
            break;
    }
    return DYN_OK;
}

/* Of the next letters, until its entries have about `wanted` bits, for any vector within
 * 2^error_bits of x. It is {0} if no letter is sure. */
static dyn_status find_matrix(matrix *result, leaping *l, const matrix *x, size_t error_bits,
                              size_t wanted) {
    if (wanted > 0)
        return multiply_runs(result, l, x, error_bits, wanted);
    const size_t before = l->run.left;
    take_linear_run(result, &l->run, x, error_bits);
    return monitor_step(l->monitor, (before - l->run.left + x->rows) * x->rows,
                        1 - (double)l->run.left / l->letters);
}

static mpz_ptr end_of(const dyn_curve *curve, size_t first, size_t m, size_t k) {
    return &(k < 2 ? curve->a : curve->b)[first + k % 2 * (m - 1)];
}

/* The range as a disk of its own, with the ends that its other coordinates imply. */
static dyn_curve *curve_of_vector(const matrix *x, size_t m) {
    dyn_curve *inner = curve_new(m);
    for (size_t k = 0; k + 1 < x->rows; k++)
        mpz_set(curve_reduced(inner, k), &x->integers[k]);
    curve_extend(inner);
    return inner;
}

static bool read_range(matrix *x, run_of_letters *run, const dyn_curve *curve) {
    const size_t m = run->punctures;
    integers_set(x->integers, curve->a + run->first + 1, m - 2);
    integers_set(x->integers + m - 2, curve->b + run->first + 1, m - 2);
    set_entry_to_one(x, 2 * m - 4);
    OWNED(dyn_curve) *inner = curve_of_vector(x, m);
    for (size_t k = 0; k < OFFSETS; k++) {
        mpz_ptr offset = end_of(inner, 0, m, k);
        mpz_sub(offset, end_of(curve, run->first, m, k), offset);
        if (mpz_sizeinbase(offset, 2) > OFFSET_BITS)
            return false;
        run->offsets[k] = word_from_big(offset);
    }
    return true;
}

static void write_range(dyn_curve *curve, const run_of_letters *run, const matrix *x) {
    const size_t m = run->punctures;
    OWNED(dyn_curve) *inner = curve_of_vector(x, m);
    for (size_t k = 0; k < OFFSETS; k++)
        mpz_add(end_of(inner, 0, m, k), end_of(inner, 0, m, k), BIG(run->offsets[k]));
    integers_set(curve->a + run->first, inner->a, m);
    integers_set(curve->b + run->first, inner->b, m);
}

dyn_status leap_through_letters(dyn_curve *curve, const dyn_braid *run, size_t *left,
                                dyn_monitor *monitor) {
    const size_t m = braid_width(run);
    if (m < 3 || m > MOST_RUN_PUNCTURES)
        return DYN_OK;
    TRY(need_curves(curve, 8));
    leaping l = {{run->letters, *left, run->lowest - 1, m}, (double)run->written, monitor};
    OWNED(matrix) x = matrix_new(OF_INTEGERS, 2 * m - 3, 1);
    for (bool goes_well = read_range(&x, &l.run, curve); goes_well && l.run.left > 0;) {
        const size_t before = l.run.left;
        OWNED(matrix) part = {0};
        TRY(multiply_runs(&part, &l, &x, 0, bits_in_one_leap(m, matrix_bits(&x))));
        if (part.rows > 0)
            TRY(matrix_multiply(&x, &part, monitor));
        goes_well = before - l.run.left > x.rows;
    }
    if (l.run.left < *left)
        write_range(curve, &l.run, &x);
    *left = l.run.left;
    return DYN_OK;
}
