/* Quick invariants of conjugacy. They can show that two braids are not conjugate, but never that
 * they are.
 */
#ifndef CORE_DYNAMICS_CONJUGACY_INVARIANTS_H
#define CORE_DYNAMICS_CONJUGACY_INVARIANTS_H

#include "core/words/braid.h"

/* Each is a hash, of what it is named after. */
typedef struct {
    uint64_t writhe, cycle_lengths;
    uint64_t burau_traces; /* 0 unless asked for */
} invariants;

bool affords_traces(const dyn_braid *braid, size_t n);

dyn_status find_invariants(invariants *result, const dyn_braid *braid, size_t n, bool with_traces,
                           dyn_monitor *monitor);

#endif
