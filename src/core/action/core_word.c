#include "core/action/core_word.h"

#include "core/action/word_problem.h"
#include "core/support/tuning.h"
#include "core/words/cancel.h"
#include "core/words/ends.h"
#include "core/words/repeats.h"

/* The writhe says which power of the full twist it would be. */
static bool is_central(workspace *w, const dyn_braid *braid, size_t n) {
    INTEGERS(twists);
    braid_writhe(twists, braid);
    int order = 1;
    return mpz_tdiv_q_ui(twists, twists, n) == 0 && mpz_tdiv_q_ui(twists, twists, n - 1) == 0 &&
           is_working(w) &&
           went_well(w, dyn_braid_compare(&order, braid, make_twists(w, n, twists), w->monitor)) &&
           order == 0;
}

/* A periodic braid is a rotation, so its first power that fixes each puncture is central. */
dyn_status is_periodic(bool *result, const dyn_braid *braid, size_t n, dyn_monitor *monitor) {
    *result = n < 3 || braid->written == 0;
    if (*result)
        return DYN_OK;
    INTEGERS(order);
    braid_permutation_order(order, braid);
    OWNED(workspace) w = {monitor};
    *result = mpz_cmp_ui(order, n) <= 0 && n % max_size(mpz_get_ui(order), 1) <= 1 &&
              is_central(&w, make_big_power(&w, braid, order), n);
    return w.status;
}

static bool is_short(const dyn_braid *braid) {
    return braid->length <= SHORT_WORD;
}

/* Of a periodic base, only a few repeats matter. */
static const dyn_braid *make_reduced_power(workspace *w, const dyn_braid *power, size_t n) {
    bool periodic = false;
    if (is_short(power->base) && braid_width(power) == n)
        went_well(w, is_periodic(&periodic, power->base, n, w->monitor));
    if (!periodic)
        return power;
    INTEGERS(rest);
    braid_permutation_order(rest, power->base);
    mpz_tdiv_r(rest, power->exponent, rest);
    return make_big_power(w, power->base, rest);
}

/* power * gap, as a power alone if the gap is a few more repeats of its base, and central twists.
 */
static const dyn_braid *make_absorbed(workspace *w, const dyn_braid *power, const dyn_braid *gap,
                                      size_t n) {
    const long most =
        (long)min_size(2 + 2 * (gap->length / base_of(power)->length), MOST_REPEATS_ABSORBED);
    for (long k = 0; k <= 2 * most && power->kind == BRAID_POWER && is_short(gap); k++) {
        const long repeats = k % 2 == 0 ? k / 2 : -(k + 1) / 2;
        if (is_central(w, make_product(w, make_power(w, power->base, -repeats), gap), n)) {
            INTEGERS(total);
            mpz_add(total, power->exponent, BIG(repeats));
            return make_big_power(w, power->base, total);
        }
    }
    return make_product(w, power, gap);
}

/* Starts the word at its first long power, so that each gap follows one. */
static const dyn_braid *make_without_gaps(workspace *w, const dyn_braid **frame,
                                          const dyn_braid *braid, size_t n) {
    const dyn_braid *done = make_identity(w), *gap = done, *lead = done, *power = NULL;
    braid_cursor cursor;
    cursor_start(&cursor, braid);
    for (const dyn_braid *piece = NULL; (piece = cursor_next(&cursor)) != NULL;) {
        piece = piece->kind == BRAID_POWER ? make_reduced_power(w, piece, n) : piece;
        if (piece->kind != BRAID_POWER || piece->length <= SHORT_WORD / 4) {
            gap = make_product(w, gap, piece);
            continue;
        }
        if (power == NULL)
            lead = gap;
        else
            done = make_product(w, done, make_absorbed(w, power, gap, n));
        power = piece;
        gap = make_identity(w);
    }
    if (power == NULL)
        return gap;
    *frame = make_product(w, make_inverse(w, lead), *frame);
    return make_product(w, done, make_absorbed(w, power, make_product(w, gap, lead), n));
}

/* A record of a motion that repeats is mostly one power. */
static const dyn_braid *make_with_repeats(workspace *w, const dyn_braid *braid) {
    OWNED_BLOCK int32_t *letters = NULL;
    if (braid->nesting > 0 || !take_route(ROUTE_REPEATS, braid->length > 2 * (size_t)LONG_WORD) ||
        !went_well(w, braid_expand(&letters, braid)))
        return braid;
    dyn_braid *made = NULL;
    const dyn_braid *shorter =
        keep_braid(w, braid_with_repeats(&made, letters, braid->length, w->monitor), &made);
    return shorter->written <= SHORT_WORD ? shorter : braid;
}

const dyn_braid *make_core(workspace *w, const dyn_braid **frame, const dyn_braid *braid,
                           size_t n) {
    const dyn_braid *turn = make_identity(w);
    for (bool goes_on = n >= 3 && take_route(ROUTE_CORE, !is_short(braid)), is_first = true;
         goes_on; is_first = false) {
        const size_t before = braid->written;
        dyn_braid *shorter = NULL, *end = NULL;
        const dyn_status status =
            braid_cancelled_round(&shorter, &end, make_with_repeats(w, braid));
        braid = keep_braid(w, status, &shorter);
        turn = make_product(w, keep_braid(w, status, &end), turn);
        if (braid->kind == BRAID_POWER) {
            const dyn_braid *inner = NULL, *base = make_core(w, &inner, braid->base, n);
            braid = make_big_power(w, base, braid->exponent);
            turn = make_product(w, inner, turn);
        }
        if (braid->nesting > 0 && braid->written <= SHORT_WORD)
            braid = make_without_gaps(w, &turn, braid, n);
        goes_on = (is_first || braid->written < before) && braid->nesting > 0 && is_working(w);
    }
    if (frame != NULL)
        *frame = turn;
    return braid;
}

const dyn_braid *make_plain_conjugator(workspace *w, const dyn_braid *x, const dyn_braid *y,
                                       size_t n) {
    if ((is_short(x) && is_short(y)) || !writhes_equal(x, y))
        return NULL;
    const dyn_braid *from = NULL, *to = NULL;
    x = make_core(w, &from, x, n);
    y = make_core(w, &to, y, n);
    dyn_braid *end = NULL;
    if (!went_well(w, braid_rotation_to(&end, x, y)) || end == NULL)
        return NULL;
    return make_product(w, make_inverse(w, to), make_product(w, keep_braid(w, DYN_OK, &end), from));
}
