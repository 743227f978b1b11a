#include "lang/runtime/interpreter.h"

#include <string.h>

#include "grammar/reader.h"
#include "lang/eval/evaluate.h"
#include "lang/files/session.h"
#include "lang/runtime/call.h"

static bool poll_host(void *data, double progress) {
    interpreter *in = data;
    progress_update(&in->progress, progress);
    return *in->host.stop != STOP_NONE;
}

interpreter *interpreter_new(host h) {
    interpreter *in = memory_new(1, sizeof *in);
    *in = (interpreter){
        .host = h, .digits = USUAL_DIGITS, .monitor = {.poll = poll_host, .data = in}};
    in->progress.terminal = h.shows_progress ? h.err : NULL;
    in->ans = name_intern(&in->names, "ans", strlen("ans"));
    for (const builtin_group *const *group = builtin_groups; *group != NULL; group++)
        for (const builtin *b = (*group)->builtins; b->name != NULL; b++)
            name_intern(&in->names, b->name, strlen(b->name))->builtin = b;
    return in;
}

void function_free(function *f) {
    if (f == NULL)
        return;
    node_free(f->definition);
    source_release(f->source);
    memory_free(f);
}

void interpreter_free(interpreter *in) {
    for (name *n = in->names.first; n != NULL; n = name_next(n)) {
        value_release(n->global);
        function_free(n->function);
    }
    names_clear(&in->names);
    mpfr_free_cache();
    memory_free(in->hidden);
    memory_free(in);
}

static void run_statements(interpreter *in, reader *r) {
    while (in->flow == FLOW_NORMAL) {
        parse_result parsed;
        parsed.where = (span){0, 0};
        if (in->source->descriptor >= 0) /* waiting for input is not work */
            progress_clear(&in->progress);
        const read_outcome outcome = reader_next(r, &parsed);
        const uint32_t end = (uint32_t)in->source->text.length;
        const span mistake = outcome == READ_END ? (span){end, end} : parsed.where;
        const span where = outcome == READ_STATEMENT ? parsed.statement->where : mistake;
        /* Input that broke off may have cut this statement short, so it must not run. */
        if (keep_going(in, where) && in->source->problem != NULL)
            fail(in, (span){end, end}, "cannot read further: %s", in->source->problem);
        if (in->flow == FLOW_NORMAL && outcome == READ_STATEMENT)
            execute(in, parsed.statement);
        else if (in->flow == FLOW_NORMAL && outcome != READ_END)
            fail(in, parsed.where, "%s", parsed.message);
        node_free(parsed.statement);
        if (outcome == READ_END)
            break;
    }
}

flow interpreter_run(interpreter *in, source *input) {
    source *const outer_source = in->source;
    const size_t outer_frame = in->frame;
    if (outer_source == NULL)
        in->stack_start = (uintptr_t)__builtin_frame_address(0);
    in->source = input;
    in->frame = 0;
    in->flow = FLOW_NORMAL;
    reader *r = reader_new(input, &in->names);
    if (check_session(in))
        run_statements(in, r);
    reader_free(r);
    if (outer_source == NULL)
        progress_clear(&in->progress);
    in->source = outer_source;
    in->frame = outer_frame;
    return in->flow;
}

bool interpreter_needs_more(interpreter *in, const text *entry) {
    source *input = source_from_text("", entry->bytes, entry->length, in->host.stop);
    parse_result parsed;
    const bool unfinished = check_syntax(input, &in->names, &parsed) == READ_UNFINISHED;
    source_release(input);
    return unfinished;
}
