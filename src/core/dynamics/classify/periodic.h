#ifndef CORE_DYNAMICS_CLASSIFY_PERIODIC_H
#define CORE_DYNAMICS_CLASSIFY_PERIODIC_H

#include "core/curves/curve.h"

/* A multicurve that a periodic braid fixes. It is empty if there is none. */
dyn_status curves_of_periodic(dyn_curve **result, const dyn_braid *braid, size_t n,
                              dyn_monitor *monitor);

#endif
