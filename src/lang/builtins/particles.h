/* The builtins that go by particles' names. Their records are with those of trajectories. */
#ifndef LANG_BUILTINS_PARTICLES_H
#define LANG_BUILTINS_PARTICLES_H

#include "lang/builtins/arguments.h"

/* By the list that an argument is. A failure has been reported. */
void name_particles(sample_table *t, const call *c, size_t index);

/* The particles of the first argument that a list names, in a new block even after a failure. The
 * list is argument `index`, or made from it. */
size_t *particles_named(const call *c, size_t index, const value *list);

/* One of the first argument's samples, from 0. */
bool sample_argument(size_t *sample, const call *c, size_t index);

value *run_particles(const call *c);
value *run_positions(const call *c);
value *run_select(const call *c);
value *run_skip_collisions(const call *c);
value *explain_trajectories(const call *c);

#endif
