/* What a motion does to a curve: the same as its braid does, but in time that is linear in the
 * particles. */
#ifndef CORE_MIXING_FOLLOW_H
#define CORE_MIXING_FOLLOW_H

#include "core/mixing/legs.h"

/* The framed curve at one of a journey's stops: either its coordinates, or the other two. */
typedef struct {
    size_t stop;
    const dyn_curve *curve;
    const mesh *mesh;
    const weights *weights;
} snapshot;

typedef dyn_status stop_visitor(void *data, const snapshot *s, dyn_monitor *monitor);

/* Replaces a framed curve by its image, and visits each stop in turn. One on the mesh is missed if
 * particles are then too close for doubles. All these functions give DYN_INVALID if two meet. */
dyn_status follow_curve(dyn_curve **framed, const journey *j, stop_visitor *visit, void *data,
                        collision *met, dyn_monitor *monitor);

/* For a curve with a puncture for each particle. */
dyn_status act_by_motion(dyn_curve **result, trajectories paths, const dyn_curve *curve,
                         collision *met, dyn_monitor *monitor);

/* complexity_ratio of the motion's braid. */
dyn_status motion_complexity(mpq_ptr result, trajectories paths, collision *met,
                             dyn_monitor *monitor);

/* `count` samples, spread evenly from `first` to `last`, in a new block. */
size_t *spread_samples(size_t first, size_t last, size_t count);

#endif
