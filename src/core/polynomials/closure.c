#include "core/polynomials/closure.h"

#include <math.h>

#include "core/braids/sub_braid.h"
#include "core/braids/workshop.h"
#include "core/polynomials/determinant.h"

static const dyn_braid *make_cheaper(workshop *w, const dyn_braid *braid) {
    enum { WORTH_SHORTENING = 40 };
    return braid->written < WORTH_SHORTENING ? braid : make_shorter(w, braid);
}

static dyn_status small_writhe(int64_t *result, const dyn_braid *braid) {
    mpz_t writhe;
    mpz_init(writhe);
    braid_writhe(writhe, braid);
    const bool fits = mpz_sizeinbase(writhe, 2) < 50;
    *result = fits ? (int64_t)mpz_get_d(writhe) : 0;
    mpz_clear(writhe);
    return fits ? DYN_OK : DYN_TOO_LARGE;
}

/* The last puncture that the braid ties to this one, without leaving out a generator. */
static size_t end_of_block(const bool *used, size_t first) {
    while (used[first])
        first++;
    return first;
}

/* det(1 - Burau) is the polynomial times 1 + t + ... + t^(n-1), up to a unit. So by Seifert's
 * matrix its span is at most the number of letters, about half the writhe. The sizes of the
 * polynomial's coefficients add up to at most the number of the diagram's states. */
static polynomial_bounds bounds_from_diagram(int64_t writhe, size_t letters) {
    const int64_t span = letters < (uint64_t)1 << 50 ? (int64_t)letters : MAX_EXPONENT;
    return (polynomial_bounds){(writhe - span) / 2, (writhe + span) / 2,
                               min_size(letters, MAX_BITS) + 1};
}

static dyn_status burau_determinant(laurent *result, const dyn_braid *braid, size_t n,
                                    int64_t writhe, dyn_monitor *monitor) {
    module m = burau_module(n);
    module_matrix x;
    laurent one;
    laurent_init(&one);
    laurent_set_one(&one);
    dyn_status status = represent(&x, &m, braid, NULL, monitor);
    for (size_t k = 0; k < x.rows && status == DYN_OK; k++)
        status = laurent_add(&x.entries[k * (x.rows + 1)].polynomial, &one, true, 0);
    if (status == DYN_OK)
        status = find_determinant(result, &x, bounds_from_diagram(writhe, braid->length), monitor);
    laurent_clear(&one);
    module_matrix_clear(&x);
    module_clear(&m);
    return status != DYN_OK ? status : laurent_scale(result, n % 2 == 0, 0);
}

/* (-t^(1/2))^(n - 1 - writhe) · det(1 - Burau) · (t - 1) / (t^n - 1) */
static dyn_status alexander_of_word(laurent *result, const dyn_braid *braid, size_t n,
                                    dyn_monitor *monitor) {
    bool *used = generators_used(braid, n);
    const bool is_split = end_of_block(used, 1) < n;
    memory_free(used);
    if (is_split)
        return laurent_set_all(result, NULL, 0, 0);
    int64_t writhe = 0;
    TRY(small_writhe(&writhe, braid));
    laurent determinant;
    laurent_init(&determinant);
    dyn_status status = burau_determinant(&determinant, braid, n, writhe, monitor);
    laurent_set(result, &determinant);
    if (status == DYN_OK)
        status = laurent_add(result, &determinant, true, 1);
    laurent_clear(&determinant);
    TRY(status);
    TRY(laurent_divide_by_cycle(result, n));
    TRY(laurent_spread(result));
    const int64_t shift = (int64_t)n - 1 - writhe;
    return laurent_scale(result, shift % 2 == 0, shift);
}

dyn_status alexander_polynomial(laurent *result, const dyn_braid *braid, size_t n,
                                dyn_monitor *monitor) {
    workshop w = {monitor};
    braid = make_cheaper(&w, braid);
    if (is_working(&w))
        went_well(&w, alexander_of_word(result, braid, n, monitor));
    return workshop_clear(&w);
}

/* Jones's formula: with T_k the trace in the module with k caps, the polynomial is
 *
 *     (-1)^(writhe + n - 1) · t^((writhe - n + 1)/2) · Σ T_k (t^(n+1-k) - t^k) / (t² - 1).       */
