#ifndef CORE_LINKS_LINKING_H
#define CORE_LINKS_LINKING_H

#include "core/algebra/matrix.h"
#include "core/words/braid.h"

/* The linking numbers of the closure's components, in the order of their least punctures. */
dyn_status linking_numbers(matrix *result, const dyn_braid *braid, size_t n, dyn_monitor *monitor);

#endif
