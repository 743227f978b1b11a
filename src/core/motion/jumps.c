#include "core/motion/jumps.h"

#include <math.h>

/* Steps as parts of the range of their coordinate. */
static const double shortest_jump = 0.75, longest_short_step = 0.25;

enum {
    STEPS_PER_MIDDLING_STEP = 20,
    TIMES_FASTER = 4,
    FLATTEST = 20, /* a range so much less than the other may be only noise */
};

typedef struct {
    trajectories paths;
    double powers[2 * MOST_NUMERAL_EXPONENT + 1];
} scale;

/* NaN unless it was given. */
static inline double given_value(const scale *s, numeral x) {
    if (!is_decimal(x))
        return x.form == NUMERAL_LONG ? numeral_roughly(s->paths.table, x) : NAN;
    const double size = (double)x.digits * s->powers[x.exponent + MOST_NUMERAL_EXPONENT];
    return x.form == NUMERAL_NEGATIVE ? -size : size;
}

typedef struct {
    double range, longest_step;
} extent;

static dyn_status measure(extent *found, const scale *s, plane_axis axis, dyn_monitor *monitor) {
    const sample_table *t = s->paths.table;
    double low = INFINITY, high = -INFINITY, longest = 0;
    OWNED_BLOCK double *latest = memory_new(t->particles, sizeof *latest);
    for (size_t k = 0; k < t->particles; k++)
        latest[k] = NAN;

    for (size_t row = s->paths.first; row < s->paths.first + s->paths.count; row++) {
        const numeral *cells = row_at(t, row) + column_of(t, 0, axis);
        for (size_t k = 0; k < t->particles; k++) {
            const double x = given_value(s, cells[k]), step = fabs(x - latest[k]);
            low = x < low ? x : low;
            high = x > high ? x : high;
            longest = step > longest ? step : longest;
            latest[k] = isnan(x) ? latest[k] : x;
        }
        TRY(monitor_step(monitor, t->particles / 4 + 1, PROGRESS_UNKNOWN));
    }
    *found = (extent){high - low, longest};
    return DYN_OK;
}

static dyn_status find_along(jumps *found, const scale *s, plane_axis axis, double range,
                             dyn_monitor *monitor) {
    const sample_table *t = s->paths.table;
    OWNED_BLOCK struct {
        double position, time;
    } *latest = memory_new(t->particles, sizeof *latest);
    for (size_t k = 0; k < t->particles; k++)
        latest[k].position = latest[k].time = NAN;
    jumps own = {.axis = axis};
    size_t steps = 0, middling = 0;
    double fastest = 0, distance = 0, duration = 0; /* the last two of the other steps */

    for (size_t row = s->paths.first; row < s->paths.first + s->paths.count; row++) {
        const double now = given_value(s, row_at(t, row)[TIME_COLUMN]);
        const numeral *cells = row_at(t, row) + column_of(t, 0, axis);
        for (size_t k = 0; k < t->particles; k++) {
            const double x = given_value(s, cells[k]);
            const double step = fabs(x - latest[k].position), taken = now - latest[k].time;
            if (step < shortest_jump * range) {
                steps++;
                middling += step > longest_short_step * range;
                distance += step;
                duration += taken;
            } else if (!isnan(step)) {
                own.count++;
                if (step > 2 * fastest * taken)
                    own = (jumps){own.count, k, row, axis};
                fastest = fmax(fastest, step / taken);
            }
            if (!isnan(x)) {
                latest[k].position = x;
                latest[k].time = now;
            }
        }
        TRY(monitor_step(monitor, t->particles / 2 + 1, PROGRESS_UNKNOWN));
    }
    if (own.count > 0 && own.count <= steps && STEPS_PER_MIDDLING_STEP * middling <= steps &&
        fastest * duration > TIMES_FASTER * distance)
        *found = own;

    return DYN_OK;
}

dyn_status find_jumps(jumps *found, trajectories paths, dyn_monitor *monitor) {
    *found = (jumps){0};
    scale s = {paths};
    for (size_t k = 0; k < COUNT_OF(s.powers); k++)
        s.powers[k] = pow(10, (double)k - MOST_NUMERAL_EXPONENT);
    extent along[AXES];
    for (plane_axis axis = AXIS_X; axis < AXES; axis++)
        TRY(measure(&along[axis], &s, axis, monitor));
    for (plane_axis axis = AXIS_X; axis < AXES && found->count == 0; axis++)
        if (FLATTEST * along[axis].range > along[1 - axis].range &&
            along[axis].longest_step >= shortest_jump * along[axis].range)
            TRY(find_along(found, &s, axis, along[axis].range, monitor));
    return DYN_OK;
}
