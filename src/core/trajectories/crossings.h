/* The braid that particles make. Only neighbours can be the next to change places, so the work is
 * the samples times the particles, plus the crossings. */
#ifndef CORE_TRAJECTORIES_CROSSINGS_H
#define CORE_TRAJECTORIES_CROSSINGS_H

#include "core/braids/braid.h"
#include "core/trajectories/signs.h"

typedef struct {
    letter_list moves; /* in the order of time */
    size_t *moves_by;  /* how many there have been, at each sample */

    /* The first two particles that are at one point, if any are. The above is then of no use. */
    bool has_collision;
    particle_pair colliding;
    mpq_t collision_time;
} crossings;

/* Clear it even after a failure. */
dyn_status crossings_init(crossings *c, trajectories paths, dyn_monitor *monitor);
void crossings_clear(crossings *c);

/* Calls `take` with the time of each move, in order. */
dyn_status crossing_times(void (*take)(void *data, mpq_srcptr time), void *data, const crossings *c,
                          trajectories paths, dyn_monitor *monitor);

#endif