static dyn_status jones_of_block(laurent *result, const dyn_braid *braid, size_t n,
                                 dyn_monitor *monitor) {
    int64_t writhe = 0;
    TRY(small_writhe(&writhe, braid));
    dyn_status status = DYN_OK;
    for (size_t caps = 0; 2 * caps <= n && status == DYN_OK; caps++) {
        module m = module_with_caps(n, caps);
        laurent trace;
        laurent_init(&trace);
        status = add_trace(&trace, &m, braid, monitor);
        if (status == DYN_OK)
            status = laurent_add(result, &trace, false, (int64_t)(n + 1 - caps));
        if (status == DYN_OK)
            status = laurent_add(result, &trace, true, (int64_t)caps);
        laurent_clear(&trace);
        module_clear(&m);
    }
    TRY(status);
    TRY(laurent_divide_by_cycle(result, 2));
    TRY(laurent_spread(result));
    const int64_t shift = writhe - (int64_t)n + 1;
    return laurent_scale(result, shift % 2 != 0, shift);
}

/* The matrices have a Catalan number of entries in all. Each letter, or squaring, changes a share
 * of them. */
static double jones_seconds(const dyn_braid *braid, size_t n) {
    double entries = 1;
    for (size_t k = 0; k < n && entries < 1e100; k++)
        entries *= (4 * (double)k + 2) / ((double)k + 2);
    const double length = fmin((double)braid->length, 1e7), written = (double)braid->written;
    const double steps = fmin(length, fmin(written, 100 * sqrt(entries)) + 100 * braid->nesting);
    return entries * (1 + steps) * (20 + length * (1 + written / 300) / 8) / 1e9;
}

/* Each further part of a split link multiplies by -t^(1/2) - t^(-1/2). */
static dyn_status multiply_by_circles(laurent *p, size_t count, dyn_monitor *monitor) {
    laurent before;
    laurent_init(&before);
    dyn_status status = DYN_OK;
    for (; count > 0 && status == DYN_OK; count--) {
        laurent_set(&before, p);
        if ((status = laurent_scale(p, true, 1)) == DYN_OK &&
            (status = laurent_add(p, &before, true, -1)) == DYN_OK)
            status = monitor_step(monitor, mpz_size(p->packed) / 4 + 4, PROGRESS_UNKNOWN);
    }
    laurent_clear(&before);
    return status;
}

static void multiply_by_block(workshop *w, laurent *product, const dyn_braid *block, size_t n) {
    laurent factor;
    laurent_init(&factor);
    if (went_well(w, jones_of_block(&factor, block, n, w->monitor)))
        went_well(w, laurent_multiply(product, product, &factor));
    laurent_clear(&factor);
}

dyn_status jones_polynomial(laurent *result, double *seconds, const dyn_braid *braid, size_t n,
                            dyn_monitor *monitor) {
    workshop w = {monitor};
    braid = make_cheaper(&w, braid);
    bool *used = generators_used(braid, n);
    braid_list blocks = {0};
    size_t parts = 0;
    *seconds = 0;
    for (size_t first = 1, last = 0; first <= n && is_working(&w); first = last + 1, parts++) {
        if ((last = end_of_block(used, first)) == first)
            continue;
        dyn_braid *block = NULL;
        const bool is_all = last - first + 1 == n;
        braids_append(
            &blocks,
            is_all ? braid
                   : keep_braid(&w, follow_block(&block, braid, first, last, n, monitor), &block));
        *seconds += jones_seconds(blocks.items[blocks.count - 1], last - first + 1);
    }
    *seconds += pow((double)parts, 3) / 1e11;
    went_well(&w, *seconds > MOST_JONES_SECONDS ? DYN_TOO_SLOW : DYN_OK);
    laurent_set_one(result);
    for (size_t first = 1, last = 0, k = 0; k < blocks.count && is_working(&w); first = last + 1)
        if ((last = end_of_block(used, first)) > first)
            multiply_by_block(&w, result, blocks.items[k++], last - first + 1);
    memory_free(used);
    if (is_working(&w))
        went_well(&w, multiply_by_circles(result, parts - 1, monitor));
    memory_free(blocks.items);
    return workshop_clear(&w);
}
