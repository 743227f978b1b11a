#include "draw/layout.h"

#include <string.h>

static dyn_status add_curve(layout *l, const dyn_curve *curve, size_t index) {
    OWNED(axis_points) a = {0};
    TRY(axis_points_init(&a, curve, MAX_DRAWN_STRANDS, NULL));
    const size_t first = l->point_count;
    for (const axis_point *p = a.points; p < a.points + a.count; p++)
        l->points[l->point_count++] =
            (point){p->gap, {first + p->partner[UPPER], first + p->partner[LOWER]}, index};
    return DYN_OK;
}

/* A component goes up from its leftmost point, when taken clockwise. */
static void find_components(layout *l) {
    for (size_t k = 0; k < l->point_count; k++)
        l->points[k].component = SIZE_MAX;
    for (size_t start = 0, count = 0; start < l->point_count; start++) {
        if (l->points[start].component != SIZE_MAX)
            continue;
        half_plane half = UPPER;
        for (point *p = &l->points[start]; p->component == SIZE_MAX; half = !half) {
            p->component = count;
            p->rising = half == UPPER;
            p = &l->points[p->partner[half]];
        }
        count++;
    }
}

/* Whether point s belongs left of point t, of a later multicurve. Follow both strands, upwards and
 * downwards by turns, until they part: the nearer parting decides. Along a stretch where they run
 * together, this changes their order at most once, and only if the two ends disagree. */
static bool comes_first(const layout *l, size_t s, size_t t, size_t *steps) {
    const point *points = l->points;
    if (points[s].interval != points[t].interval)
        return points[s].interval < points[t].interval;
    size_t ends[2][2] = {{s, t}, {s, t}};
    for (size_t depth = 0;; depth++, ++*steps) {
        for (size_t way = UPPER; way <= LOWER; way++) {
            size_t *end = ends[way];
            const size_t from = points[end[0]].interval + l->n + 1;
            end[0] = points[end[0]].partner[(way + depth) % 2];
            end[1] = points[end[1]].partner[(way + depth) % 2];
            /* From left to right, an interval's arcs go ever further round to the left. */
            const size_t s_reach = (from - points[end[0]].interval) % (l->n + 1);
            const size_t t_reach = (from - points[end[1]].interval) % (l->n + 1);
            if (s_reach != t_reach) /* each arc so far has reversed their order */
                return (s_reach < t_reach) == (depth % 2 == 0);
        }
        if (ends[UPPER][0] == ends[LOWER][0] && ends[UPPER][1] == ends[LOWER][1])
            return points[s].rising; /* parallel: the earlier multicurve goes outside */
    }
}

/* Merges the points order[0..middle), already interleaved, with the next multicurve's. */
static dyn_status merge(const layout *l, size_t *order, size_t middle, size_t end,
                        dyn_monitor *monitor) {
    size_t earlier[MAX_DRAWN_STRANDS];
    memcpy(earlier, order, middle * sizeof *order);
    for (size_t k = 0, s = 0, t = middle; k < end; k++) {
        size_t steps = 1;
        const bool take_earlier = t == end || (s < middle && comes_first(l, earlier[s], t, &steps));
        order[k] = take_earlier ? earlier[s++] : t++;
        TRY(monitor_step(monitor, steps, PROGRESS_UNKNOWN));
    }
    return DYN_OK;
}

static void rearrange(layout *l, const size_t *order) {
    size_t place[MAX_DRAWN_STRANDS];
    point *sorted = memory_new(l->point_count, sizeof *sorted);
    for (size_t k = 0; k < l->point_count; k++)
        place[order[k]] = k;
    for (size_t k = 0; k < l->point_count; k++) {
        sorted[k] = l->points[order[k]];
        for (size_t half = UPPER; half <= LOWER; half++)
            sorted[k].partner[half] = place[sorted[k].partner[half]];
        l->first_point[sorted[k].interval + 1]++;
    }
    for (size_t interval = 0; interval <= l->n; interval++)
        l->first_point[interval + 1] += l->first_point[interval];
    memory_free(l->points);
    l->points = sorted;
}

static void find_crossings(layout *l, half_plane half) {
    for (size_t first = 0; first < l->point_count; first++) {
        const size_t end = l->points[first].partner[half];
        for (size_t second = first + 1; second < end; second++)
            if (l->points[second].partner[half] > end && l->crossing_count++ < MAX_DRAWN_CROSSINGS)
                l->crossings[l->crossing_count - 1] = (crossing){first, second, half};
    }
}

dyn_status layout_init(layout *l, const dyn_curve *const *curves, size_t count,
                       dyn_monitor *monitor) {
    *l = (layout){.n = curves[0]->n,
                  .curve_count = count,
                  .points = memory_new(MAX_DRAWN_STRANDS, sizeof(point)),
                  .first_point = memory_zeroed(curves[0]->n + 2, sizeof(size_t)),
                  .crossings = memory_new(MAX_DRAWN_CROSSINGS, sizeof(crossing))};
    size_t order[MAX_DRAWN_STRANDS] = {0};
    for (size_t k = 0; k < count; k++) {
        const size_t before = l->point_count;
        TRY(add_curve(l, curves[k], k));
        find_components(l);
        TRY(merge(l, order, before, l->point_count, monitor));
    }
    rearrange(l, order);
    find_components(l);
    find_crossings(l, UPPER);
    find_crossings(l, LOWER);
    return DYN_OK;
}

void layout_clear(layout *l) {
    memory_free(l->points);
    memory_free(l->first_point);
    memory_free(l->crossings);
}

/* The arcs that start before point `boundary` and end at it or after. */
static size_t arcs_over(const layout *l, size_t curve, size_t boundary, half_plane half) {
    size_t count = 0;
    for (size_t k = 0; k < boundary; k++)
        count += l->points[k].curve == curve && l->points[k].partner[half] >= boundary;
    return count;
}

size_t arcs_passing(const layout *l, size_t curve, size_t puncture, half_plane half) {
    return arcs_over(l, curve, l->first_point[puncture], half);
}

size_t points_before_beta(const layout *l, size_t interval) {
    const size_t first = l->first_point[interval];
    const size_t end = l->first_point[interval + 1];
    size_t place = (first + end) / 2;
    for (size_t k = first; k < end; k++) {
        const size_t *partner = l->points[k].partner;
        if (partner[UPPER] < k && partner[LOWER] < k)
            place = max_size(place, k + 1);
        else if (partner[UPPER] > k && partner[LOWER] > k)
            place = min_size(place, k);
    }
    return place - first;
}

size_t arcs_crossing_beta(const layout *l, size_t curve, size_t interval) {
    const size_t boundary = l->first_point[interval] + points_before_beta(l, interval);
    return arcs_over(l, curve, boundary, UPPER) + arcs_over(l, curve, boundary, LOWER);
}
