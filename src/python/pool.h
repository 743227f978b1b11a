/* Which interpreter does the work. One, the home, has the variables and the random source, and
 * takes one visit at a time. All other work gets a spare, so threads can run side by side. The GIL
 * guards the pool. */
#ifndef PYTHON_POOL_H
#define PYTHON_POOL_H

#include "python/guest.h"

void pool_start(void);

/* A guest that has begun its visit. It may wait for the home. */
guest *visit_start(bool at_home, PyObject *listener);

/* Takes over `result`, and gives it to Python; or if it is NULL, the last thing shown. */
PyObject *visit_finish(guest *g, run_outcome outcome, value *result);

/* For a builtin that needs no home, and must give a value. */
value *call_for_value(const char *name, value *argument);

#endif
