#include "core/motion/unwrap.h"

#include <stdlib.h>

enum { CIRCLE = 360 };

typedef struct {
    double latest[AXES]; /* as it was given; NaN at first */
    double turns[AXES];  /* the edges that are added to it */
    double low, high;    /* of x, unwrapped */
} progress;

static double turns_in(double step, double side) {
    return side > 0 && fabs(step) > side / 2 ? fmax(-0x1p40, fmin(0x1p40, round(step / side))) : 0;
}

static dyn_status follow(progress *paths, sample_table *t, const periodic_box *boxes, size_t count,
                         dyn_monitor *monitor) {
    for (size_t k = 0; k < t->particles; k++)
        paths[k] = (progress){{NAN, NAN}, {0, 0}, INFINITY, -INFINITY};
    for (size_t row = 0; row < t->rows; row++) {
        const periodic_box *box = &boxes[count > 1 ? row : 0];
        const double width = numeral_roughly(t, box->sides[AXIS_X]),
                     height = numeral_roughly(t, box->sides[AXIS_Y]),
                     shear = numeral_roughly(t, box->shear);
        for (size_t k = 0; k < t->particles; k++) {
            numeral *x = row_at(t, row) + column_of(t, k, AXIS_X), *y = x + t->particles;
            if (!is_known(*x))
                continue;
            progress *p = &paths[k];
            const double now[AXES] = {numeral_roughly(t, *x), numeral_roughly(t, *y)};
            const double up = turns_in(now[AXIS_Y] - p->latest[AXIS_Y], height);
            p->turns[AXIS_Y] -= up;
            p->turns[AXIS_X] -= turns_in(now[AXIS_X] - p->latest[AXIS_X] - up * shear, width);
            memcpy(p->latest, now, sizeof now);
            const double unwrapped = now[AXIS_X] + p->turns[AXIS_X] * width;
            p->low = unwrapped < p->low ? unwrapped : p->low;
            p->high = unwrapped > p->high ? unwrapped : p->high;
            if (p->turns[AXIS_X] == 0 && p->turns[AXIS_Y] == 0)
                continue;
            *x = numeral_plus(t, *x, (int64_t)p->turns[AXIS_X], box->sides[AXIS_X]);
            *x = numeral_plus(t, *x, (int64_t)p->turns[AXIS_Y], box->shear);
            *y = numeral_plus(t, *y, (int64_t)p->turns[AXIS_Y], box->sides[AXIS_Y]);
        }
        TRY(monitor_step(monitor, t->particles, (double)row / (double)t->rows));
    }
    return DYN_OK;
}

dyn_status unwrap_paths(sample_table *t, const periodic_box *boxes, size_t count,
                        dyn_monitor *monitor) {
    OWNED_BLOCK progress *paths = memory_new(t->particles, sizeof *paths);
    return follow(paths, t, boxes, count, monitor);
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
    const periodic_box globe = {{numeral_of(t, (decimal){.digits = CIRCLE})}};
    OWNED_BLOCK progress *paths = memory_new(t->particles, sizeof *paths);
    TRY(follow(paths, t, &globe, 1, monitor));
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
            *x = is_known(*x) ? numeral_plus(t, *x, (int64_t)turns, globe.sides[AXIS_X]) : *x;
        }
        TRY(monitor_step(monitor, t->rows, PROGRESS_UNKNOWN));
    }
    return DYN_OK;
}
