/* New trajectories from old, with the same names and account. */
#ifndef CORE_MOTION_COPIES_H
#define CORE_MOTION_COPIES_H

#include "core/motion/crossings.h"

/* Of `count` chosen particles, or with NULL of all. */
dyn_status copy_particles(sample_table **result, trajectories paths, const size_t *chosen,
                          size_t count, dyn_monitor *monitor);

/* Of every second sample, and the last. */
dyn_status copy_alternate_samples(sample_table **result, trajectories paths, dyn_monitor *monitor);

/* The same motion, with each step cut into equal parts. */
dyn_status subdivide_steps(sample_table **result, trajectories paths, size_t parts,
                           dyn_monitor *monitor);

typedef struct {
    size_t samples;      /* at which two particles are at one point */
    size_t first_sample; /* of those, from 0 */
    particle_pair first_pair;
    size_t first, count; /* the rows of the result in which every particle has a position */
} skipped_collisions;

/* Particles that are at one point in a sample go straight from their positions before it to those
 * after it. A sample in which that is so of them all is left out. */
dyn_status skip_collisions(sample_table **result, skipped_collisions *skipped, trajectories paths,
                           dyn_monitor *monitor);

#endif
