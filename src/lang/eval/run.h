/* Running a whole source, one statement at a time. */
#ifndef LANG_EVAL_RUN_H
#define LANG_EVAL_RUN_H

#include "lang/runtime/diagnostics.h"

/* Runs up to the first error, or with `past_errors` to the end. `flow` says how it went. */
void run_source(interpreter *in, source *input, bool past_errors);

/* The function that a definition such as "f(x) = x^2" would make, or NULL after an error. */
value *function_from_text(interpreter *in, const text *definition);

/* One value as a session writes it. No variable changes. */
value *value_from_saved_text(interpreter *in, const text *saved);

#endif
