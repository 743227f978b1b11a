/* By Thurston's construction, two multicurves fill exactly when the twist about one, after the
 * inverse twist about the other, is pseudo-Anosov. */
#include "dynamics/structure/filling_pair.h"

#include "core/braids/act.h"
#include "core/braids/relax.h"
#include "core/braids/twist.h"
#include "core/garside/tidy.h"
#include "dynamics/structure/reduction.h"

/* Makes the curve round, and gives the twist about one copy of each component as it then is. */
static const dyn_braid *make_round_twist(workshop *w, const dyn_braid **frame,
                                         const dyn_curve *curve) {
    dyn_braid *twist = NULL;
    part_list parts = {0};
    *frame = make_relaxing(w, &parts, curve);
    for (size_t k = 0; k < parts.count; k++)
        mpz_set_ui(parts.items[k].copies, 1);
    const dyn_braid *round = keep_braid(w, round_twists(&twist, &parts), &twist);
    parts_clear(&parts);
    return round;
}

dyn_status curves_fill(bool *result, const dyn_curve *first, const dyn_curve *second,
                       dyn_monitor *monitor) {
    /* Filling curves leave two more regions than they have crossings, and each puncture and the
     * boundary needs its own. */
    mpz_t crossings;
    mpz_init(crossings);
    workshop w = {monitor, dyn_intersection(crossings, first, second, monitor)};
    *result = mpz_cmp_ui(crossings, first->n - 1) >= 0;
    mpz_clear(crossings);
    if (!*result)
        return w.status;
    const dyn_braid *frame = NULL, *one = make_round_twist(&w, &frame, first);
    dyn_curve *moved = curve_copy(second);
    went_well(&w, act_in_place(moved, frame, monitor));
    const dyn_braid *other = make_inverse(&w, make_round_twist(&w, &frame, moved));
    dyn_curve_free(moved);
    frame = make_inverse(&w, make_tidy(&w, frame, first->n, true));
    classification c;
    *result = classify_surely(&c, &w, make_product(&w, one, make_conjugate(&w, frame, other)),
                              first->n) &&
              c.type == TYPE_PSEUDO_ANOSOV;
    classification_clear(&c);
    return workshop_clear(&w);
}
