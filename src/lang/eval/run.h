/* Running a whole source, one statement at a time. */
#ifndef LANG_EVAL_RUN_H
#define LANG_EVAL_RUN_H

#include "lang/runtime/diagnostics.h"

/* Runs up to the first error. `flow` says how it ended. */
void run_source(interpreter *in, source *input);

#endif
