/* Finds a particle that leaves a periodic box at one side and comes back at the other. */
#ifndef CORE_MOTION_JUMPS_H
#define CORE_MOTION_JUMPS_H

#include "core/motion/samples.h"

typedef struct {
    size_t count;         /* 0 if no step looks like one */
    size_t particle, row; /* at which the first of the fastest ends */
    plane_axis axis;
} jumps;

/* A jump is a step across nearly all the ground that the particles cover, where most steps are
 * short and much slower, and hardly any are in between. Only cells that were given count. */
dyn_status find_jumps(jumps *found, trajectories paths, dyn_monitor *monitor);

#endif
