/* A stretch of a motion, as the flips or the letters that carry a curve through it. */
#ifndef CORE_MIXING_LEGS_H
#define CORE_MIXING_LEGS_H

#include "core/mixing/kinetic.h"
#include "core/motion/crossings.h"

/* A motion in the order in which it is followed. Samples count from 0 in that order. */
typedef struct {
    trajectories paths;
    bool backwards;
    const size_t *stops; /* the samples at which the curve is wanted, increasing */
    size_t stop_count;
    bool stops_on_mesh; /* as weights on Delaunay's triangulation, rather than as coordinates */
} journey;

static inline size_t journey_row(const journey *j, size_t sample) {
    return j->paths.first + (j->backwards ? j->paths.count - 1 - sample : sample);
}

/* The index of the first stop that is not before this sample. */
size_t first_stop_from(const journey *j, size_t sample);

typedef struct {
    size_t from, to; /* samples */

    /* By flips, from the particles in a row to the same. */
    uint32_t *first_order, *last_order; /* NULL if it is by crossings */
    side_list flips;
    size_t *flips_by; /* how many there have been at each of its stops on the mesh */

    crossings crossings; /* in the order of time, even on a journey backwards */
} leg;

typedef struct {
    leg *items;
    size_t count, capacity;
} leg_list;

void leg_list_clear(leg_list *legs);

/* These add legs that go from one sample to another, or end with one that has a collision. */
dyn_status add_crossings(leg_list *legs, const journey *j, size_t from, size_t to,
                         dyn_monitor *monitor);

/* By flips wherever they can be proved. It counts its steps in `steps_taken`. */
dyn_status add_flips(leg_list *legs, const journey *j, size_t from, size_t to,
                     atomic_size_t *steps_taken, dyn_monitor *monitor);

/* Roughly how many crossings the particles make. */
double foretell_crossings(trajectories paths);

#endif
