#include "core/links/closure.h"

#include "core/algebra/determinant.h"
#include "core/algebra/polynomial.h"
#include "core/links/represent.h"
#include "core/links/sideways.h"
#include "core/shortening/shorten.h"
#include "core/support/number.h"
#include "core/support/tuning.h"
#include "core/words/strands.h"
#include "core/words/workspace.h"

static const dyn_braid *make_cheaper(workspace *w, const dyn_braid *braid) {
    return take_route(ROUTE_SHORTEN_FIRST, braid->written >= LETTERS_WORTH_SHORTENING)
               ? make_shorter(w, braid)
               : braid;
}

static dyn_status small_writhe(int64_t *result, const dyn_braid *braid) {
    INTEGERS(writhe);
    braid_writhe(writhe, braid);
    const bool fits = mpz_sizeinbase(writhe, 2) < 50;
    *result = fits ? (int64_t)mpz_get_d(writhe) : 0;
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
    const bool is_counted = letters != SIZE_MAX && (double)letters < 0x1p50;
    const int64_t span = is_counted ? (int64_t)letters : MAX_EXPONENT;
    return (polynomial_bounds){(writhe - span) / 2, (writhe + span) / 2,
                               min_size(letters, MAX_BITS) + 1};
}

static dyn_status burau_determinant(laurent *result, const dyn_braid *braid, size_t n,
                                    int64_t writhe, dyn_monitor *monitor) {
    OWNED(matrix) x = {0};
    TRY(burau_matrix(&x, braid, n, NULL, monitor));
    OWNED(laurent) one = laurent_zero();
    laurent_set_term(&one, BIG(1), 0);
    for (size_t k = 0; k < x.rows; k++)
        TRY(laurent_add(&x.polynomials[k * (x.rows + 1)], &one, true, 0));
    TRY(find_determinant(result, &x, bounds_from_diagram(writhe, braid->length), monitor));
    return laurent_scale(result, n % 2 == 0, 0);
}

/* (-t^(1/2))^(n - 1 - writhe) · det(1 - Burau) · (t - 1) / (t^n - 1) */
static dyn_status alexander_of_word(laurent *result, const dyn_braid *braid, size_t n,
                                    dyn_monitor *monitor) {
    OWNED_BLOCK bool *used = generators_used(braid, n);
    if (end_of_block(used, 1) < n) /* the link is split */
        return DYN_OK;
    int64_t writhe = 0;
    TRY(small_writhe(&writhe, braid));
    OWNED(laurent) determinant = laurent_zero();
    TRY(burau_determinant(&determinant, braid, n, writhe, monitor));
    laurent_set(result, &determinant);
    TRY(laurent_add(result, &determinant, true, 1));
    TRY(laurent_divide_by_cycle(result, n));
    TRY(laurent_spread(result));
    const int64_t shift = (int64_t)n - 1 - writhe;
    return laurent_scale(result, shift % 2 == 0, shift);
}

dyn_status dyn_alexander(dyn_polynomial **result, const dyn_braid *braid, size_t n,
                         dyn_monitor *monitor) {
    TRY(check_strands(result, braid, n));
    OWNED(workspace) w = {OR_OWN_MONITOR(monitor)};
    braid = make_cheaper(&w, braid);
    TRY(w.status);
    OWNED(laurent) p = laurent_zero();
    TRY(alexander_of_word(&p, braid, n, w.monitor));
    *result = polynomial_taking(&p);
    return DYN_OK;
}

/* Jones's formula: with T_k the trace in the module with k caps, the polynomial is
 *
 *     (-1)^(writhe + n - 1) · t^((writhe - n + 1)/2) · Σ T_k (t^(n+1-k) - t^k) / (t² - 1).       */
static double time_by_traces(const dyn_braid *braid) {
    return jones_time(braid_strands(braid), (double)braid->length, (double)braid->written,
                      braid->nesting);
}

