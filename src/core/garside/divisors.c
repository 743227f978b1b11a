/* Write b^-1 * c as N^-1 * P, where N and P are positive and have no common prefix. Then the
 * greatest common divisor is b * N^-1. The least common multiple is the same thing from the other
 * end. */
#include "core/garside/divisors.h"

#include "core/shortening/shorten.h"
#include "core/support/list.h"

/* Sets N^-1 and P, from the normal form: each negative half twist takes one factor. */
static void split_signs(workspace *w, const dyn_braid *parts[2], const dyn_braid *braid) {
    const size_t n = braid_strands(braid);
    INTEGERS(deltas);
    OWNED(dyn_list) *factors = NULL;
    parts[0] = parts[1] = make_identity(w);
    if (!is_working(w) || !went_well(w, dyn_normal_form(deltas, &factors, braid, n, w->monitor)))
        return;
    parts[mpz_sgn(deltas) >= 0] = make_big_power(w, make_delta(w, n), deltas);
    for (size_t k = 0; k < factors->count; k++) {
        const bool is_positive = mpz_cmp_si(deltas, -(long)k) >= 0;
        parts[is_positive] = make_product(w, parts[is_positive], factors->braids[k]);
    }
}

/* A positive braid comes out as a positive word. */
static const dyn_braid *make_plain(workspace *w, const dyn_braid *braid) {
    const dyn_braid *parts[2];
    split_signs(w, parts, braid);
    return parts[0]->written == 0 ? parts[1] : make_shorter(w, braid);
}

const dyn_braid *make_gcd(workspace *w, const dyn_braid *x, const dyn_braid *y) {
    const dyn_braid *parts[2];
    split_signs(w, parts, make_product(w, make_inverse(w, x), y));
    return make_plain(w, make_product(w, x, parts[0]));
}

const dyn_braid *make_lcm(workspace *w, const dyn_braid *x, const dyn_braid *y) {
    const braid_change backwards = {.reverse = true};
    const dyn_braid *parts[2];
    split_signs(w, parts, make_changed(w, make_product(w, make_inverse(w, x), y), backwards));
    return make_plain(w, make_product(w, x, make_changed(w, parts[1], backwards)));
}
