/* Measured foliations as values. Each function gives a new value, or reports and gives NULL. */
#ifndef LANG_FOLIATIONS_H
#define LANG_FOLIATIONS_H

#include "lang/diagnostics.h"

enum { KINDS_FOLIATION = KIND_FOLIATION };

/* These two take a multicurve as well, and cannot fail. */
size_t punctures_of(const value *x);
value *coordinates_of(const value *x);

/* From a list of 2n-4 numbers. */
value *foliation_from(interpreter *in, span where, const value *coordinates);

value *foliation_scaled(interpreter *in, span where, const value *factor, const value *f);
value *foliation_image(interpreter *in, span where, const dyn_braid *braid, const value *f);

/* i(f, x), for a multicurve x on the same disk. */
value *foliation_intersection(interpreter *in, span where, const value *f, const value *x);

#endif
