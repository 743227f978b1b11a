/* The curves that a list of moves comes across, taken back to the standard triangulation. */
#ifndef CORE_FLIPS_RETRACE_H
#define CORE_FLIPS_RETRACE_H

#include "core/flips/moves.h"

typedef struct {
    dyn_curve *curve;
    mpz_t amount; /* of copies, or of twists */
} found_curve;

typedef struct {
    found_curve *items;
    size_t count, capacity;
} found_curves;

void found_curves_clear(found_curves *list);

/* Takes over the curve. */
void found_curves_add(found_curves *list, dyn_curve *curve, mpz_srcptr amount);

/* Each band of parallel components, or none if simplify stalls. */
dyn_status find_bands(found_curves *result, bool *stalled, const dyn_curve *curve,
                      dyn_monitor *monitor);

/* Up to `most` curves that this one spirals about, those with the most turns first. */
dyn_status find_spirals(found_curves *result, const dyn_curve *curve, size_t most,
                        dyn_monitor *monitor);

#endif
