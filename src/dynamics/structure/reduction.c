#include "dynamics/structure/reduction.h"

#include "core/braids/act.h"
#include "dynamics/tubing.h"

bool classify_surely(classification *c, workshop *w, const dyn_braid *braid, size_t n) {
    *c = (classification){TYPE_UNDECIDED};
    return is_working(w) && went_well(w, classify_recentred(c, braid, n, w->monitor)) &&
           went_well(w, c->type == TYPE_UNDECIDED ? DYN_TOO_SLOW : DYN_OK);
}

/* NULL unless the braid is reducible. */
static dyn_curve *reduce_part(workshop *w, const dyn_braid *braid, size_t n) {
    classification c;
    dyn_curve *curves = NULL;
    if (classify_surely(&c, w, make_shorter(w, braid), n) && c.type == TYPE_REDUCIBLE) {
        curves = full_reduction(w, &c);
        went_well(w, act_backwards(curves, c.frame, w->monitor));
    }
    classification_clear(&c);
    return curves;
}

/* A loop that turned round one side of a tube turns round its puncture on that side. */
static void add_outer_curves(dyn_curve *sum, workshop *w, const tubing *t) {
    dyn_curve *outer = t->count < 3 ? NULL : reduce_part(w, make_outer(w, t), t->count);
    if (outer == NULL)
        return;
    dyn_curve *wide = curve_new(t->n);
    for (size_t tube = 0; tube < t->count; tube++) {
        for (size_t k = t->start[tube]; k < t->start[tube + 1]; k++)
            mpz_set(&wide->a[k], &outer->a[tube]);
        mpz_set(&wide->b[mpz_sgn(&outer->b[tube]) < 0 ? t->start[tube] : t->start[tube + 1] - 1],
                &outer->b[tube]);
    }
    curve_add(sum, wide);
    dyn_curve_free(wide);
    dyn_curve_free(outer);
}

/* With the curves of the tubes themselves. */
static void add_inner_curves(dyn_curve *sum, workshop *w, const tubing *t, tube_orbit orbit) {
    const size_t start = t->start[orbit.first], width = tube_width(t, orbit.first);
    dyn_curve *inner =
        width < 3 ? NULL : reduce_part(w, make_inner(w, t, orbit.first, orbit.length), width);
    dyn_curve *placed = elementary_curve(t->n, start + 1, start + width);
    for (size_t k = 0; inner != NULL && k < width; k++) {
        mpz_set(&placed->a[start + k], &inner->a[k]);
        mpz_add(&placed->b[start + k], &placed->b[start + k], &inner->b[k]);
    }
    curve_add(sum, placed);
    for (size_t step = 1; step < orbit.length && is_working(w); step++)
        if (went_well(w, act_in_place(placed, t->braid, w->monitor)))
            curve_add(sum, placed);
    dyn_curve_free(placed);
    dyn_curve_free(inner);
}

dyn_curve *full_reduction(workshop *w, const classification *c) {
    workshop own = {w->monitor, w->status};
    const dyn_braid *frame = NULL;
    tubing t;
    tubing_of_fixed(&t, &frame, &own, c->conjugate, c->fixed);
    dyn_curve *sum = curve_new(t.n);
    add_outer_curves(sum, &own, &t);
    for (size_t k = 0; k < t.orbit_count && is_working(&own); k++)
        if (tube_width(&t, t.orbits[k].first) > 1)
            add_inner_curves(sum, &own, &t, t.orbits[k]);
    if (is_working(&own))
        went_well(&own, act_backwards(sum, frame, w->monitor));
    tubing_clear(&t);
    went_well(w, workshop_clear(&own));
    return sum;
}
