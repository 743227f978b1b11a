#include "lang/eval/evaluate.h"
#include "lang/eval/lists.h"
#include "lang/operations/operators.h"
#include "lang/runtime/room.h"
#include "lang/teaching/advice.h"
#include "lang/teaching/help.h"
#include "lang/values/function_text.h"

static operand evaluate_variable(interpreter *in, const node *variable) {
    const operand found = variable_read(in, variable);
    if (found.boxed != NULL)
        return operand_retain(found);
    const meaning *m = meaning_of(variable->name);
    if (m->function != NULL)
        return operand_of(value_retain(m->function));
    if (m->builtin == NULL)
        return operand_of(fail_unknown_variable(in, variable->where, variable->name));
    return (m->builtin->flags & BUILTIN_BARE) != 0
               ? evaluate_call(in, variable)
               : operand_of(value_function(variable->name, NULL, NULL));
}

/* A local that has no value yet is captured as nothing. */
static value *evaluate_lambda(interpreter *in, const node *lambda) {
    value *f = value_function(NULL, in->unit, lambda);
    if (lambda->count > FIRST_CAPTURE)
        f->function.captured = list_new(lambda->count - FIRST_CAPTURE);
    for (size_t k = FIRST_CAPTURE; k < lambda->count && in->flow == FLOW_NORMAL; k++) {
        variable_read(in, lambda->children[k]);
        const operand held = *home_of(in, lambda->children[k]);
        list_append(in, lambda->where, f->function.captured,
                    held.boxed == NULL ? value_nothing() : operand_boxed(operand_retain(held)));
    }
    return unless_failed(in, f);
}

bool take_truth(interpreter *in, span where, operand x, bool *truth) {
    *truth = x.boxed == value_boolean(true);
    if (*truth || x.boxed == value_boolean(false))
        return true;
    if (x.boxed != NULL)
        fail(in, where, "expected true or false, but this is %s",
             kinds_phrase(x.boxed->kind).words);
    operand_release(x);
    return false;
}

operand combine(interpreter *in, span where, operation op, operand x, operand y) {
    long first = 0, second = 0;
    operand result = operand_as_long(x, &first) && operand_as_long(y, &second)
                         ? combine_small(op, first, second)
                         : NO_OPERAND;
    if (result.boxed == NULL) {
        x = operand_of(operand_boxed(x));
        y = operand_of(operand_boxed(y));
        if (keep_going(in, where))
            result.boxed = counted_as_work(in, operate(in, where, op, x.boxed, y.boxed));
    }
    operand_release(x);
    operand_release(y);
    return result;
}

/* Combines the truth so far, which it takes over, with operand k of a chain. */
static operand extend_logic(interpreter *in, const node *chain, size_t k, operand left) {
    const span so_far = {chain->children[0]->where.start, chain->children[k - 1]->where.end};
    bool truth = false;
    if (!take_truth(in, so_far, left, &truth))
        return NO_OPERAND;
    const bool settled = truth == (chain->children[k]->joined_by == OP_OR);
    return settled || evaluate_condition(in, chain->children[k], &truth) ? truth_operand(truth)
                                                                         : NO_OPERAND;
}

operand evaluate_chain(interpreter *in, const node *chain) {
    if (!stack_has_room(in, chain->where, 0))
        return NO_OPERAND;
    operand left = evaluate(in, chain->children[0]);
    for (size_t k = 1; k < chain->count && left.boxed != NULL; k++) {
        const node *next = chain->children[k];
        if (next->joined_by <= OP_AND) {
            left = extend_logic(in, chain, k, left);
            continue;
        }
        const operand right = evaluate(in, next);
        if (right.boxed == NULL) {
            operand_release(left);
            return NO_OPERAND;
        }
        const operand quick = is_unboxed(left) && is_unboxed(right)
                                  ? combine_small(next->joined_by, left.small, right.small)
                                  : NO_OPERAND;
        left = quick.boxed != NULL
                   ? quick
                   : combine(in, (span){chain->children[0]->where.start, next->where.end},
                             next->joined_by, left, right);
    }
    return left;
}

static operand evaluate_sign(interpreter *in, const node *sign) {
    const operand x = evaluate(in, sign->children[0]);
    if (x.boxed == NULL || (sign->kind == NODE_POSITIVE &&
                            value_is(x.boxed, KINDS_NUMBER | KIND_POLYNOMIAL | KIND_MATRIX)))
        return x;
    if (is_unboxed(x) || value_is(x.boxed, KINDS_ALGEBRAIC))
        return combine(in, sign->where, OP_SUBTRACT, operand_small(0), x);
    if (x.boxed->kind == KIND_MATRIX)
        return combine(in, sign->where, OP_MULTIPLY, operand_small(-1), x);
    value *result = value_is(x.boxed, KINDS_NUMBER)
                        ? counted_as_work(in, negate(x.boxed))
                        : fail(in, sign->where, "only a number takes a sign, but this is %s%s",
                               kinds_phrase(x.boxed->kind).words,
                               x.boxed->kind == KIND_BRAID ? "; its inverse is b^-1" : "");
    operand_release(x);
    return operand_of(result);
}

operand evaluate_or_nothing(interpreter *in, const node *expression) {
    if (!stack_has_room(in, expression->where, 0))
        return NO_OPERAND;
    bool truth = false;
    switch (expression->kind) {
    case NODE_INTEGER:
        return operand_small(expression->integer);
    case NODE_NUMBER:
    case NODE_STRING:
        return operand_of(value_retain(in->unit->constants->items[expression->slot]));
    case NODE_TRUTH:
        return truth_operand(expression->integer != 0);
    case NODE_VARIABLE:
        return evaluate_variable(in, expression);
    case NODE_CALL:
        return evaluate_call(in, expression);
    case NODE_APPLY:
        return evaluate_application(in, expression);
    case NODE_LAMBDA:
        return operand_of(evaluate_lambda(in, expression));
    case NODE_LIST:
        return operand_of(evaluate_list(in, expression));
    case NODE_COMPREHENSION:
        return operand_of(evaluate_comprehension(in, expression));
    case NODE_INDEX:
        return operand_of(evaluate_index(in, expression));
    case NODE_RANGE:
        return operand_of(evaluate_range(in, expression));
    case NODE_CHAIN:
        return evaluate_chain(in, expression);
    case NODE_NOT:
        return evaluate_condition(in, expression->children[0], &truth) ? truth_operand(!truth)
                                                                       : NO_OPERAND;
    case NODE_REFUSED:
        return operand_of(fail(in, expression->where, "%s", expression->string->bytes));
    case NODE_HELP:
        return operand_of(
            expression->count == 0
                ? show_help(in, expression->where, expression->name)
                : search_help(in, expression->where, expression->children[0]->string));
    default:
        return evaluate_sign(in, expression);
    }
}

operand fail_no_value(interpreter *in, span where) {
    return operand_of(fail(in, where, "this gives no value to use here"));
}

value *evaluate_value(interpreter *in, const node *expression) {
    return operand_boxed(evaluate(in, expression));
}
