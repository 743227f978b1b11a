/* Curves as polygons with exact corners, among punctures that may be anywhere. Those are numbered
 * by x and then y, which is their order along x + εy for a small ε. */
#ifndef CORE_OUTLINES_POLYGONS_H
#define CORE_OUTLINES_POLYGONS_H

#include "core/curves/curve.h"

typedef struct {
    mpq_srcptr x, y;
} exact_point;

typedef struct {
    exact_point *items;
    size_t count;
} point_list;

static inline void point_list_clear(point_list *points) {
    memory_free(points->items);
}

/* Puts them in order. DYN_INVALID, with a message, if two are at one point. */
dyn_status sort_punctures(point_list punctures, dyn_message *message);

/* As dyn_curve_from_gaps. The punctures are in order, and the polygon must not touch one. */
dyn_status curve_from_polygon(dyn_curve **result, point_list punctures, point_list corners,
                              dyn_message *message, dyn_monitor *monitor);

/* Gets each corner in turn, and whether it starts a new polygon. */
typedef dyn_status corner_visitor(void *data, exact_point corner, bool is_first);

/* One polygon for each component, counter-clockwise, and no two meet. DYN_TOO_LARGE at once if
 * there would be more than `most` corners. */
dyn_status visit_polygons(corner_visitor *visit, void *data, const dyn_curve *curve,
                          point_list punctures, size_t most, dyn_monitor *monitor);

#endif
