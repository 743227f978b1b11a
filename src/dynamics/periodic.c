/* A periodic braid is a rotation, and it fixes a multicurve exactly when it turns the punctures in
 * at least two full orbits, or not at all.
 *
 * Measure an arc by its crossings with all the images of a generic curve. The braid keeps that
 * length, so a shortest arc between two orbits misses its own images, and the curves around those
 * images are a fixed multicurve. Flips find a triangulation of short arcs to try. */
#include "dynamics/periodic.h"

#include "core/braids/act.h"
#include "core/braids/fixed_curves.h"
#include "core/braids/permutation.h"
#include "core/braids/random.h"
#include "core/curves/elementary.h"
#include "core/flips/moves.h"
#include "dynamics/budget.h"
#include "dynamics/recentre.h"

enum { MOST_ATTEMPTS = 20, FAR_BITS = 14 };

typedef struct {
    size_t n, edges, order;
    side_t *next;
    mpz_ptr weights; /* of each image in turn */
    mpz_ptr scratch;
    quad *flips;
    size_t flip_count, flip_capacity;
} search;

static bool flip_if_shorter(search *s, size_t side) {
    const quad q = quad_around(s->next, side);
    mpz_ptr flipped = &s->scratch[2], gain = &s->scratch[3];
    mpz_set_ui(gain, 0);
    for (mpz_ptr w = s->weights; w < s->weights + s->order * s->edges; w += s->edges) {
        big_flipped(flipped, w, q, s->scratch);
        mpz_add(gain, gain, flipped);
        mpz_sub(gain, gain, big_at(w, side));
    }
    if (mpz_sgn(gain) >= 0 || q.a == (side ^ 1) || q.b == (side ^ 1))
        return false;
    for (mpz_ptr w = s->weights; w < s->weights + s->order * s->edges; w += s->edges)
        big_flipped(&w[side / 2], w, q, s->scratch);
    flip_triangles(s->next, q);
    s->flips = memory_reserve(s->flips, &s->flip_capacity, s->flip_count + 1, sizeof q);
    s->flips[s->flip_count++] = q;
    return true;
}

static dyn_status shorten_edges(search *s, dyn_monitor *monitor) {
    for (size_t edge = 0, idle = 0; idle < s->edges && s->flip_count < MOST_FLIPS;
         edge = (edge + 1) % s->edges) {
        idle = flip_if_shorter(s, 2 * edge) ? 0 : idle + 1;
        TRY(monitor_step(monitor, s->order * big_cost(&s->weights[edge]), PROGRESS_UNKNOWN));
    }
    return DYN_OK;
}

/* The curve around an edge crosses the other edges at its two ends. This gives some curve even for
 * a loop or a folded edge, where that is untrue; the caller checks every candidate. */
static dyn_curve *curve_around_edge(const search *s, size_t edge) {
    mpz_ptr w = integers_new(s->edges);
    for (size_t start = 2 * edge; start <= 2 * edge + 1; start++)
        for (size_t side = s->next[start ^ 1]; side != start; side = s->next[side ^ 1])
            mpz_add_ui(&w[side / 2], &w[side / 2], 1);
    for (size_t k = s->flip_count; k-- > 0;)
        big_flipped(&w[s->flips[k].side / 2], w, s->flips[k], s->scratch);
    dyn_curve *curve = curve_from_weights(w, s->n);
    integers_free(w, s->edges);
    return curve;
}

static dyn_status try_edge(dyn_curve **result, const search *s, size_t edge, const dyn_braid *braid,
                           dyn_monitor *monitor) {
    dyn_curve *image = curve_around_edge(s, edge);
    dyn_curve *sum = curve_new(s->n);
    dyn_status status = monitor_step(monitor, s->flip_count, PROGRESS_UNKNOWN);
    for (size_t k = 0; k < s->order && status == DYN_OK; k++) {
        curve_add(sum, image);
        status = act_in_place(image, braid, monitor);
    }
    bool fixed = false;
    if (status == DYN_OK && !curve_is_empty(sum))
        status = braid_fixes(&fixed, braid, sum, monitor);
    *result = fixed ? curve_copy(sum) : NULL;
    dyn_curve_free(sum);
    dyn_curve_free(image);
    return status;
}

