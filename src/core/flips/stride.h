/* Flips chosen from the leading word of long weights, and collected in a small matrix, as in
 * Lehmer's gcd. A flip is made only if the leading words settle its maximum. */
#ifndef CORE_FLIPS_STRIDE_H
#define CORE_FLIPS_STRIDE_H

#include "core/flips/triangulation.h"

/* A curve misses a corner of some triangle at each vertex, so its weights are given by those of
 * about 2n-4 free edges. Matrices on those alone are several times quicker to multiply. */
typedef struct {
    size_t edges, count; /* of all the edges, and of the free ones */
    size_t *free;
    int32_t *rows; /* for each edge, its weight as a combination of the free ones; `edges` apart */
    int32_t *step; /* after a stride: the same, in terms of the edges that were free before it */
    int64_t *weights, *norms;
    bool *missed; /* the corner opposite each side */
    bool is_growing;
} basis;

/* For exact weights, one for each edge. */
void basis_init(basis *c, const side_t *next, mpz_srcptr weights, size_t edges);
void basis_clear(basis *c);

/* How many bits the values given to a stride should have. */
size_t basis_bits(const basis *c);

/* The first basis is of the curve to simplify, and any other of a second curve. values[k] are the
 * free weights of basis k, at any one scale, each to within 2. Gives how many flips it made. */
size_t stride(side_t *next, basis *bases, const int64_t *const *values, size_t count);

/* A stride of this many flips has met a long spiral. */
enum { LONGEST_STRIDE = 1 << 15 };

#endif
