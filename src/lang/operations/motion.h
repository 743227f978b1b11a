/* What trajectories do to the plane. Those that fail have reported it. */
#ifndef LANG_OPERATIONS_MOTION_H
#define LANG_OPERATIONS_MOTION_H

#include "core/trajectories/crossings.h"
#include "lang/runtime/diagnostics.h"

/* All of a new table, which it takes over, unless something has failed. */
value *trajectories_result(const interpreter *in, sample_table *t);

/* Fails at a collision too. Clear the crossings in any case. */
bool find_crossings(crossings *found, interpreter *in, span where, trajectories paths);

value *braid_of_motion(interpreter *in, span where, trajectories paths);

/* For a message: as a date, if the file had them. */
phrase time_phrase(const sample_table *t, mpq_srcptr time);

#endif
