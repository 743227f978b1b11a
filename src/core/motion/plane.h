/* Points of the plane as doubles, for estimates and pictures. */
#ifndef CORE_MOTION_PLANE_H
#define CORE_MOTION_PLANE_H

#include <math.h>

typedef struct {
    double x, y;
} plane_point;

static inline plane_point displacement(plane_point from, plane_point to) {
    return (plane_point){to.x - from.x, to.y - from.y};
}

static inline plane_point moved_by(plane_point from, double times, plane_point step) {
    return (plane_point){from.x + times * step.x, from.y + times * step.y};
}

static inline double cross_product(plane_point u, plane_point v) {
    return u.x * v.y - u.y * v.x;
}

static inline double dot_product(plane_point u, plane_point v) {
    return u.x * v.x + u.y * v.y;
}

typedef struct {
    plane_point low, high;
} plane_box;

#define EMPTY_BOX ((plane_box){{INFINITY, INFINITY}, {-INFINITY, -INFINITY}})

static inline void widen_box(plane_box *box, plane_point p) {
    box->low.x = p.x < box->low.x ? p.x : box->low.x;
    box->low.y = p.y < box->low.y ? p.y : box->low.y;
    box->high.x = p.x > box->high.x ? p.x : box->high.x;
    box->high.y = p.y > box->high.y ? p.y : box->high.y;
}

static inline plane_point box_centre(plane_box box) {
    return moved_by(box.low, 0.5, displacement(box.low, box.high));
}

/* Half its longer side. */
static inline double box_radius(plane_box box) {
    return fmax(box.high.x - box.low.x, box.high.y - box.low.y) / 2;
}

#endif