/* Spends `generic`. */
static dyn_status attempt(dyn_curve **result, dyn_curve *generic, const dyn_braid *braid,
                          size_t order, dyn_monitor *monitor) {
    const size_t edges = edge_count(generic->n);
    TRY(memory_room(order * edges, 4 * sizeof(mpz_t)));
    search s = {generic->n,
                edges,
                order,
                memory_new(2 * edges, sizeof(side_t)),
                integers_new(order * edges),
                integers_new(MOVE_SCRATCH)};
    triangulate(s.next, s.n);
    dyn_status status = DYN_OK;
    for (size_t k = 0; k < order && status == DYN_OK; k++) {
        status = add_weights(s.weights + k * edges, generic, NULL);
        if (status == DYN_OK)
            status = act_in_place(generic, braid, monitor);
    }
    if (status == DYN_OK)
        status = shorten_edges(&s, monitor);
    for (size_t edge = 0;
         edge < edges && *result == NULL && status == DYN_OK && s.flip_count < MOST_FLIPS; edge++)
        status = try_edge(result, &s, edge, braid, monitor);
    memory_free(s.flips);
    integers_free(s.scratch, MOVE_SCRATCH);
    integers_free(s.weights, order * edges);
    memory_free(s.next);
    return status;
}

/* Twists that change places with each other cannot be recentred away, but they show fixed curves.
 */
static dyn_status try_spirals(dyn_curve **result, const dyn_braid *braid, size_t n,
                              dyn_monitor *monitor) {
    dyn_curve *image = random_curve_of_bits(&(random_source){1}, n, 2);
    dyn_status status = act_in_place(image, braid, monitor);
    if (status == DYN_OK && braid->nesting > 0 && curve_bits(image) > FAR_BITS)
        status = fixed_spirals(result, braid, image, 2 * n, monitor);
    dyn_curve_free(image);
    if (*result != NULL && curve_is_empty(*result)) {
        dyn_curve_free(*result);
        *result = NULL;
    }
    return status;
}

static dyn_status find_curves(dyn_curve **result, const dyn_braid *braid, size_t n,
                              dyn_monitor *monitor) {
    mpz_t number;
    mpz_init(number);
    braid_permutation_order(number, braid);
    const size_t order = mpz_get_ui(number);
    *result = order == 1 ? elementary_curve(n, 1, 2) : NULL;
    if (n < 2 * order)
        *result = curve_new(n);
    random_source source = {1};
    mpz_set_ui(number, 1000);
    dyn_status status = *result == NULL ? try_spirals(result, braid, n, monitor) : DYN_OK;
    for (int k = 0; k < MOST_ATTEMPTS && *result == NULL && status == DYN_OK; k++) {
        dyn_curve *generic = random_curve(&source, n, number);
        status = attempt(result, generic, braid, order, monitor);
        dyn_curve_free(generic);
    }
    mpz_clear(number);
    return status;
}

dyn_status curves_of_periodic(dyn_curve **result, const dyn_braid *braid, size_t n,
                              dyn_monitor *monitor) {
    dyn_braid *conjugate = NULL, *frame = NULL;
    TRY(recentre(&conjugate, &frame, braid, n, monitor));
    dyn_curve *fixed = NULL;
    dyn_status status = find_curves(&fixed, conjugate, n, monitor);
    if (status == DYN_OK && fixed != NULL)
        status = act_backwards(fixed, frame, monitor);
    dyn_braid_free(frame);
    dyn_braid_free(conjugate);
    *result = NULL;
    return fixed == NULL ? status : curve_deliver(result, fixed, status);
}
