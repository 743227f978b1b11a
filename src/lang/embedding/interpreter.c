/* Making an interpreter, and the ways into it. */
#include <string.h>

#include "grammar/reader.h"
#include "lang/builtins/groups.h"
#include "lang/embedding/services.h"
#include "lang/eval/evaluate.h"
#include "lang/eval/run.h"
#include "lang/runtime/output.h"
#include "lang/teaching/help.h"

static bool poll_client(void *data, double progress) {
    interpreter *in = data;
    if (in->client.progress != NULL)
        in->client.progress(in->client.data, progress);
    return in->stop != STOP_NONE;
}

interpreter *interpreter_new(const client *c) {
    interpreter *in = memory_new(1, sizeof *in);
    *in = (interpreter){.client = *c,
                        .names.meaning_size = sizeof(meaning),
                        .unlisted.meaning_size = sizeof(meaning),
                        .groups = builtin_groups,
                        .digits = USUAL_DIGITS,
                        .monitor = {.poll = poll_client, .data = in, .work = DYN_MAY_FORK}};
    in->ans = name_intern(&in->names, "ans", strlen("ans"));
    for (const builtin_group *const *group = builtin_groups; *group != NULL; group++)
        for (const builtin *b = (*group)->builtins; b->name != NULL; b++)
            meaning_of(name_intern(&in->names, b->name, strlen(b->name)))->builtin = b;
    interpreter_reseed(in);
    return in;
}

void interpreter_reseed(interpreter *in) {
    in->random = random_from_system();
    in->seed = in->random.state;
}

void interpreter_free(interpreter *in) {
    for (name *n = in->names.first; n != NULL; n = name_next(n)) {
        operand_release(meaning_of(n)->global);
        value_release(meaning_of(n)->function);
    }
    names_clear(&in->names);
    names_clear(&in->unlisted);
    text_clear(&in->last_error);
    mpfr_free_cache();
    memory_free(in);
}

void interpreter_leave_thread(void) {
    dyn_free_caches();
}

client *interpreter_client(interpreter *in) {
    return &in->client;
}

size_t *interpreter_digits(interpreter *in) {
    return &in->digits;
}

value *interpreter_client_function(interpreter *in) {
    const builtin *b = find_service("<client>");
    const name *n = name_intern(&in->unlisted, b->name, strlen(b->name));
    meaning_of(n)->builtin = b;
    return value_function(n, NULL, NULL);
}

void interpreter_stop(interpreter *in, stop_reason reason) {
    if (reason == STOP_MEMORY)
        atomic_compare_exchange_strong(&in->stop, &(int){STOP_NONE}, STOP_MEMORY);
    else
        in->stop = (int)reason;
}

static void start_run(interpreter *in) {
    enum { MODEST_STACK = 256 << 10 };
    const size_t bytes = in->client.stack_bytes > 0 ? in->client.stack_bytes : MODEST_STACK;
    const uintptr_t here = (uintptr_t)__builtin_frame_address(0);
    in->stack_limit = here > bytes ? here - bytes : 0;
    recover(in);
}

static run_outcome outcome_of(const interpreter *in) {
    if (in->flow == FLOW_NORMAL)
        return RUN_DONE;
    if (in->flow == FLOW_QUIT || in->flow == FLOW_QUIT_AFTER_ERROR)
        return in->flow == FLOW_QUIT ? RUN_QUIT : RUN_QUIT_AFTER_ERROR;
    return in->flow == FLOW_INTERRUPTED ? RUN_INTERRUPTED : RUN_FAILED;
}

/* Takes over `input`. */
static run_outcome run(interpreter *in, source *input) {
    run_outcome outcome =
        input->text.length + input->bad_line.length == 0 ? RUN_UNREADABLE : RUN_FAILED;
    if (input->problem != NULL && in->stop != STOP_INTERRUPT) {
        output_aside(in, MESSAGE_ERROR, "cannot read %s: %s", input->name.bytes, input->problem);
    } else {
        run_source(in, input, in->client.keep_going);
        outcome = outcome_of(in);
    }
    source_release(input);
    return outcome;
}

run_outcome interpreter_run_text(interpreter *in, const char *name, const char *bytes,
                                 size_t length) {
    start_run(in);
    return run(in, source_from_text(name, bytes, length, &in->stop));
}

run_outcome interpreter_run_stream(interpreter *in, const char *name, int descriptor) {
    start_run(in);
    source *input = source_from_stream(name, descriptor, NULL, &in->stop);
    input->before_waiting = in->client.pause;
    input->data = in->client.data;
    return run(in, input);
}

