/* The paper's algorithms, told step by step with every number. Long runs are cut, and say so. */
#ifndef LANG_TEACHING_EXPLAIN_H
#define LANG_TEACHING_EXPLAIN_H

#include "core/support/text.h"

/* The relaxation of `first`; or if `second` is not NULL, their intersection number. */
dyn_status explain(text *out, const dyn_curve *first, const dyn_curve *second,
                   dyn_monitor *monitor);

#endif
