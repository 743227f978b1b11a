/* Running resolved trees. An empty operand, NULL or false means that `flow` says what happened. */
#ifndef LANG_EVAL_EVALUATE_H
#define LANG_EVAL_EVALUATE_H

#include "lang/eval/resolve.h"
#include "lang/runtime/call.h"

#define NO_OPERAND ((operand){NULL, 0})

/* Whether the C stack has room for another level of evaluation, and for `bytes` more. */
static inline bool stack_has_room(interpreter *in, span where, size_t bytes) {
    return (uintptr_t)__builtin_frame_address(0) > in->stack_limit + bytes ||
           fail(in, where, "the calls here are nested too deeply for the stack");
}

/* Where an assignment to this name goes. */
static inline operand *home_of(const interpreter *in, const node *variable) {
    return variable->slot != 0 ? &in->locals[variable->slot] : &meaning_of(variable->name)->global;
}

/* An empty local has this as its `small` once the global has been read in its place. */
enum { GLOBAL_WAS_READ = 1 };

/* What the name holds, perhaps nothing. A local that is not yet assigned shows the global. */
static inline operand variable_value(const interpreter *in, const node *variable) {
    const operand own = *home_of(in, variable);
    return own.boxed != NULL ? own : meaning_of(variable->name)->global;
}

/* expression.c. Each gives a new reference. Only the first accepts a call that gives no value. */
operand evaluate_or_nothing(interpreter *in, const node *expression);
operand evaluate_compound(interpreter *in, const node *expression);
bool evaluate_condition(interpreter *in, const node *expression, bool *truth);

/* Takes over both operands. */
operand combine(interpreter *in, span where, operation op, operand x, operand y);

/* Half of all nodes are leaves, and they are not worth a call. */
static inline operand evaluate(interpreter *in, const node *expression) {
    if (expression->kind == NODE_INTEGER)
        return operand_small(expression->integer);
    if (expression->kind == NODE_VARIABLE) {
        const operand held = *home_of(in, expression);
        if (held.boxed != NULL)
            return operand_retain(held);
    }
    return evaluate_compound(in, expression);
}

static inline value *evaluate_value(interpreter *in, const node *expression) {
    return operand_boxed(evaluate(in, expression));
}

/* statement.c */
bool execute(interpreter *in, const node *statement);

/* assign.c. The target is a variable, an item, or a list of targets. `assign` takes over `x`. */
bool execute_assignment(interpreter *in, const node *assignment);
bool assign(interpreter *in, const node *target, operand x);

/* call.c. A bare name such as `help` counts as a call with no arguments. */
operand evaluate_call(interpreter *in, const node *site);
operand evaluate_application(interpreter *in, const node *application);

/* f(x), which must give a value. */
value *apply_function(interpreter *in, span where, const value *f, value *x);

/* Checks the arguments first. */
value *call_builtin(const call *c);

/* For a builtin that is BUILTIN_UNEVALUATED. It may give nothing. */
value *evaluate_argument(const call *c, size_t index);

#endif
