#include "core/dynamics/structure/reduction.h"

#include "core/action/act.h"
#include "core/action/tubes.h"
#include "core/shortening/shorten.h"

/* NULL unless the braid is reducible. */
static dyn_curve *reduce_part(workspace *w, const dyn_braid *braid, size_t n) {
    OWNED(classification) c = {0};
    dyn_curve *curves = NULL;
    braid = make_shorter(w, braid);
    if (is_working(w) && went_well(w, classify_root(&c, braid, n, w->monitor)) &&
        c.type == DYN_REDUCIBLE) {
        curves = full_reduction(w, &c);
        went_well(w, act_backwards(curves, c.frame, w->monitor));
    }
    return curves;
}

/* A loop that turned round one side of a tube turns round its puncture on that side. */
static void add_outer_curves(dyn_curve *sum, workspace *w, const tubing *t) {
    OWNED(dyn_curve) *outer = t->count < 3 ? NULL : reduce_part(w, make_outer(w, t), t->count);
    if (outer == NULL)
        return;
    OWNED(dyn_curve) *wide = curve_new(t->n);
    for (size_t tube = 0; tube < t->count; tube++) {
        for (size_t k = t->start[tube]; k < t->start[tube + 1]; k++)
            mpz_set(&wide->a[k], &outer->a[tube]);
        mpz_set(&wide->b[mpz_sgn(&outer->b[tube]) < 0 ? t->start[tube] : t->start[tube + 1] - 1],
                &outer->b[tube]);
    }
    curve_add(sum, wide);
}

/* With the curves of the tubes themselves. */
static void add_inner_curves(dyn_curve *sum, workspace *w, const tubing *t, cycle orbit) {
    const size_t start = t->start[orbit.first], width = tube_width(t, orbit.first);
    OWNED(dyn_curve) *inner =
        width < 3 ? NULL : reduce_part(w, make_inner(w, t, orbit.first, orbit.length), width);
    OWNED(dyn_curve) *placed = elementary_curve(t->n, start + 1, start + width);
    for (size_t k = 0; inner != NULL && k < width; k++) {
        mpz_set(&placed->a[start + k], &inner->a[k]);
        mpz_add(&placed->b[start + k], &placed->b[start + k], &inner->b[k]);
    }
    curve_add(sum, placed);
    for (size_t step = 1; step < orbit.length && is_working(w); step++)
        if (went_well(w, act_in_place(placed, t->braid, w->monitor)))
            curve_add(sum, placed);
}

dyn_curve *full_reduction(workspace *w, const classification *c) {
    workspace own = {w->monitor, w->status};
    const dyn_braid *frame = NULL;
    tubing t;
    tubing_of_fixed(&t, &frame, &own, c->conjugate, c->fixed);
    dyn_curve *sum = curve_new(t.n);
    add_outer_curves(sum, &own, &t);
    for (size_t k = 0; k < t.orbits.count && is_working(&own); k++)
        if (tube_width(&t, t.orbits.items[k].first) > 1)
            add_inner_curves(sum, &own, &t, t.orbits.items[k]);
    if (is_working(&own))
        went_well(&own, act_backwards(sum, frame, w->monitor));
    tubing_clear(&t);
    went_well(w, workspace_clear(&own));
    return sum;
}
