/* Whether a straight line can be trusted from each sample of new trajectories to the next. */
#ifndef LANG_OPERATIONS_STEPS_H
#define LANG_OPERATIONS_STEPS_H

#include "lang/runtime/diagnostics.h"

typedef struct {
    numeral sides[AXES]; /* that the positions wrap round, or 0 */
    bool is_said[AXES];  /* by the user, who then answers for any jump */
    bool is_longitude, were_typed;
    double bridge;        /* the most missing samples in a row */
    const char *footnote; /* to a message about a gap */
} step_rules;

/* Unwraps the paths, refuses a long gap or a jump, and crosses the other gaps. False after an
 * error. */
bool settle_steps(interpreter *in, span where, sample_table *t, const step_rules *rules);

#endif
