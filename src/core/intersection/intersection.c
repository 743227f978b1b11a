#include "core/intersection/intersection.h"

#include "core/braids/act.h"
#include "core/braids/relax.h"
#include "core/flips/pair.h"
#include "core/flips/partings.h"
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

/* A way to the number from the weights, of which the shorter come first. It spends them. */
typedef dyn_status route(mpz_ptr result, bool *found, weights *first, weights *second,
                         dyn_monitor *monitor);

static dyn_status by_flips(mpz_ptr result, bool *found, weights *first, weights *second,
                           dyn_monitor *monitor) {
    bool stalled = false;
    TRY(intersect_by_flips(result, &stalled, first, second, monitor));
    *found = !stalled;
    return DYN_OK;
}

/* A very short curve takes only a few flips, whatever the other is. Very long ones are left for
 * their leading digits. */
static dyn_status by_quickest(mpz_ptr result, bool *found, weights *first, weights *second,
                              dyn_monitor *monitor) {
    enum { FEW_BITS = 6, MANY_BITS_PER_PUNCTURE = 600 };
    if (first->bits < FEW_BITS || (first->big == NULL && second->big != NULL))
        return by_flips(result, found, first, second, monitor);
    return first->bits / first->n > MANY_BITS_PER_PUNCTURE
               ? DYN_OK
               : intersect_by_partings(result, found, first, second, monitor);
}

static dyn_status try_route(route *way, mpz_ptr result, bool *found, const dyn_curve *first,
                            const dyn_curve *second, dyn_monitor *monitor) {
    weights L, M;
    TRY(weights_init(&L, first));
    dyn_status status = weights_init(&M, second);
    if (status == DYN_OK) {
        const bool turned = L.bits > M.bits;
        status = way(result, found, turned ? &M : &L, turned ? &L : &M, monitor);
        weights_clear(&M);
    }
    weights_clear(&L);
    return status;
}

dyn_status dyn_intersection(mpz_ptr result, const dyn_curve *first, const dyn_curve *second,
                            dyn_monitor *monitor) {
    if (first->n != second->n)
        return DYN_MISMATCH;
    monitor = OR_OWN_MONITOR(monitor);
    bool found = false;
    TRY(try_route(by_quickest, result, &found, first, second, monitor));
    if (found)
        return DYN_OK;
    if (min_size(curve_bits(first), curve_bits(second)) >= SAFE_BITS) {
        found = are_proportional(first, second);
        if (found)
            mpz_set_ui(result, 0);
        else
            TRY(intersect_by_leading_digits(result, &found, first, second, monitor));
    }
    if (!found)
        TRY(try_route(by_flips, result, &found, first, second, monitor));
    return found ? DYN_OK : intersect_by_relaxing(result, first, second, monitor);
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
