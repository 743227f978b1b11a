/* Measured foliations with rational coordinates. Every formula is homogeneous, so a foliation is a
 * multicurve over a common denominator (the paper's Remark 15). */
#ifndef CORE_FOLIATIONS_FOLIATION_H
#define CORE_FOLIATIONS_FOLIATION_H

#include "core/curves/curve.h"

/* In lowest terms. */
typedef struct {
    dyn_curve *numerator;
    mpz_t denominator;
} foliation;

/* From 2n-4 reduced coordinates. */
dyn_status foliation_init(foliation *result, size_t n, const mpq_srcptr *coordinates);
void foliation_clear(foliation *f);

void foliation_coordinate(mpq_ptr result, const foliation *f, size_t index);

dyn_status foliation_act(foliation *result, const dyn_braid *braid, const foliation *f,
                         dyn_monitor *monitor);

/* If one of them is a multicurve, this is its measure. */
dyn_status foliation_intersection_number(mpq_ptr result, const foliation *first,
                                         const foliation *second, dyn_monitor *monitor);

#endif
