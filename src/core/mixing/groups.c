/* The loop round an edge of the first sample's mesh ends with about as many crossings with some
 * curves as their preimage has with that edge, times two. So one journey backwards measures every
 * such loop at once. */
#include "core/mixing/groups.h"

#include <stdlib.h>

#include "core/action/word_problem.h"

/* With less, twisting alone may account for the logarithm of the largest growth. */
static const double least_mixing = 7;

typedef struct {
    uint32_t ends[2];
    double growth; /* its logarithm */
} neighbours;

typedef struct {
    neighbours *items;
    size_t count;
    const uint32_t *place_of; /* from left to right */
} neighbour_list;

static void neighbour_list_clear(neighbour_list *list) {
    memory_free(list->items);
}

/* Growth is from the mean length at the start, since a loop may be short by chance. */
static dyn_status weigh_neighbours(void *data, const snapshot *s, dyn_monitor *monitor) {
    neighbour_list *list = data;
    const uint32_t *tail = s->mesh->tail;
    TRY(need_memory(mesh_edges(s->mesh), sizeof(neighbours)));
    list->items = memory_new(mesh_edges(s->mesh), sizeof(neighbours));
    double at_start = 0;
    for (size_t e = 0; e < mesh_edges(s->mesh); e++) {
        if (!joins_particles(s->mesh, e))
            continue;
        list->items[list->count++] = (neighbours){
            {tail[2 * e], tail[2 * e + 1]}, log(2) * binary_logarithm(WEIGHT_OF(s->weights, e))};
        at_start += fabs((double)list->place_of[tail[2 * e]] - list->place_of[tail[2 * e + 1]]);
    }
    for (size_t k = 0; k < list->count; k++)
        list->items[k].growth -= log(at_start / (double)list->count);
    return monitor_step(monitor, 4 * list->count, PROGRESS_UNKNOWN);
}

static dyn_status measure_loops(neighbour_list *list, trajectories paths, collision *met,
                                dyn_monitor *monitor) {
    const size_t n = paths.table->particles, last = paths.count - 1;
    TRY(need_integers(2 * n, 64));
    OWNED_BLOCK uint32_t *order = particles_in_order(paths.table, paths.first);
    OWNED_BLOCK uint32_t *place_of = memory_new(n, sizeof *place_of);
    invert(place_of, order, n);
    list->place_of = place_of;
    OWNED(dyn_curve) *nested = nested_curves(n, 1);
    const journey back = {paths, true, &last, 1, .stops_on_mesh = true};
    const dyn_status status = follow_curve(&nested, &back, weigh_neighbours, list, met, monitor);
    RATIONALS(ratio);
    if (met->happens) /* it is the last, and the first is wanted */
        return motion_complexity(ratio, paths, met, monitor);
    return status == DYN_OK && list->items == NULL ? DYN_UNDECIDED : status;
}

static size_t loops_between(const neighbour_list *list, double low, double high) {
    size_t count = 0;
    for (size_t k = 0; k < list->count; k++)
        count += low <= list->items[k].growth && list->items[k].growth <= high;
    return count;
}

/* Half the largest growth would keep a particle that stays for half the record. So this looks below
 * that, for the emptiest place that still has most of the slow loops under it. */
static double valley_of(const neighbour_list *list, double largest) {
    enum { PLACES = 10 };
    const double half = largest / 2, reach = largest / 10;
    const size_t slow = loops_between(list, -INFINITY, half);
    double best = half;
    size_t fewest = SIZE_MAX;
    for (size_t k = PLACES; k > PLACES / 3; k--) {
        const double place = half * (double)k / PLACES;
        const size_t near = loops_between(list, place - reach, place + reach);
        if (near < fewest && 2 * loops_between(list, -INFINITY, place - reach) >= slow) {
            fewest = near;
            best = place;
        }
    }
    return best;
}

/* The evidence is strong if loops fall into two heaps, with few near the threshold. */
static void weigh_evidence(dyn_message *message, const neighbour_list *list, double largest,
                           double threshold) {
    const size_t light = loops_between(list, -INFINITY, threshold),
                 near = loops_between(list, threshold - largest / 10, threshold + largest / 10);
    if (largest < least_mixing)
        set_message(message,
                    "the evidence is weak: no loop round two neighbours grows by more than a "
                    "factor of %.0f, so the record is too short or nothing mixes",
                    exp(fmax(largest, 0)));
    else if (light > 0 && 4 * near > light)
        set_message(
            message,
            "the evidence is weak: %zu loops round neighbours grow slowly, but %zu are near "
            "the threshold %.3g, so another would give other groups",
            light, near, threshold);
}

static uint32_t leader_of(uint32_t *leaders, uint32_t k) {
    while (leaders[k] != k)
        k = leaders[k] = leaders[leaders[k]];
    return k;
}

typedef struct {
    uint32_t size, leader;
} group;

static int larger_first(const void *first, const void *second) {
    const group *x = first, *y = second;
    return x->size != y->size ? (x->size < y->size) - (x->size > y->size)
                              : (x->leader > y->leader) - (x->leader < y->leader);
}

static uint32_t *join_neighbours(const neighbour_list *list, size_t n, double threshold) {
    OWNED_BLOCK uint32_t *leaders = identity_new(n); /* a group's is its least particle */
    for (const neighbours *pair = list->items; pair < list->items + list->count; pair++) {
        const uint32_t p = leader_of(leaders, pair->ends[0]), q = leader_of(leaders, pair->ends[1]);
        if (pair->growth <= threshold)
            leaders[max_size(p, q)] = (uint32_t)min_size(p, q);
    }
    OWNED_BLOCK group *groups = memory_zeroed(n, sizeof *groups);
    for (uint32_t k = 0; k < n; k++) {
        groups[k].leader = k;
        groups[leader_of(leaders, k)].size++;
    }
    qsort(groups, n, sizeof *groups, larger_first);
    uint32_t *numbers = memory_zeroed(n, sizeof *numbers);
    for (uint32_t k = 0; k < n && groups[k].size > 1; k++)
        numbers[groups[k].leader] = k + 1;
    for (uint32_t k = 0; k < n; k++)
        numbers[k] = numbers[leader_of(leaders, k)];
    return numbers;
}

dyn_status find_groups(uint32_t **result, trajectories paths, double threshold, collision *met,
                       dyn_message *message, dyn_monitor *monitor) {
    set_message(message, "%s", "");
    if (paths.table->particles < 2) {
        *result = memory_zeroed(1, sizeof **result);
        return DYN_OK;
    }
    OWNED(neighbour_list) list = {0};
    TRY(measure_loops(&list, paths, met, monitor));
    double largest = -INFINITY;
    for (size_t k = 0; k < list.count; k++)
        largest = fmax(largest, list.items[k].growth);
    threshold = !isnan(threshold)        ? threshold
                : largest < least_mixing ? least_mixing / 2
                                         : valley_of(&list, largest);
    weigh_evidence(message, &list, largest, threshold);
    *result = join_neighbours(&list, paths.table->particles, threshold);
    return DYN_OK;
}
