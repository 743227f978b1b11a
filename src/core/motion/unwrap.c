#include "core/motion/unwrap.h"

#include <stdlib.h>

enum { CIRCLE = 360 };

typedef struct {
    double latest;    /* as it was given; NaN at first */
    double turns;     /* the sides that are added to it */
    double low, high; /* unwrapped */
} progress;

static dyn_status follow(progress *paths, sample_table *t, plane_axis axis, numeral side,
                         dyn_monitor *monitor) {
    const double length = numeral_roughly(t, side), most_turns = 0x1p40;
    for (size_t k = 0; k < t->particles; k++)
        paths[k] = (progress){NAN, 0, INFINITY, -INFINITY};
    for (size_t row = 0; row < t->rows && length > 0; row++) {
        numeral *x = row_at(t, row) + column_of(t, 0, axis);
        for (progress *p = paths; p < paths + t->particles; p++, x++) {
            if (!is_known(*x))
                continue;
            const double now = numeral_roughly(t, *x);
            if (fabs(now - p->latest) > length / 2)
                p->turns = fmax(-most_turns,
                                fmin(most_turns, p->turns - round((now - p->latest) / length)));
            const double unwrapped = now + p->turns * length;
            *p = (progress){now, p->turns, unwrapped < p->low ? unwrapped : p->low,
                            unwrapped > p->high ? unwrapped : p->high};
            *x = p->turns == 0 ? *x : numeral_plus(t, *x, (int64_t)p->turns, side);
        }
        TRY(monitor_step(monitor, t->particles, (double)row / (double)t->rows));
    }
    return DYN_OK;
}

dyn_status unwrap_paths(sample_table *t, const numeral sides[AXES], dyn_monitor *monitor) {
    OWNED_BLOCK progress *paths = memory_new(t->particles, sizeof *paths);
    TRY(follow(paths, t, AXIS_X, sides[AXIS_X], monitor));
    return follow(paths, t, AXIS_Y, sides[AXIS_Y], monitor);
}

static double bearing(const progress *p) {
    return p->low - CIRCLE * floor(p->low / CIRCLE);
}

static int by_bearing(const void *first, const void *second) {
    return (bearing(first) > bearing(second)) - (bearing(first) < bearing(second));
}

/* The middle of the widest band of meridians that meet no path, or NaN. */
static double free_meridian(const progress *paths, size_t count) {
    OWNED_BLOCK progress *sorted = memory_copy(paths, count, sizeof *paths);
    qsort(sorted, count, sizeof *sorted, by_bearing);
    double reach = -INFINITY, widest = 0, middle = NAN;
    for (size_t k = 0; k < 2 * count; k++) { /* the first lap finds what reaches into the second */
        const progress *p = &sorted[k % count];
        const double start = bearing(p) - (k < count ? CIRCLE : 0);
        if (k >= count && start - reach > widest) {
            widest = start - reach;
            middle = start - widest / 2;
        }
        reach = fmax(reach, start + p->high - p->low);
    }
    return middle;
}

dyn_status unwrap_longitudes(sample_table *t, dyn_monitor *monitor) {
    const numeral globe = numeral_of(t, (decimal){.digits = CIRCLE});
    OWNED_BLOCK progress *paths = memory_new(t->particles, sizeof *paths);
    TRY(follow(paths, t, AXIS_X, globe, monitor));
    double low = INFINITY, high = -INFINITY;
    for (size_t k = 0; k < t->particles; k++) {
        low = fmin(low, paths[k].low);
        high = fmax(high, paths[k].high);
    }
    const double cut = high - low < CIRCLE ? NAN : free_meridian(paths, t->particles);
    for (size_t k = 1; k < t->particles && !isnan(cut); k++) {
        const double turns =
            floor((paths[0].low - cut) / CIRCLE) - floor((paths[k].low - cut) / CIRCLE);
        for (size_t row = 0; row < t->rows && turns != 0; row++) {
            numeral *x = row_at(t, row) + column_of(t, k, AXIS_X);
            *x = is_known(*x) ? numeral_plus(t, *x, (int64_t)turns, globe) : *x;
        }
        TRY(monitor_step(monitor, t->rows, PROGRESS_UNKNOWN));
    }
    return DYN_OK;
}
