#ifndef CORE_DYNAMICS_TRACKS_SINGULARITIES_H
#define CORE_DYNAMICS_TRACKS_SINGULARITIES_H

#include "core/dynamics/tracks/track.h"

/* The prongs at each of n punctures, then at the boundary, and then in increasing order at each
 * singularity inside the disk. */
typedef struct {
    uint32_t *prongs;
    size_t count;
} singularities;

/* For a foliation that fills, and its settled track. */
singularities find_singularities(const eigenfoliation *f, const track *t);

#endif
