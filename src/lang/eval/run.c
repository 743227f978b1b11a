#include "lang/eval/run.h"

#include "grammar/reader.h"
#include "lang/eval/evaluate.h"
#include "lang/files/session.h"

/* Takes over `statement`. With a `result` it is an expression, whose value is not shown. */
static void run_statement(interpreter *in, node *statement, value **result) {
    unit *const outer_unit = in->unit;
    operand *const outer_locals = in->locals;
    uint32_t slots = 0;
    in->unit = resolve(in, statement, &slots);
    in->locals = slots == 0 ? NULL : memory_zeroed(slots + 1, sizeof(operand));
    if (in->flow == FLOW_NORMAL && keep_going(in, statement->where)) {
        if (result != NULL)
            *result = evaluate_value(in, statement);
        else
            execute(in, statement);
    }
    for (size_t k = 1; k <= slots; k++)
        operand_release(in->locals[k]);
    memory_free(in->locals);
    unit_release(in->unit);
    in->locals = outer_locals;
    in->unit = outer_unit;
}

static void run_statements(interpreter *in, reader *r, bool past_errors) {
    bool failed = false;
    for (read_outcome outcome = READ_STATEMENT; outcome != READ_END && in->flow == FLOW_NORMAL;) {
        parse_result parsed;
        parsed.where = (span){0, 0};
        outcome = reader_next(r, &parsed);
        const uint32_t end = (uint32_t)in->source->text.length;
        const span mistake = outcome == READ_END ? (span){end, end} : parsed.where;
        const span where = outcome == READ_STATEMENT ? parsed.statement->where : mistake;
        /* Input that broke off may have cut this statement short, so it must not run. */
        if (keep_going(in, where) && in->source->problem != NULL)
            fail(in, (span){end, end}, "cannot read further: %s", in->source->problem);
        if (in->flow != FLOW_NORMAL)
            node_free(parsed.statement);
        else if (outcome == READ_STATEMENT)
            run_statement(in, parsed.statement, NULL);
        else if (outcome != READ_END)
            fail(in, parsed.where, "%s", parsed.message);
        /* A shortage of memory may have stopped the reader anywhere. */
        if (past_errors && in->flow == FLOW_ERROR && in->source->problem == NULL &&
            in->write_problem == 0 && (outcome == READ_STATEMENT || in->stop == STOP_NONE)) {
            failed = true;
            recover(in);
        }
    }
    if (failed && in->flow != FLOW_INTERRUPTED)
        in->flow = in->flow == FLOW_QUIT ? FLOW_QUIT_AFTER_ERROR : FLOW_ERROR;
}

void run_source(interpreter *in, source *input, bool past_errors) {
    source *const outer_source = in->source;
    const bool outer_is_saved = in->in_saved_session;
    in->source = input;
    reader *r = reader_new(input, &in->names);
    if (check_session(in))
        run_statements(in, r, past_errors);
    reader_free(r);
    in->in_saved_session = outer_is_saved;
    in->source = outer_source;
}

/* Takes over `statement`, which is NULL unless the text has exactly one. */
typedef value *statement_use(interpreter *in, node *statement);

static value *from_one_statement(interpreter *in, const char *name, const text *code,
                                 statement_use *use) {
    source *const outer_source = in->source;
    in->source = source_from_text(name, code->bytes, code->length, &in->stop);
    reader *r = reader_new(in->source, &in->names);
    parse_result parsed = {0}, rest = {0};
    const read_outcome outcome = reader_next(r, &parsed);
    value *result = NULL;
    if (outcome == READ_MISTAKE || outcome == READ_UNFINISHED) {
        fail(in, parsed.where, "%s", parsed.message);
    } else if (parsed.statement != NULL && reader_next(r, &rest) == READ_END) {
        result = use(in, parsed.statement);
    } else {
        node_free(parsed.statement);
        result = keep_going(in, (span){0, 0}) ? use(in, NULL) : NULL;
    }
    node_free(rest.statement);
    reader_free(r);
    source_release(in->source);
    in->source = outer_source;
    return result;
}

static value *as_definition(interpreter *in, node *tree) {
    if (tree == NULL || tree->kind != NODE_ASSIGN || tree->children[0]->kind != NODE_CALL) {
        node_free(tree);
        return fail(in, (span){0, 0},
                    "expected a builtin's name, or one definition such as f(x) = x^2");
    }
    uint32_t slots = 0;
    unit *u = resolve(in, tree, &slots);
    value *f = in->flow == FLOW_NORMAL && keep_going(in, tree->where)
                   ? value_function(tree->children[0]->name, u, tree)
                   : NULL;
    unit_release(u);
    return f;
}

value *function_from_text(interpreter *in, const text *definition) {
    return from_one_statement(in, "<function>", definition, as_definition);
}

static value *as_saved_value(interpreter *in, node *tree) {
    if (tree == NULL || !node_is_expression(tree)) {
        node_free(tree);
        return fail(in, (span){0, 0}, "this is not a saved value");
    }
    const bool outer_is_saved = in->in_saved_session;
    value *result = NULL;
    in->in_saved_session = true;
    run_statement(in, tree, &result);
    in->in_saved_session = outer_is_saved;
    return result;
}

value *value_from_saved_text(interpreter *in, const text *saved) {
    return from_one_statement(in, "<saved value>", saved, as_saved_value);
}
