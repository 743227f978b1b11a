#ifndef DYNAMICS_PERIODIC_H
#define DYNAMICS_PERIODIC_H

#include "core/curves/curve.h"

/* A multicurve that a periodic braid fixes. It is empty if there is none, and NULL if there is one
 * but it was not found. */
dyn_status curves_of_periodic(dyn_curve **result, const dyn_braid *braid, size_t n,
                              dyn_monitor *monitor);

#endif
