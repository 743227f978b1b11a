/* Many other curves at once, one in each lane of the processor's vectors. */
#ifndef CORE_FLIPS_LANES_H
#define CORE_FLIPS_LANES_H

#include "core/flips/moves.h"

/* A move is decoded once for several groups of lanes, which also hide the wait for its result. */
enum { LANES = 4, LANE_GROUPS = 8, CURVES_AT_ONCE = LANES * LANE_GROUPS };

/* A number for each curve of a group. The weights are LANE_GROUPS of these for each edge. */
typedef int64_t lanes_t __attribute__((vector_size(LANES * sizeof(int64_t))));

typedef enum { VECTORS_PORTABLE, VECTORS_AVX2 } vector_set;

/* The widest that this processor has. It has the narrower ones too. */
vector_set best_vectors(void);

/* Replays a list whose amounts are all words. A curve's crossings are -1 if it, or the curve in
 * the same lane of another group, overflowed. */
void carry_lanes(int64_t crossings[CURVES_AT_ONCE], lanes_t *w, const move_list *t,
                 vector_set vectors);

#endif
