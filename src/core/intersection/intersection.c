#include "core/intersection/intersection.h"

#include "core/braids/act.h"
#include "core/braids/relax.h"
#include "core/flips/pair.h"
#include "core/intersection/bilinear.h"

dyn_status intersect_by_relaxing(mpz_ptr result, const dyn_curve *first, const dyn_curve *second,
                                 dyn_monitor *monitor) {
    TRY(curve_room(first, 12));
    TRY(curve_room(second, 12));
    dyn_curve *L = curve_copy(first);
    dyn_curve *M = curve_copy(second);
    dyn_braid *braid = NULL;
    dyn_status status = relax_in_place(&braid, L, monitor);
    if (status == DYN_OK)
        status = act_in_place(M, braid, monitor);
    if (status == DYN_OK)
        status = meet_relaxed(result, L, M, monitor);
    dyn_braid_free(braid);
    dyn_curve_free(L);
    dyn_curve_free(M);
    return status;
}

dyn_status count_by_relaxing(mpz_ptr result, const dyn_curve *curve, dyn_monitor *monitor) {
    dyn_braid *braid = NULL;
    part_list parts;
    TRY(relax_to_parts(&braid, &parts, curve, monitor));
    mpz_set_ui(result, 0);
    for (size_t k = 0; k < parts.count; k++)
        mpz_add(result, result, parts.items[k].copies);
    parts_clear(&parts);
    dyn_braid_free(braid);
    return DYN_OK;
}

/* Whether two long curves are multiples of one multicurve. */
static bool are_proportional(const dyn_curve *first, const dyn_curve *second) {
    mpz_t x, y, left, right;
    mpz_inits(x, y, left, right, NULL);
    curve_norm(x, first);
    curve_norm(y, second);
    /* Remainders rule out most pairs before any long multiplication. */
    const unsigned long prime = 65521, small_x = mpz_fdiv_ui(x, prime),
                        small_y = mpz_fdiv_ui(y, prime);
    bool same = true;
    for (size_t k = 0; k < 2 * first->n && same; k++)
        same = mpz_fdiv_ui(&first->a[k], prime) * small_y % prime ==
               mpz_fdiv_ui(&second->a[k], prime) * small_x % prime;
    for (size_t k = 0; k < 2 * first->n && same; k++) {
        mpz_mul(left, &first->a[k], y);
        mpz_mul(right, &second->a[k], x);
        same = mpz_cmp(left, right) == 0;
    }
    mpz_clears(x, y, left, right, NULL);
    return same;
}

static dyn_status intersect_weights(mpz_ptr result, const dyn_curve *first, const dyn_curve *second,
                                    weights *L, weights *M, dyn_monitor *monitor) {
    if (L->bits > M->bits) /* the shorter one takes fewer moves */
        return intersect_weights(result, second, first, M, L, monitor);
    bool found = false;
    if (L->big != NULL && are_proportional(first, second)) {
        mpz_set_ui(result, 0);
        return DYN_OK;
    }
    if (L->big != NULL)
        TRY(intersect_by_leading_digits(result, &found, first, second, monitor));
    bool stalled = false;
    if (!found)
        TRY(intersect_by_flips(result, &stalled, L, M, monitor));
    return stalled ? intersect_by_relaxing(result, first, second, monitor) : DYN_OK;
}

dyn_status dyn_intersection(mpz_ptr result, const dyn_curve *first, const dyn_curve *second,
                            dyn_monitor *monitor) {
    if (first->n != second->n)
        return DYN_MISMATCH;
    weights L, M;
    TRY(weights_init(&L, first));
    dyn_status status = weights_init(&M, second);
    if (status == DYN_OK) {
        status = intersect_weights(result, first, second, &L, &M, OR_OWN_MONITOR(monitor));
        weights_clear(&M);
    }
    weights_clear(&L);
    return status;
}

dyn_status dyn_count_components(mpz_ptr result, const dyn_curve *curve, dyn_monitor *monitor) {
    monitor = OR_OWN_MONITOR(monitor);
    weights w;
    TRY(weights_init(&w, curve));
    bool stalled = false;
    const dyn_status status = count_by_flips(result, &stalled, &w, monitor);
    weights_clear(&w);
    return status == DYN_OK && stalled ? count_by_relaxing(result, curve, monitor) : status;
}
