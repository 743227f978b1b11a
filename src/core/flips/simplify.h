/* Takes a multicurve apart: flips and jumps that lower its weights, until a component is short
 * enough to be traced and removed, and so on until nothing is left. */
#ifndef CORE_FLIPS_SIMPLIFY_H
#define CORE_FLIPS_SIMPLIFY_H

#include "core/flips/moves.h"

/* Gets the tape whenever it is full, and at the end. It rewinds the tape, or lets it grow. */
typedef dyn_status tape_reader(void *data, tape *t, dyn_monitor *monitor, double progress);

typedef struct {
    tape_reader *read; /* NULL lets the tape grow */
    void *data;
    bool every_spiral; /* several times slower, but then even a short one shows as a jump */
    bool leaping;      /* lets flips go unrecorded, once they are made on any passenger */
    weights *passenger;
} simplify_options;

/* Spends `w`, which is in the standard triangulation. `stalled` is set, and the moves are
 * incomplete, if they outnumber what the digits warrant. */
dyn_status simplify(bool *stalled, weights *w, tape *t, simplify_options options,
                    dyn_monitor *monitor);

#endif
