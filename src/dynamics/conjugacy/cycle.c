#include "dynamics/conjugacy/cycle.h"

#include <math.h>
#include <string.h>

/* More than the error in a difference of heights, so that no likeness is missed. */
static const double tolerance = 1e-8;

/* Within a huge twist, each turn looks like the last. */
enum { MOST_FALSE_ALARMS = 20000 };

static size_t weight_count(const comb *c) {
    return c->edges * (c->degree + 1);
}

void snapshot_clear(snapshot *s) {
    if (s->comb == NULL)
        return;
    memory_free(s->order);
    memory_free(s->heights);
    integers_free(s->weights, weight_count(s->comb));
    *s = (snapshot){0};
}

static void take_snapshot(snapshot *s, comb *c) {
    const size_t sides = 2 * c->edges;
    snapshot_clear(s);
    s->comb = c;
    s->order = memory_new(3 * sides, sizeof(side_t));
    s->across = s->order + sides;
    s->heights = memory_new(sides, sizeof(double));
    s->weights = integers_new(weight_count(c));
    comb_list_sides(s->order, c);
    side_t *place_of = s->across + sides;
    for (size_t k = 0; k < sides; k++)
        place_of[s->order[k]] = (side_t)k;
    for (size_t k = 0; k < sides; k++) {
        s->across[k] = place_of[s->order[k] ^ 1];
        s->heights[k] = comb_height(c, s->order[k]);
    }
    integers_set(s->weights, c->weights, weight_count(c));
    s->flips = c->flips.count;
}

static mpz_srcptr weight_at(const snapshot *s, size_t place) {
    return s->weights + s->order[place] / 2 * (s->comb->degree + 1);
}

/* Row j is the first weight times λ^j. */
static mpz_ptr multiples_of_first(const snapshot *s) {
    const size_t degree = s->comb->degree;
    mpz_ptr rows = integers_new(degree * degree);
    integers_set(rows, weight_at(s, 0), degree);
    for (mpz_ptr row = rows + degree; row < rows + degree * degree; row += degree) {
        integers_set(row, row - degree, degree);
        multiply_by_rate(row, &s->comb->foliation->rate);
    }
    return rows;
}

static bool are_proportional(comb *c, const snapshot *x, const snapshot *y) {
    const size_t degree = c->degree;
    mpz_ptr x_first = multiples_of_first(x), y_first = multiples_of_first(y);
    bool alike = true;
    for (size_t place = 1; place < 2 * c->edges && alike; place++) {
        for (size_t k = 0; k < degree && alike && x->across[place] > place; k++) {
            mpz_set_ui(c->scratch, 0);
            for (size_t j = 0; j < degree; j++) {
                mpz_addmul(c->scratch, weight_at(x, place) + j, &y_first[j * degree + k]);
                mpz_submul(c->scratch, weight_at(y, place) + j, &x_first[j * degree + k]);
            }
            c->status = monitor_step(c->monitor, 2 * degree * c->limbs, PROGRESS_UNKNOWN);
            alike = c->status == DYN_OK && mpz_sgn(c->scratch) == 0;
        }
    }
    integers_free(x_first, degree * degree);
    integers_free(y_first, degree * degree);
    return alike;
}

/* `slant` compares the two other sides of the tip's triangle, which is a quick first test. */
static bool is_like(snapshot *now, comb *c, double slant, const snapshot *other) {
    if (other == NULL || other->comb == NULL ||
        fabs(other->heights[1] - other->heights[2] - slant) > tolerance ||
        !comb_is_between_polygons(c))
        return false;
    take_snapshot(now, c);
    const double scale = now->heights[0] - other->heights[0];
    bool alike = c->status == DYN_OK;
    for (size_t k = 0; k < 2 * c->edges && alike; k++)
        alike = now->across[k] == other->across[k] &&
                fabs(now->heights[k] - other->heights[k] - scale) <= tolerance;
    if (!alike || are_proportional(c, now, other))
        return alike;
    if (++c->false_alarms > MOST_FALSE_ALARMS && c->status == DYN_OK)
        c->status = DYN_TOO_SLOW;
    return false;
}

/* Brent's method: the earlier moment is taken afresh at longer and longer intervals. */
bool comb_until_seen(snapshot *now, snapshot *earlier, comb *c, const snapshot *wanted) {
    snapshot_clear(earlier);
    for (size_t stride = 4 * c->edges, due = c->flips.count + stride; c->status == DYN_OK;) {
        comb_advance(c);
        const size_t a = c->next[c->tip];
        const double slant = comb_height(c, a) - comb_height(c, c->next[a]);
        if (is_like(now, c, slant, wanted))
            return true;
        if (is_like(now, c, slant, earlier))
            break;
        if (c->flips.count >= due && comb_is_between_polygons(c)) {
            take_snapshot(earlier, c);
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
        TRY(monitor_step(s->comb->monitor, big_cost(&w[q.side / 2]), PROGRESS_UNKNOWN));
    }
    return DYN_OK;
}

static dyn_status carry_curve(dyn_curve **curve, const snapshot *from, const snapshot *to) {
    const size_t edges = from->comb->edges, n = (*curve)->n;
    mpz_ptr before = integers_new(2 * (edges + MOVE_SCRATCH)),
            after = before + edges + MOVE_SCRATCH;
    dyn_status status = add_weights(before, *curve, NULL);
    if (status == DYN_OK)
        status = replay(before, from, false);
    for (size_t k = 0; k < 2 * edges; k++)
        mpz_set(&after[to->order[k] / 2], &before[from->order[k] / 2]);
    if (status == DYN_OK)
        status = replay(after, to, true);
    if (status == DYN_OK) {
        dyn_curve_free(*curve);
        *curve = curve_from_weights(after, n);
    }
    integers_free(before, 2 * (edges + MOVE_SCRATCH));
    return status;
}

dyn_status carry_marking(dyn_curve *marking[MARKING_CURVES], const snapshot *from,
                         const snapshot *to) {
    for (size_t k = 0; k < MARKING_CURVES; k++)
        TRY(carry_curve(&marking[k], from, to));
    return DYN_OK;
}
