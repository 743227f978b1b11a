#include "lang/eval/run.h"

#include "grammar/reader.h"
#include "lang/eval/evaluate.h"
#include "lang/files/session.h"

/* Takes over `statement`. */
static void run_statement(interpreter *in, node *statement) {
    unit *const outer_unit = in->unit;
    operand *const outer_locals = in->locals;
    uint32_t slots = 0;
    in->unit = resolve(in, statement, &slots);
    in->locals = slots == 0 ? NULL : memory_zeroed(slots + 1, sizeof(operand));
    if (keep_going(in, statement->where))
        execute(in, statement);
    for (size_t k = 1; k <= slots; k++)
        operand_release(in->locals[k]);
    memory_free(in->locals);
    unit_release(in->unit);
    in->locals = outer_locals;
    in->unit = outer_unit;
}

static void run_statements(interpreter *in, reader *r) {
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
            run_statement(in, parsed.statement);
        else if (outcome != READ_END)
            fail(in, parsed.where, "%s", parsed.message);
    }
}

void run_source(interpreter *in, source *input) {
    source *const outer_source = in->source;
    in->source = input;
    reader *r = reader_new(input, &in->names);
    if (check_session(in))
        run_statements(in, r);
    reader_free(r);
    in->source = outer_source;
}
