/* The matrix of some letters near a curve of which only the leading digits are known.
 *
 * The letters move a range of m punctures. Its 2m-4 reduced coordinates may be long, but the other
 * four differ little from what those imply, since the strands that leave the range stay as few as
 * they were. So the matrix acts on the reduced coordinates and a 1, and the differences are kept
 * exactly. Then the ties that every curve has are ties between whole rows, and need no digits. */
#ifndef CORE_ACTION_LINEAR_RUN_H
#define CORE_ACTION_LINEAR_RUN_H

#include "core/algebra/matrix.h"

enum {
    MOST_RUN_PUNCTURES = 32,
    RUN_BITS = 44,    /* a run ends once an entry has about this many */
    OFFSET_BITS = 24, /* the most that it can start with */
    OFFSETS = 4,
};

typedef struct {
    const int32_t *letters;
    size_t left;              /* they act from letters[left - 1] back to letters[0] */
    size_t first, punctures;  /* the range, from 0 */
    int64_t offsets[OFFSETS]; /* of its first a, last a, first b and last b */
} run_of_letters;

/* Goes on through as many letters as are sure for every vector within 2^error_bits of `near` whose
 * last entry is positive. Leaves `result` as {0} if none is. */
void take_linear_run(matrix *result, run_of_letters *run, const matrix *near, size_t error_bits);

#endif
