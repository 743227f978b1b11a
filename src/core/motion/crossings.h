/* The braid that particles make. Only neighbours can be the next to change places, so the work is
 * the samples times the particles, plus the crossings. */
#ifndef CORE_MOTION_CROSSINGS_H
#define CORE_MOTION_CROSSINGS_H

#include "core/motion/signs.h"
#include "core/words/braid.h"

/* The first two particles that are at one point, if any are. */
typedef struct {
    bool happens;
    particle_pair pair;
    mpq_t time;
} collision;

static inline void collision_init(collision *c) {
    c->happens = false;
    mpq_init(c->time);
}

static inline void collision_clear(collision *c) {
    mpq_clear(c->time);
}

/* Declares one that has not happened. */
#define COLLISION(name)                                                                            \
    OWNED(collision)(name);                                                                        \
    collision_init(&(name))

static inline void collision_set(collision *c, const collision *from) {
    c->happens = from->happens;
    c->pair = from->pair;
    mpq_set(c->time, from->time);
}

typedef struct {
    letter_list moves;   /* in the order of time */
    size_t *moves_by;    /* how many there have been, at each sample */
    collision collision; /* after which the rest is of no use */
} crossings;

dyn_status crossings_init(crossings *c, trajectories paths, dyn_monitor *monitor);
void crossings_clear(crossings *c);

/* Calls `take` with the time of each move, in order. */
dyn_status crossing_times(void (*take)(void *data, mpq_srcptr time), void *data, const crossings *c,
                          trajectories paths, dyn_monitor *monitor);

/* From left to right at one row, in a new block. */
uint32_t *particles_in_order(const sample_table *table, size_t row);

/* Visits the particles from left to right at each sample in turn. `meets_next` is whether the one
 * in each place is at the same point as the one after it. */
typedef void order_visitor(void *data, size_t sample, const uint32_t *particle_at,
                           const bool *meets_next);
dyn_status visit_orders(order_visitor *visit, void *data, trajectories paths, dyn_monitor *monitor);

#endif
