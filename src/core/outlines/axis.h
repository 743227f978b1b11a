/* A multicurve written out: the points at which it crosses the diameter, and the arcs between them.
 * The punctures cut the diameter into the gaps 0..n. */
#ifndef CORE_OUTLINES_AXIS_H
#define CORE_OUTLINES_AXIS_H

#include "core/curves/curve.h"

typedef enum { UPPER, LOWER } half_plane;

typedef struct {
    uint32_t gap;
    uint32_t partner[2]; /* the other end of its arc in each half-plane */
    uint32_t depth[2];   /* how many arcs pass outside that one */
} axis_point;

typedef struct {
    size_t n, count;
    axis_point *points;   /* from left to right */
    uint32_t *first;      /* point of each gap, and then `count` */
    uint32_t *passing[2]; /* the arcs above and below each puncture, from 0 */
    size_t length;        /* the points, and all those passings */
} axis_points;

/* DYN_TOO_LARGE if there are more than `most` points. */
dyn_status axis_points_init(axis_points *result, const dyn_curve *curve, size_t most,
                            dyn_monitor *monitor);
void axis_points_clear(axis_points *a);

#endif
