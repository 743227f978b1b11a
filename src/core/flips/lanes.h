/* Many other curves at once, one in each lane of the processor's vectors. */
#ifndef CORE_FLIPS_LANES_H
#define CORE_FLIPS_LANES_H

#include "core/flips/moves.h"

enum { LANES = 16, LANES_ALIGNMENT = 64 };

/* A number for each curve. Their weights are one of these for each edge. */
typedef struct {
    _Alignas(LANES_ALIGNMENT) int64_t lane[LANES];
} lanes_t;

typedef enum { VECTORS_PORTABLE, VECTORS_AVX2, VECTORS_AVX512 } vector_set;

/* The widest that this processor has. It has the narrower ones too. */
vector_set best_vectors(void);

/* Replays a list whose amounts are all words. A lane's crossings are -1 if it overflowed. */
void carry_lanes(int64_t *crossings, lanes_t *w, const move_list *t, vector_set vectors);

#endif
