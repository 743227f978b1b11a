/* Running syntax trees. NULL or false means that `flow` says what happened instead. */
#ifndef LANG_EVAL_EVALUATE_H
#define LANG_EVAL_EVALUATE_H

#include "lang/runtime/diagnostics.h"

/* expression.c. A new reference. Only evaluate_or_nothing accepts a call that gives no value. */
value *evaluate(interpreter *in, const node *expression);
value *evaluate_or_nothing(interpreter *in, const node *expression);
bool evaluate_condition(interpreter *in, const node *expression, bool *truth);

/* Whether the C stack has room for another level of evaluation. */
bool stack_has_room(interpreter *in, span where);

/* statement.c */
bool execute(interpreter *in, const node *statement);

/* assign.c */
bool execute_assignment(interpreter *in, const node *assignment);

/* call.c. A bare name such as `help` counts as a call with no arguments. */
value *evaluate_call(interpreter *in, const node *site);
value *fail_unknown_function(interpreter *in, span where, const name *n);

#endif
