/* Variables. Outside functions they are global. Inside one, assigning makes a local, and reading
 * falls back to the global. A comprehension's variable is always its own. */
#ifndef LANG_EVAL_SCOPE_H
#define LANG_EVAL_SCOPE_H

#include "lang/runtime/interpreter.h"

/* The variable's value, or NULL. */
value *scope_get(const interpreter *in, const name *n);

/* Where an assignment to this name goes, which may hold NULL so far. */
value **scope_slot(interpreter *in, name *n);

/* These take over `v`. */
void scope_set(interpreter *in, name *n, value *v);
void scope_bind(interpreter *in, name *n, value *v); /* a new local, until scope_unwind */

/* Drops the locals made since `hidden_count` was `mark`. */
void scope_unwind(interpreter *in, size_t mark);

#endif
