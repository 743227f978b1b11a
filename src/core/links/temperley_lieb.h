/* Representations of the braid group that factor through the Temperley-Lieb algebra. A basis vector
 * joins some pairs of the n punctures by caps that do not cross, and leaves the others free,
 * outside every cap. With one cap this is the reduced Burau representation.
 *
 * Generator j changes only the rows of the vectors with a cap on j and j+1. It multiplies each by
 * -t, and adds multiples of the rows whose vectors become that one when the cap is put on. */
#ifndef CORE_LINKS_TEMPERLEY_LIEB_H
#define CORE_LINKS_TEMPERLEY_LIEB_H

#include "core/support/base.h"

enum { MOST_STRANDS_WITH_CAPS = 31 };

/* Row `target` gets t^power times row `source`; under the inverse, t^(power - 1). If they are one
 * row, this is its multiplication by -t, or -1/t, which comes before what is added to it. */
typedef struct {
    uint32_t target, source;
    int32_t power;
} row_step;

typedef struct {
    size_t dimension;
    size_t *first_step; /* of generator j, for j from 1 to n */
    row_step *steps;
    size_t count, capacity;
} module;

module burau_module(size_t n);
module module_with_caps(size_t n, size_t caps);
void module_clear(module *m);

#endif
