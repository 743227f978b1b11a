/* How far a result can move when a foliation's coordinates are known only approximately. A
 * sensitivity is a K such that moving every reduced coordinate by at most ε moves the result by at
 * most Kε. docs/algorithms.md derives the constants. */
#ifndef CORE_FOLIATIONS_SENSITIVITY_H
#define CORE_FOLIATIONS_SENSITIVITY_H

#include "core/curves/curve.h"
#include "core/foliations/foliation.h"

/* Three multicurves that fill: the two sets of neighbouring pairs, and the curve about 2..n. */
enum { PROBES = 3 };
dyn_curve *probe_curve(size_t n, size_t which);

/* For the measure of any curve, as a multiple of that curve's crossings with the probes. */
double sensitivity_by_probes(size_t n);

/* For each coordinate of the image under this braid. */
dyn_status action_sensitivity(mpz_ptr result, const dyn_braid *braid, size_t n,
                              dyn_monitor *monitor);

/* Each true coordinate is within `radius` of the centre's. */
typedef struct {
    const foliation *centre;
    mpq_srcptr radius;
} foliation_ball;

/* How far their intersection number can be from that of the centres. */
dyn_status intersection_error(mpq_ptr result, foliation_ball x, foliation_ball y);

#endif
