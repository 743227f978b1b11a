#ifndef CORE_DYNAMICS_STRUCTURE_FDTC_H
#define CORE_DYNAMICS_STRUCTURE_FDTC_H

#include "core/words/braid.h"

/* The fractional Dehn twist coefficient, for n >= braid_strands(braid). */
dyn_status braid_fdtc(mpq_ptr result, const dyn_braid *braid, size_t n, dyn_monitor *monitor);

#endif
