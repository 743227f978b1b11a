#include <string.h>

#include "lang/eval/evaluate.h"
#include "lang/eval/lists.h"
#include "lang/eval/scope.h"
#include "lang/operations/operators.h"
#include "lang/runtime/call.h"
#include "lang/teaching/help.h"

bool stack_has_room(interpreter *in, span where) {
    return in->stack_start - (uintptr_t)__builtin_frame_address(0) < in->host.stack_bytes ||
           fail(in, where, "the calls here are nested too deeply for the stack");
}

static bool is_variable(const name *n) {
    return n->global != NULL;
}

static value *evaluate_variable(interpreter *in, const node *variable) {
    const name *n = variable->name;
    const value *found = scope_get(in, n);
    if (found != NULL)
        return value_retain(found);
    if (n->builtin != NULL && (n->builtin->flags & BUILTIN_BARE) != 0)
        return evaluate_call(in, variable);
    if (n->builtin != NULL || n->function != NULL)
        return fail(in, variable->where,
                    "%s is a function, and no variable has that name; call it as %s(...)",
                    n->spelling, n->spelling);
    static const char *const advice[][2] = {
        {"ans", "it is the last value shown, and none has been"},
        {"dyn", "if this line was pasted, leave out the prompt"},
        {"exit", "to leave, type quit"},
        {"True", "write true"},
        {"False", "write false"},
    };
    for (size_t k = 0; k < COUNT_OF(advice); k++)
        if (strcmp(n->spelling, advice[k][0]) == 0)
            return fail(in, variable->where, "%s is not defined; %s", n->spelling, advice[k][1]);
    const name *similar = name_suggest(&in->names, n->spelling, is_variable);
    if (similar != NULL)
        return fail(in, variable->where, "%.80s is not defined; did you mean %s?", n->spelling,
                    similar->spelling);
    return fail(in, variable->where,
                "%.80s is not defined; give it a value first, with %.80s = ...", n->spelling,
                n->spelling);
}

static bool require_boolean(interpreter *in, span where, const value *v) {
    return v->kind == KIND_BOOLEAN ||
           fail(in, where, "expected true or false, but this is %s", kinds_phrase(v->kind).words);
}

bool evaluate_condition(interpreter *in, const node *expression, bool *truth) {
    value *v = evaluate(in, expression);
    const bool sound = v != NULL && require_boolean(in, expression->where, v);
    if (sound)
        *truth = v->truth;
    value_release(v);
    return sound;
}

/* Combines the value so far with operand k of a chain. */
static value *extend_chain(interpreter *in, const node *chain, size_t k, const value *left) {
    const node *operand = chain->children[k];
    const uint32_t start = chain->children[0]->where.start;
    if (operand->joined_by == OP_AND || operand->joined_by == OP_OR) {
        if (!require_boolean(in, (span){start, chain->children[k - 1]->where.end}, left))
            return NULL;
        bool truth = left->truth;
        const bool settled = truth == (operand->joined_by == OP_OR);
        return settled || evaluate_condition(in, operand, &truth) ? value_boolean(truth) : NULL;
    }
    value *right = evaluate(in, operand);
    if (right == NULL)
        return NULL;
    value *result = operate(in, (span){start, operand->where.end}, operand->joined_by, left, right);
    value_release(right);
    return result;
}

static value *evaluate_chain(interpreter *in, const node *chain) {
    value *result = evaluate(in, chain->children[0]);
    for (size_t k = 1; k < chain->count && result != NULL; k++) {
        value *next = extend_chain(in, chain, k, result);
        value_release(result);
        result = next;
    }
    return result;
}

static value *evaluate_sign(interpreter *in, const node *sign) {
    value *operand = evaluate(in, sign->children[0]);
    if (operand == NULL)
        return NULL;
    value *result = NULL;
    if (!value_is(operand, KINDS_NUMBER))
        fail(in, sign->where, "only a number takes a sign, but this is %s%s",
             kinds_phrase(operand->kind).words,
             operand->kind == KIND_BRAID ? "; its inverse is b^-1" : "");
    else
        result = sign->kind == NODE_NEGATE ? negate(operand) : value_retain(operand);
    value_release(operand);
    return result;
}

value *evaluate_or_nothing(interpreter *in, const node *expression) {
    if (!stack_has_room(in, expression->where) || !keep_going(in, expression->where))
        return NULL;
    bool truth = false;
    switch (expression->kind) {
    case NODE_CONSTANT:
        return value_retain(expression->constant);
    case NODE_VARIABLE:
        return evaluate_variable(in, expression);
    case NODE_CALL:
        return evaluate_call(in, expression);
    case NODE_LIST:
        return evaluate_list(in, expression);
    case NODE_COMPREHENSION:
        return evaluate_comprehension(in, expression);
    case NODE_INDEX:
        return evaluate_index(in, expression);
    case NODE_RANGE:
        return evaluate_range(in, expression);
    case NODE_CHAIN:
        return evaluate_chain(in, expression);
    case NODE_NOT:
        return evaluate_condition(in, expression->children[0], &truth) ? value_boolean(!truth)
                                                                       : NULL;
    case NODE_HELP:
        return show_help(in, expression->where, expression->name);
    default:
        return evaluate_sign(in, expression);
    }
}

value *evaluate(interpreter *in, const node *expression) {
    value *result = evaluate_or_nothing(in, expression);
    if (result == NULL || result->kind != KIND_NOTHING)
        return result;
    value_release(result);
    return fail(in, expression->where, "this gives no value to use here");
}
