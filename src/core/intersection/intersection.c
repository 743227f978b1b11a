#include "core/intersection/intersection.h"

#include "core/action/act.h"
#include "core/action/relax.h"
#include "core/flips/pair.h"
#include "core/flips/partings.h"
#include "core/intersection/bilinear.h"
#include "core/support/tuning.h"

dyn_status intersect_by_relaxing(mpz_ptr result, const dyn_curve *first, const dyn_curve *second,
                                 dyn_monitor *monitor) {
    TRY(need_curves(first, 12));
    TRY(need_curves(second, 12));
    OWNED(dyn_curve) *L = curve_copy(first);
    OWNED(dyn_curve) *M = curve_copy(second);
    OWNED(dyn_braid) *braid = NULL;
    TRY(relax_in_place(&braid, L, monitor));
    TRY(act_in_place(M, braid, monitor));
    return meet_relaxed(result, L, M, monitor);
}

dyn_status count_by_relaxing(mpz_ptr result, const dyn_curve *curve, dyn_monitor *monitor) {
    OWNED(dyn_braid) *braid = NULL;
    OWNED(part_list) parts = {0};
    TRY(relax_to_parts(&braid, &parts, curve, monitor));
    mpz_set_ui(result, 0);
    for (size_t k = 0; k < parts.count; k++)
        mpz_add(result, result, parts.items[k].copies);
    return DYN_OK;
}

/* Whether two long curves are multiples of one multicurve. */
static bool are_proportional(const dyn_curve *first, const dyn_curve *second) {
    INTEGERS(x, y, left, right);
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
    return same;
}

static dyn_status by_flips(mpz_ptr result, bool *found, const dyn_curve *first,
                           const dyn_curve *second, dyn_monitor *monitor) {
    OWNED(weights) L = {0}, M = {0};
    TRY(weights_init(&L, first));
    TRY(weights_init(&M, second));
    bool stalled = !take_route(ROUTE_FLIPS, true);
    if (!stalled)
        TRY(intersect_by_flips(result, &stalled, L.bits > M.bits ? &M : &L,
                               L.bits > M.bits ? &L : &M, monitor));
    *found = !stalled;
    return DYN_OK;
}

dyn_status dyn_intersection(mpz_ptr result, const dyn_curve *first, const dyn_curve *second,
                            dyn_monitor *monitor) {
    REQUIRE(result != NULL && first != NULL && second != NULL);
    if (first->n != second->n)
        return DYN_MISMATCH;
    monitor = OR_OWN_MONITOR(monitor);
    const size_t own[] = {curve_bits(first), curve_bits(second)}, turned = own[0] > own[1];
    const size_t bits[] = {own[turned], own[!turned]};
    bool found = false;
    if (take_route(ROUTE_PARTINGS, are_partings_quicker(first->n, bits[0], bits[1])))
        TRY(intersect_by_partings(
            result, &found, (const dyn_curve *[]){turned ? second : first, turned ? first : second},
            bits, monitor));
    if (!found && bits[0] >= SAFE_BITS) {
        found = take_route(ROUTE_PROPORTIONAL, true) && are_proportional(first, second);
        if (found)
            mpz_set_ui(result, 0);
        else
            TRY(intersect_by_leading_digits(result, &found, first, second, monitor));
    }
    if (!found)
        TRY(by_flips(result, &found, first, second, monitor));
    return found ? DYN_OK : intersect_by_relaxing(result, first, second, monitor);
}

dyn_status dyn_count_components(mpz_ptr result, const dyn_curve *curve, dyn_monitor *monitor) {
    REQUIRE(result != NULL && curve != NULL);
    monitor = OR_OWN_MONITOR(monitor);
    OWNED(weights) w = {0};
    TRY(weights_init(&w, curve));
    bool stalled = !take_route(ROUTE_FLIPS, true);
    if (!stalled)
        TRY(count_by_flips(result, &stalled, &w, monitor));
    return stalled ? count_by_relaxing(result, curve, monitor) : DYN_OK;
}
