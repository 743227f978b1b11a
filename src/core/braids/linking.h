#ifndef CORE_BRAIDS_LINKING_H
#define CORE_BRAIDS_LINKING_H

#include "core/braids/braid.h"

/* The linking numbers of the closure's components, in the order of their least punctures, as a
 * square of *count rows. Free them even after a failure. */
dyn_status linking_numbers(mpz_ptr *result, size_t *count, const dyn_braid *braid, size_t n,
                           dyn_monitor *monitor);

#endif
