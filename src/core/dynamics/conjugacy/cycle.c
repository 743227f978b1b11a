#include "core/dynamics/conjugacy/cycle.h"

#include <math.h>

#include "core/support/tuning.h"

static size_t weight_count(const comb *c) {
    return c->edges * (c->degree + 1);
}

void snapshot_clear(snapshot *s) {
    if (s->comb == NULL)
        return;
    memory_free(s->order);
    memory_free(s->heights);
    integers_free(s->weights);
    *s = (snapshot){0};
}

/* It is of no use unless the heights are the model's, up to scale. That may be NULL. */
static bool take_snapshot(snapshot *s, comb *c, const double *model) {
    const size_t sides = 2 * c->edges;
    snapshot_clear(s);
    s->comb = c;
    s->order = memory_new(3 * sides, sizeof(side_t));
    s->across = s->order + sides;
    s->heights = memory_new(sides, sizeof(double));
    if (!comb_list_sides(s->order, c, model))
        return false;
    s->weights = integers_new(weight_count(c));
    side_t *place_of = s->across + sides;
    for (size_t k = 0; k < sides; k++)
        place_of[s->order[k]] = (side_t)k;
    for (size_t k = 0; k < sides; k++) {
        s->across[k] = place_of[s->order[k] ^ 1];
        s->heights[k] = comb_height(c, s->order[k]);
    }
    integers_set(s->weights, c->weights, weight_count(c));
    s->flips = c->flips.count;
    return is_working(c->work);
}

static mpz_srcptr weight_at(const snapshot *s, size_t place) {
    return s->weights + s->order[place] / 2 * (s->comb->degree + 1);
}

/* A row for each edge, in the snapshot's order: its weight times the other's first. */
static dyn_status cross_multiply(matrix *products, const snapshot *s, const snapshot *other) {
    const comb *c = s->comb;
    TRY(need_matrix(OF_INTEGERS, c->edges, c->degree));
    OWNED(matrix) rows = matrix_new(OF_INTEGERS, c->edges, c->degree);
    for (size_t place = 0, row = 0; place < 2 * c->edges; place++)
        if (s->across[place] > place)
            integers_set(rows.integers + row++ * c->degree, weight_at(s, place), c->degree);
    *products = multiples_of(weight_at(other, 0), &c->foliation->rate.minimal);
    return matrix_multiply(products, &rows, c->work->monitor);
}

static bool are_proportional(const comb *c, const snapshot *x, const snapshot *y) {
    OWNED(matrix) left = {0}, right = {0};
    return went_well(c->work, cross_multiply(&left, x, y)) &&
           went_well(c->work, cross_multiply(&right, y, x)) &&
           integers_equal(left.integers, right.integers, c->edges * c->degree);
}

/* `slant` compares the two other sides of the tip's triangle, which is a quick first test. */
static bool is_like(snapshot *now, comb *c, double slant, const snapshot *other) {
    if (other == NULL || other->comb == NULL ||
        fabs(other->heights[1] - other->heights[2] - slant) > HEIGHT_TOLERANCE ||
        !comb_is_between_polygons(c))
        return false;
    const bool alike = take_snapshot(now, c, other->heights) &&
                       memcmp(now->across, other->across, 2 * c->edges * sizeof(side_t)) == 0;
    if (!alike || are_proportional(c, now, other))
        return alike;
    if (++c->false_alarms > MOST_FALSE_ALARMS)
        went_well(c->work, DYN_UNDECIDED);
    return false;
}

/* Brent's method: the earlier moment is taken afresh at longer and longer intervals. */
bool comb_until_seen(snapshot *now, snapshot *earlier, comb *c, const snapshot *wanted) {
    snapshot_clear(earlier);
    for (size_t stride = 4 * c->edges, due = c->flips.count + stride; is_working(c->work);) {
        comb_advance(c);
        const size_t a = c->next[c->tip];
        const double slant = comb_height(c, a) - comb_height(c, c->next[a]);
        if (is_like(now, c, slant, wanted))
            return true;
        if (is_like(now, c, slant, earlier))
            break;
        if (c->flips.count >= due && comb_is_between_polygons(c)) {
            take_snapshot(earlier, c, NULL);
            stride += stride / 2;
            due = c->flips.count + stride;
        }
    }
    return false;
}

static dyn_status replay(mpz_ptr w, const snapshot *s, bool backwards) {
    mpz_ptr scratch = w + s->comb->edges;
    for (size_t k = 0; k < s->flips; k++) {
        const quad q = quad_of(&s->comb->flips.moves[backwards ? s->flips - 1 - k : k]);
        big_flipped(&w[q.side / 2], w, q, scratch);
        TRY(monitor_step(s->comb->work->monitor, big_cost(&w[q.side / 2]), PROGRESS_UNKNOWN));
    }
    return DYN_OK;
}

static dyn_status carry_one(dyn_curve **curve, const snapshot *from, const snapshot *to) {
    const size_t edges = from->comb->edges, n = (*curve)->n;
    OWNED(integer_array) before = integers_new(edges + MOVE_SCRATCH),
                         after = integers_new(edges + MOVE_SCRATCH);
    TRY(add_weights(before, *curve, NULL));
    TRY(replay(before, from, false));
    for (size_t k = 0; k < 2 * edges; k++)
        mpz_set(&after[to->order[k] / 2], &before[from->order[k] / 2]);
    TRY(replay(after, to, true));
    dyn_curve_free(*curve);
    *curve = curve_from_weights(after, n);
    return DYN_OK;
}

dyn_status carry_marking(dyn_curve *marking[MARKING_CURVES], const snapshot *from,
                         const snapshot *to) {
    for (size_t k = 0; k < MARKING_CURVES; k++)
        TRY(carry_one(&marking[k], from, to));
    return DYN_OK;
}
