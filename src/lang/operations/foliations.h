/* Measured foliations as values, with exact or real coordinates. A function that can fail reports
 * it and gives NULL. */
#ifndef LANG_OPERATIONS_FOLIATIONS_H
#define LANG_OPERATIONS_FOLIATIONS_H

#include "lang/runtime/diagnostics.h"

/* Of a foliation or a multicurve, as a list that is not shared. If that is stopped, `flow` says so
 * and the list is short. */
value *coordinates_of(interpreter *in, span where, const value *x);

/* From a list of 2n-4 numbers. */
value *foliation_from(interpreter *in, span where, const value *coordinates);

value *foliation_scaled(interpreter *in, span where, const value *factor, const value *f);
value *foliation_divided(interpreter *in, span where, const value *f, const value *divisor);
value *foliation_image(interpreter *in, span where, const dyn_braid *braid, const value *f);

/* i(x, y), for foliations or multicurves on one disk. */
value *foliation_intersection(interpreter *in, span where, const value *x, const value *y);

#endif
