#include "dynamics/dilatation.h"

#include "core/braids/permutation.h"
#include "core/braids/relax.h"
#include "core/braids/sub_braid.h"
#include "core/braids/twist.h"
#include "core/support/number.h"
#include "dynamics/classify.h"
#include "dynamics/enclosure.h"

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

/* The braid that the marked strands make in `steps` repetitions. */
static dyn_status include_strands(dilatation *d, const dyn_braid *braid, bool *marked, size_t n,
                                  size_t steps, size_t period, dyn_monitor *monitor) {
    size_t count = 0;
    for (size_t k = 0; k < n; k++)
        count += marked[k];
    if (count < 3)
        return DYN_OK;
    dyn_braid *piece = braid_identity();
    dyn_status status = DYN_OK;
    for (size_t step = 0; step < steps && status == DYN_OK; step++)
        status = follow_strands(&piece, braid, marked, n, monitor);
    if (status == DYN_OK)
        status = include_braid(d, piece, count, period * steps, monitor);
    dyn_braid_free(piece);
    return status;
}

/* For a braid that permutes round curves. Inside the outermost ones is a piece for each orbit, and
 * outside them is the braid that has one strand for each. */
static dyn_status include_pieces(dilatation *d, const dyn_braid *braid, const part_list *round,
                                 size_t n, size_t period, dyn_monitor *monitor) {
    size_t *first_of = memory_new(n, sizeof *first_of); /* in each puncture's outermost curve */
    for (size_t k = 0; k < n; k++)
        first_of[k] = k;
    for (const elementary_part *p = round->items; p < round->items + round->count; p++)
        for (size_t k = p->i; k < p->j; k++)
            first_of[k] = min_size(first_of[k], p->i - 1);
    uint32_t *ends = braid_ends(braid, n);
    bool *marked = memory_new(n, sizeof *marked);
    for (size_t k = 0; k < n; k++)
        marked[k] = first_of[k] == k;
    dyn_status status = include_strands(d, braid, marked, n, 1, period, monitor);
    for (size_t first = 0; first + 2 < n && status == DYN_OK; first++) {
        size_t steps = 1;
        size_t other = first_of[first + 2] == first ? first_of[ends[first]] : 0;
        for (; other > first; other = first_of[ends[other]])
            steps++;
        if (other < first || first_of[first + 2] != first) /* an earlier curve has this orbit */
            continue;
        for (size_t k = 0; k < n; k++)
            marked[k] = first_of[k] == first;
        status = include_strands(d, braid, marked, n, steps, period, monitor);
    }
    memory_free(marked);
    memory_free(ends);
    memory_free(first_of);
    return status;
}

static dyn_status include_reducible(dilatation *d, const dyn_braid *braid, const dyn_curve *fixed,
                                    size_t period, dyn_monitor *monitor) {
    dyn_braid *frame = NULL;
    part_list round;
    TRY(relax_to_parts(&frame, &round, fixed, monitor));
    dyn_braid *conjugate = NULL;
    dyn_status status = braid_pushed_forward(&conjugate, braid, frame);
    if (status == DYN_OK)
        status = include_pieces(d, conjugate, &round, fixed->n, period, monitor);
    dyn_braid_free(conjugate);
    dyn_braid_free(frame);
    parts_clear(&round);
    return status;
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
