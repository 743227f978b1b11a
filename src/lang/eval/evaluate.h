/* Running resolved trees. An empty operand, NULL or false means that `flow` says what happened. */
#ifndef LANG_EVAL_EVALUATE_H
#define LANG_EVAL_EVALUATE_H

#include "lang/eval/resolve.h"
#include "lang/eval/small.h"
#include "lang/runtime/call.h"

#define HOT __attribute__((always_inline)) static inline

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

/* The same, for a use of the value. A function that has read a global may not then hide it. */
static inline operand variable_read(const interpreter *in, const node *variable) {
    const operand found = variable_value(in, variable);
    if (found.boxed != NULL && home_of(in, variable)->boxed == NULL)
        home_of(in, variable)->small = GLOBAL_WAS_READ;
    return found;
}

/* expression.c. Each gives a new reference. Only the first accepts a call that gives no value. */
operand evaluate_or_nothing(interpreter *in, const node *expression);
operand evaluate_chain(interpreter *in, const node *chain);
operand fail_no_value(interpreter *in, span where);

/* These take over their operands, which may be empty only for take_truth. */
operand combine(interpreter *in, span where, operation op, operand x, operand y);
bool take_truth(interpreter *in, span where, operand x, bool *truth);

/* call.c. A bare name such as `help` counts as a call with no arguments. */
operand evaluate_call(interpreter *in, const node *site);

HOT operand peek_at_leaf(const interpreter *in, const node *leaf) {
    return leaf->kind == NODE_INTEGER ? operand_small(leaf->integer) : *home_of(in, leaf);
}

/* Leaves, and pairs of them such as n - 1, are most of all nodes, and are not worth a call. */
HOT operand evaluate(interpreter *in, const node *expression) {
    if (expression->kind == NODE_INTEGER || expression->kind == NODE_VARIABLE) {
        const operand held = peek_at_leaf(in, expression);
        if (held.boxed != NULL)
            return operand_retain(held);
    } else if (expression->kind == NODE_CHAIN) {
        if ((expression->marks & MARK_PAIR) == 0)
            return evaluate_chain(in, expression);
        const operand x = peek_at_leaf(in, expression->children[0]);
        const operand y = peek_at_leaf(in, expression->children[1]);
        const operand quick =
            is_unboxed(x) && is_unboxed(y)
                ? combine_small(expression->children[1]->joined_by, x.small, y.small)
                : NO_OPERAND;
        return quick.boxed != NULL ? quick : evaluate_chain(in, expression);
    }
    const operand result = expression->kind == NODE_CALL ? evaluate_call(in, expression)
                                                         : evaluate_or_nothing(in, expression);
    return result.boxed != value_nothing() ? result : fail_no_value(in, expression->where);
}

HOT bool evaluate_condition(interpreter *in, const node *expression, bool *truth) {
    const operand x = evaluate(in, expression);
    *truth = x.boxed == value_boolean(true);
    return *truth || x.boxed == value_boolean(false) || take_truth(in, expression->where, x, truth);
}

/* The block that a conditional chooses. NULL if there is none, or after a failure. */
HOT const node *choose_branch(interpreter *in, const node *conditional) {
    size_t k = 0;
    for (bool truth = false; k + 1 < conditional->count; k += 2) {
        if (!evaluate_condition(in, conditional->children[k], &truth))
            return NULL;
        if (truth)
            return conditional->children[k + 1];
    }
    return k < conditional->count ? conditional->children[k] : NULL;
}

/* Like `evaluate`, for what a function gives back, which may be nothing. */
HOT operand evaluate_result(interpreter *in, const node *expression) {
    const bool has_value =
        expression->kind == NODE_CHAIN ||
        (expression->kind == NODE_VARIABLE && home_of(in, expression)->boxed != NULL);
    return has_value ? evaluate(in, expression) : evaluate_or_nothing(in, expression);
}

value *evaluate_value(interpreter *in, const node *expression);

/* statement.c */
bool execute(interpreter *in, const node *statement);

/* assign.c. The target is a variable, an item, or a list of targets. `assign` takes over `x`. */
bool execute_assignment(interpreter *in, const node *assignment);
bool assign(interpreter *in, const node *target, operand x);

/* named.c. `f` is a user's function, or if it is NULL, `b` is a builtin. */
value *evaluate_named_call(interpreter *in, const node *site, const value *f, const builtin *b);

/* call.c */
operand evaluate_application(interpreter *in, const node *application);

/* It may give nothing. */
value *call_function(interpreter *in, span where, const value *f, value *const *arguments,
                     size_t count);

/* f(x), which must give a value. */
value *apply_function(interpreter *in, span where, const value *f, value *x);

/* Checks the arguments first. */
value *call_builtin(const call *c);

/* For a builtin that is BUILTIN_UNEVALUATED. It may give nothing. */
value *evaluate_argument(const call *c, size_t index);

#endif
