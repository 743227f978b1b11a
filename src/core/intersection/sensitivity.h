/* How far a result can move when a foliation's coordinates are known only approximately. Each
 * function gives a K such that moving every reduced coordinate by at most ε moves the result by at
 * most Kε. docs/algorithms.md derives the constants. */
#ifndef CORE_INTERSECTION_SENSITIVITY_H
#define CORE_INTERSECTION_SENSITIVITY_H

#include "core/curves/curve.h"

/* Three multicurves that fill: the two sets of neighbouring pairs, and the curve about 2..n. */
enum { PROBES = 3 };
dyn_curve *probe_curve(size_t n, size_t which);

/* For the measure of any curve, as a multiple of that curve's crossings with the probes. */
double sensitivity_by_probes(size_t n);

/* For the measure of this multicurve. */
dyn_status measure_sensitivity(mpz_ptr result, const dyn_curve *curve);

/* For measure_sensitivity itself, as a function of a foliation on n punctures. */
void sensitivity_of_sensitivity(mpz_ptr result, size_t n);

/* For each coordinate of the image under this braid. */
dyn_status action_sensitivity(mpz_ptr result, const dyn_braid *braid, size_t n,
                              dyn_monitor *monitor);

#endif