run_outcome interpreter_run_file(interpreter *in, const char *path) {
    start_run(in);
    return run(in, source_from_file(path, FILE_PLAIN, NULL, &in->stop, &in->monitor));
}

static run_outcome call_from_client(call c, const char *builtin_name, value **result) {
    interpreter *in = c.in;
    start_run(in);
    source nowhere = {0};
    in->source = &nowhere;
    const name *n = name_find(&in->names, builtin_name);
    c.builtin = n == NULL ? find_service(builtin_name) : meaning_of(n)->builtin;
    while (c.count > 0 && c.arguments[c.count - 1] == NULL)
        c.count--;
    *result = c.builtin == NULL ? fail(in, (span){0, 0}, "there is no builtin %.80s", builtin_name)
                                : call_builtin(&c);
    in->source = NULL;
    if (*result != NULL && (*result)->kind == KIND_NOTHING)
        *result = NULL;
    return outcome_of(in);
}

run_outcome interpreter_call(interpreter *in, const char *builtin_name, value *const *arguments,
                             size_t count, value **result) {
    return call_from_client((call){in, .arguments = arguments, .count = count}, builtin_name,
                            result);
}

run_outcome interpreter_call_placed(interpreter *in, const char *builtin_name,
                                    value *const *arguments, size_t by_place, value **result) {
    return call_from_client(
        (call){in, .arguments = arguments, .count = by_place, .is_placed = true}, builtin_name,
        result);
}

run_outcome interpreter_take_samples(interpreter *in, size_t samples, size_t particles,
                                     sample_source *next, void *data, value **result) {
    start_run(in);
    source nowhere = {0};
    in->source = &nowhere;
    *result = take_samples(in, samples, particles, next, data);
    in->source = NULL;
    return outcome_of(in);
}

run_outcome interpreter_take_table(interpreter *in, const client_table *columns,
                                   value *const *options, value **result) {
    in->offered_table = columns;
    return interpreter_call_placed(in, "<table>", options, 0, result);
}

void visit_builtins(builtin_visitor *visit, void *data) {
    for (const builtin_group *const *group = builtin_groups; *group != NULL; group++) {
        for (const builtin *b = (*group)->builtins; b->name != NULL; b++) {
            OWNED(text) help = {0};
            describe_builtin(&help, b);
            builtin_facts facts = facts_of(b);
            facts.help = help.bytes;
            visit(data, &facts);
        }
    }
}

bool interpreter_needs_more(interpreter *in, const char *bytes, size_t length) {
    recover(in);
    source *input = source_from_text("", bytes, length, &in->stop);
    parse_result parsed;
    const bool unfinished =
        input->problem == NULL && check_syntax(input, &in->names, &parsed) == READ_UNFINISHED;
    source_release(input);
    return unfinished;
}

void interpreter_visit_names(const interpreter *in, name_visitor *visit, void *data) {
    for (const name *n = in->names.first; n != NULL; n = name_next(n)) {
        OWNED(value) *variable = is_variable(n) ? global_value(n) : NULL;
        visit(data, n->spelling, variable, meaning_of(n)->function);
    }
}

/* Of a builtin, only those that may be left out: the rest are nearly always given by place. */
static void list_argument_names(text *lines, const name *function) {
    const meaning *m = meaning_of(function);
    const node *heading = m->function == NULL ? NULL : m->function->function.code->children[0];
    for (size_t k = 0; heading != NULL && k < heading->count; k++)
        text_printf(lines, "%s(%s = \n", function->spelling, heading->children[k]->name->spelling);
    for (size_t k = 0; heading == NULL && k < builtin_parameter_count(m->builtin); k++) {
        const parameter *p = &m->builtin->parameters[k];
        if (p->need == OPTIONAL || p->need == NAMED)
            text_printf(lines, "%s(%s = \n", function->spelling, p->name);
    }
}

void interpreter_list_names(const interpreter *in, text *lines) {
    for (const name *n = in->names.first; n != NULL; n = name_next(n)) {
        const meaning *m = meaning_of(n);
        if (is_variable(n)) {
            text_printf(lines, "%s\n", n->spelling);
        } else if (is_function(n)) {
            const bool is_bare = m->function == NULL && (m->builtin->flags & BUILTIN_BARE) != 0;
            text_printf(lines, "%s%s\n", n->spelling, is_bare ? "" : "(");
            list_argument_names(lines, n);
        }
    }
    text_add(
        lines,
        "and\nbreak\ncontinue\nelse\nfalse\nfor\nglobal\nif\nin\nnot\nor\nreturn\ntrue\nwhile\n");
}