static dyn_status jones_of_block(laurent *result, const dyn_braid *braid, dyn_monitor *monitor) {
    const size_t n = braid_strands(braid);
    const double across = sideways_time(braid);
    if (isfinite(across) &&
        (n > MOST_STRANDS_WITH_CAPS || take_route(ROUTE_SIDEWAYS, across < time_by_traces(braid))))
        return jones_sideways(result, braid, monitor);
    int64_t writhe = 0;
    TRY(small_writhe(&writhe, braid));
    for (size_t caps = 0; 2 * caps <= n; caps++) {
        OWNED(module) m = module_with_caps(n, caps);
        OWNED(laurent) trace = laurent_zero();
        TRY(add_trace(&trace, &m, braid, monitor));
        TRY(laurent_add(result, &trace, false, (int64_t)(n + 1 - caps)));
        TRY(laurent_add(result, &trace, true, (int64_t)caps));
    }
    TRY(laurent_divide_by_cycle(result, 2));
    TRY(laurent_spread(result));
    const int64_t shift = writhe - (int64_t)n + 1;
    return laurent_scale(result, shift % 2 != 0, shift);
}

/* Each further part of a split link multiplies by -t^(1/2) - t^(-1/2). */
static dyn_status multiply_by_circles(laurent *p, size_t count, dyn_monitor *monitor) {
    OWNED(laurent) before = laurent_zero();
    for (; count > 0; count--) {
        laurent_set(&before, p);
        TRY(laurent_scale(p, true, 1));
        TRY(laurent_add(p, &before, true, -1));
        TRY(monitor_step(monitor, words_in(p->packed) / 4 + 4, PROGRESS_UNKNOWN));
    }
    return DYN_OK;
}

/* Gives the parts of the split link, and lists those with crossings. Taking a block out may let
 * letters cancel, and then it splits again. */
static size_t list_blocks(workspace *w, braid_list *blocks, const dyn_braid *braid, size_t n) {
    OWNED_BLOCK bool *used = generators_used(braid, n);
    size_t parts = 0;
    for (size_t first = 1, last = 0; first <= n && is_working(w); first = last + 1) {
        last = end_of_block(used, first);
        const size_t width = last - first + 1;
        dyn_braid *own = NULL;
        if (width == n && n > 1)
            braids_append(blocks, braid);
        parts +=
            width == 1 || width == n
                ? 1
                : list_blocks(
                      w, blocks,
                      keep_braid(w, follow_block(&own, braid, first, last, n, w->monitor), &own),
                      width);
    }
    return parts;
}

dyn_status jones_polynomial(dyn_polynomial **result, double *seconds, const dyn_braid *braid,
                            size_t n, dyn_monitor *monitor) {
    OWNED(workspace) w = {monitor};
    OWNED(braid_list) blocks = {0};
    const size_t parts = list_blocks(&w, &blocks, make_cheaper(&w, braid), n);
    *seconds = 0;
    for (size_t k = 0; k < blocks.count; k++)
        *seconds += fmin(time_by_traces(blocks.items[k]), sideways_time(blocks.items[k])) / 1e9;
    *seconds += circles_time((double)parts) / 1e9;
    TRY(w.status);
    TRY(*seconds > MOST_JONES_SECONDS ? DYN_TOO_SLOW : DYN_OK);

    OWNED(laurent) product = laurent_zero();
    laurent_set_term(&product, BIG(1), 0);
    for (size_t k = 0; k < blocks.count; k++) {
        OWNED(laurent) factor = laurent_zero();
        TRY(jones_of_block(&factor, blocks.items[k], monitor));
        TRY(laurent_multiply(&product, &product, &factor));
    }
    TRY(multiply_by_circles(&product, parts - 1, monitor));
    *result = polynomial_taking(&product);
    return DYN_OK;
}

dyn_status dyn_jones(dyn_polynomial **result, const dyn_braid *braid, size_t n,
                     dyn_monitor *monitor) {
    TRY(check_strands(result, braid, n));
    return jones_polynomial(result, &(double){0}, braid, n, OR_OWN_MONITOR(monitor));
}
