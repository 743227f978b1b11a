#include "dynamics/dilatation.h"

#include "core/support/number.h"
#include "dynamics/classify.h"
#include "dynamics/enclosure.h"
#include "dynamics/tubing.h"

static void drop_rate(dilatation *d) {
    if (d->has_rate)
        growth_clear(&d->rate);
    d->has_rate = false;
}

void dilatation_clear(dilatation *d) {
    drop_rate(d);
    mpz_clears(d->low, d->high, NULL);
}

static dyn_status try_bounds(bool *found, dilatation *d, const dyn_braid *braid, size_t n,
                             size_t period, dyn_monitor *monitor) {
    mpz_t low, high;
    mpz_inits(low, high, NULL);
    const dyn_status status = enclose_dilatation(low, high, braid, n, d->bits, monitor);
    *found = status == DYN_OK && mpz_sgn(high) > 0;
    if (*found) {
        root_of_bounds(low, high, period, d->bits);
        big_max(d->low, d->low, low);
        big_max(d->high, d->high, high);
    }
    mpz_clears(low, high, NULL);
    return status;
}

/* For when some pieces have bounds and others a rate. */
static dyn_status merge_rate(dilatation *d, dyn_monitor *monitor) {
    mpz_t rate;
    mpz_init(rate);
    const dyn_status status = growth_floor(rate, &d->rate, d->bits, monitor);
    big_max(d->low, d->low, rate);
    mpz_add_ui(rate, rate, 1);
    big_max(d->high, d->high, rate);
    drop_rate(d);
    mpz_clear(rate);
    return status;
}

/* A piece that comes back after `period` steps grows by that root of its rate in each. */
static dyn_status include_rate(dilatation *d, const growth *rate, size_t period,
                               dyn_monitor *monitor) {
    growth each;
    bool found = true;
    if (period == 1)
        growth_init_copy(&each, rate);
    else
        TRY(growth_init_root(&each, &found, rate, period, monitor));
    d->undecided |= !found;
    if (!found)
        return DYN_OK;
    bool faster = true;
    const dyn_status status = d->has_rate ? growth_less(&faster, &d->rate, &each, monitor) : DYN_OK;
    if (faster) {
        drop_rate(d);
        growth_init_copy(&d->rate, &each);
        d->has_rate = true;
    }
    growth_clear(&each);
    return status;
}

static dyn_status include_braid(dilatation *d, const dyn_braid *braid, size_t n, size_t period,
                                dyn_monitor *monitor);

static void include_piece(dilatation *d, workshop *w, const dyn_braid *braid, size_t n,
                          size_t period) {
    if (is_working(w))
        went_well(w, include_braid(d, braid, n, period, w->monitor));
}

/* The tubes make one piece, and inside them is another for each orbit. */
static dyn_status include_reducible(dilatation *d, const dyn_braid *braid, const dyn_curve *fixed,
                                    size_t period, dyn_monitor *monitor) {
    workshop w = {monitor};
    const dyn_braid *frame = NULL;
    tubing t;
    tubing_of_fixed(&t, &frame, &w, braid, fixed);
    if (t.count >= 3)
        include_piece(d, &w, make_outer(&w, &t), t.count, period);
    for (const tube_orbit *o = t.orbits; o < t.orbits + t.orbit_count; o++)
        if (tube_width(&t, o->first) >= 3)
            include_piece(d, &w, make_inner(&w, &t, o->first, o->length), tube_width(&t, o->first),
                          period * o->length);
    tubing_clear(&t);
    return workshop_clear(&w);
}

static dyn_status include_braid(dilatation *d, const dyn_braid *braid, size_t n, size_t period,
                                dyn_monitor *monitor) {
    if (d->undecided)
        return DYN_OK;
    classification c;
    bool enclosed = false;
    dyn_status status = classify_by_word(&c, braid, n, monitor);
    if (status == DYN_OK && c.type == TYPE_UNDECIDED && d->bits > 0)
        status = try_bounds(&enclosed, d, braid, n, period, monitor);
    if (status == DYN_OK && c.type == TYPE_UNDECIDED && !enclosed)
        status = classify_by_search(&c, braid, n, monitor);
    if (c.type == TYPE_UNDECIDED)
        d->undecided = !enclosed;
    else if (c.type == TYPE_PSEUDO_ANOSOV)
        status = include_rate(d, &c.attracting.rate, period, monitor);
    else if (c.type == TYPE_REDUCIBLE && status == DYN_OK)
        status = include_reducible(d, c.conjugate != NULL ? c.conjugate : braid, c.fixed, period,
                                   monitor);
    classification_clear(&c);
    return status;
}

dyn_status dilatation_init(dilatation *d, const dyn_braid *braid, size_t n, size_t bits,
                           dyn_monitor *monitor) {
    *d = (dilatation){.bits = bits};
    mpz_inits(d->low, d->high, NULL);
    TRY(include_braid(d, braid, n, 1, monitor));
    return d->has_rate && mpz_sgn(d->high) > 0 ? merge_rate(d, monitor) : DYN_OK;
}
