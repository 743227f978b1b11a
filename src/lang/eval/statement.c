#include "lang/eval/evaluate.h"
#include "lang/eval/lists.h"
#include "lang/runtime/output.h"

__attribute__((noinline)) static void execute_expression(interpreter *in, const node *expression) {
    const operand result = evaluate_or_nothing(in, expression);
    if (result.boxed == NULL || result.boxed == value_nothing() ||
        (expression->marks & MARK_SHOWN) == 0) {
        operand_release(result);
        return;
    }
    operand *ans = &meaning_of(in->ans)->global;
    operand_release(*ans);
    *ans = operand_of(operand_boxed(result));
    output_value(in, expression->where, ans->boxed);
}

static void execute_if(interpreter *in, const node *conditional) {
    const node *branch = choose_branch(in, conditional);
    if (branch != NULL)
        execute(in, branch);
}

/* One pass of a loop's body, which is its last child. False when the loop is over. */
static inline bool execute_pass(interpreter *in, const node *loop) {
    if (execute(in, loop->children[loop->count - 1]))
        return keep_going(in, loop->where);
    const bool continuing = in->flow == FLOW_CONTINUE;
    if (continuing || in->flow == FLOW_BREAK)
        in->flow = FLOW_NORMAL;
    return continuing && keep_going(in, loop->where);
}

/* Kept out of line, so that an iterator is not in the stack frame of every statement. */
__attribute__((noinline)) static void execute_for(interpreter *in, const node *loop) {
    iterator it;
    bool going = iterator_init(&it, in, loop->children[1]);
    for (operand item; going && (item = iterator_next(&it)).boxed != NULL;)
        going = assign(in, loop->children[0], item) && execute_pass(in, loop);
    iterator_clear(&it);
}

__attribute__((noinline)) static void execute_while(interpreter *in, const node *loop) {
    for (bool going = true; going;)
        going =
            evaluate_condition(in, loop->children[0], &going) && going && execute_pass(in, loop);
}

static void execute_return(interpreter *in, const node *statement) {
    in->returned = statement->count == 0 ? operand_of(value_nothing())
                                         : evaluate_result(in, statement->children[0]);
    if (in->returned.boxed != NULL)
        in->flow = FLOW_RETURN;
}

bool execute(interpreter *in, const node *statement) {
    switch (statement->kind) {
    case NODE_ASSIGN:
    case NODE_UPDATE:
        return execute_assignment(in, statement);
    case NODE_BLOCK:
        if (stack_has_room(in, statement->where, 0))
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
    case NODE_GLOBAL:
        break;
    default:
        execute_expression(in, statement);
    }
    return in->flow == FLOW_NORMAL;
}
