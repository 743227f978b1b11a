#include "lang/eval/evaluate.h"
#include "lang/eval/lists.h"
#include "lang/eval/scope.h"
#include "lang/runtime/output.h"

static void execute_expression(interpreter *in, const node *expression) {
    value *result = evaluate_or_nothing(in, expression);
    if (result != NULL && result->kind != KIND_NOTHING && !expression->quiet && in->frame == 0) {
        scope_set(in, in->ans, value_retain(result));
        output_value(in, expression->where, result);
    }
    value_release(result);
}

static void execute_if(interpreter *in, const node *conditional) {
    size_t k = 0;
    for (; k + 1 < conditional->count; k += 2) {
        bool truth = false;
        if (!evaluate_condition(in, conditional->children[k], &truth))
            return;
        if (truth) {
            execute(in, conditional->children[k + 1]);
            return;
        }
    }
    if (k < conditional->count)
        execute(in, conditional->children[k]);
}

/* One pass of a loop's body. False when the loop is over. */
static bool execute_pass(interpreter *in, const node *loop) {
    if (execute(in, loop->children[1]))
        return keep_going(in, loop->where);
    const bool continuing = in->flow == FLOW_CONTINUE;
    if (continuing || in->flow == FLOW_BREAK)
        in->flow = FLOW_NORMAL;
    return continuing && keep_going(in, loop->where);
}

static void execute_for(interpreter *in, const node *loop) {
    iterator it;
    bool going = iterator_init(&it, in, loop->children[0]);
    for (value *item = NULL; going && (item = iterator_next(&it)) != NULL;) {
        scope_set(in, loop->name, item);
        going = execute_pass(in, loop);
    }
    iterator_clear(&it);
}

static void execute_while(interpreter *in, const node *loop) {
    for (bool going = true; going;)
        going =
            evaluate_condition(in, loop->children[0], &going) && going && execute_pass(in, loop);
}

static void execute_return(interpreter *in, const node *statement) {
    value *result =
        statement->count == 0 ? value_nothing() : evaluate_or_nothing(in, statement->children[0]);
    if (result != NULL) {
        in->returned = result;
        in->flow = FLOW_RETURN;
    }
}

bool execute(interpreter *in, const node *statement) {
    if (!stack_has_room(in, statement->where))
        return false;
    switch (statement->kind) {
    case NODE_ASSIGN:
        return execute_assignment(in, statement);
    case NODE_BLOCK:
        for (size_t k = 0; k < statement->count && in->flow == FLOW_NORMAL; k++)
            execute(in, statement->children[k]);
        break;
    case NODE_IF:
        execute_if(in, statement);
        break;
    case NODE_FOR:
        execute_for(in, statement);
        break;
    case NODE_WHILE:
        execute_while(in, statement);
        break;
    case NODE_BREAK:
        in->flow = FLOW_BREAK;
        break;
    case NODE_CONTINUE:
        in->flow = FLOW_CONTINUE;
        break;
    case NODE_RETURN:
        execute_return(in, statement);
        break;
    default:
        execute_expression(in, statement);
    }
    return in->flow == FLOW_NORMAL;
}
