/* Calls, of builtins and of users' functions. */
#include <string.h>

#include "lang/eval/evaluate.h"
#include "lang/eval/scope.h"
#include "lang/runtime/call.h"
#include "lang/teaching/help.h"

static bool is_function(const name *n) {
    return n->builtin != NULL || n->function != NULL;
}

value *fail_unknown_function(interpreter *in, span where, const name *n) {
    if (scope_get(in, n) != NULL)
        return fail(in, where,
                    "%.80s is a variable, not a function; index a list with [ ], and "
                    "multiply or act with *",
                    n->spelling);
    const name *similar = name_suggest(&in->names, n->spelling, is_function);
    if (similar != NULL)
        return fail(in, where, "there is no function %s; did you mean %s?", n->spelling,
                    similar->spelling);
    return fail(in, where, "there is no function %.80s; type help for a list", n->spelling);
}

static value *fail_count(interpreter *in, const node *site, size_t least, size_t most,
                         const char *usage) {
    text wanted = {0};
    if (least == most)
        text_printf(&wanted, "%zu", least);
    else if (most == SIZE_MAX)
        text_printf(&wanted, "at least %zu", least);
    else
        text_printf(&wanted, "%zu %s %zu", least, most == least + 1 ? "or" : "to", most);
    fail(in, site->where, "%s takes %s argument%s, but got %u: %s", site->name->spelling,
         wanted.bytes, (most == SIZE_MAX ? least : most) == 1 ? "" : "s", site->count, usage);
    text_clear(&wanted);
    return NULL;
}

static const parameter *parameter_for(const builtin *b, size_t index) {
    return &b->parameters[min_size(index, builtin_parameter_count(b) - 1)];
}

static bool count_suits(interpreter *in, const node *site, const builtin *b) {
    size_t least = 0;
    size_t most = 0;
    for (size_t k = 0; k < builtin_parameter_count(b); k++) {
        least += b->parameters[k].need == REQUIRED;
        most = b->parameters[k].need == REPEATED ? SIZE_MAX : most + 1;
    }
    if (site->count >= least && site->count <= most)
        return true;
    text usage = {0};
    describe_usage(&usage, b);
    fail_count(in, site, least, most, usage.bytes);
    text_clear(&usage);
    return false;
}

static value *run_builtin(interpreter *in, const node *site, value *const *arguments) {
    const builtin *b = site->name->builtin;
    const call c = {in, site, arguments, site->count};
    for (size_t k = 0; arguments != NULL && k < c.count; k++) {
        const parameter *p = parameter_for(b, k);
        if (!value_is(arguments[k], p->kinds))
            return fail_argument(&c, k, "argument %zu of %s must be %s, but this is %s", k + 1,
                                 b->name, kinds_phrase(p->kinds).words,
                                 kinds_phrase(arguments[k]->kind).words);
    }
    return b->run(&c);
}

/* A body that ends in an expression with no ';' gives its value, as if returned. */
static value *run_body(interpreter *in, const node *body) {
    if (body->kind != NODE_BLOCK)
        return evaluate_or_nothing(in, body);
    for (size_t k = 0; k < body->count; k++) {
        const node *statement = body->children[k];
        if (k + 1 == body->count && node_is_expression(statement) && !statement->quiet)
            return evaluate_or_nothing(in, statement);
        if (!execute(in, statement))
            break;
    }
    if (in->flow != FLOW_RETURN)
        return in->flow == FLOW_NORMAL ? value_nothing() : NULL;
    in->flow = FLOW_NORMAL;
    return in->returned;
}

static value *run_function(interpreter *in, const node *site, value *const *arguments) {
    const function *f = site->name->function;
    const node *heading = f->definition->children[0];
    if (site->count != heading->count) {
        char usage[80];
        snprintf(usage, sizeof usage, "%.*s", (int)(heading->where.end - heading->where.start),
                 f->source->text.bytes + heading->where.start);
        return fail_count(in, site, heading->count, heading->count, usage);
    }
    if (in->call_depth == MAX_CALL_DEPTH)
        return fail(in, site->where, "calls are nested more than %d deep; does this recursion end?",
                    MAX_CALL_DEPTH);

    /* The function may be redefined while it runs. */
    node *definition = node_retain(f->definition);
    source *const caller_source = in->source;
    const size_t caller_frame = in->frame;
    const size_t mark = in->hidden_count;
    in->source = source_retain(f->source);
    in->frame = ++in->calls_made;
    in->call_depth++;
    for (size_t k = 0; k < heading->count; k++)
        scope_bind(in, heading->children[k]->name, value_retain(arguments[k]));
    value *result = run_body(in, definition->children[1]);
    scope_unwind(in, mark);
    in->call_depth--;
    in->frame = caller_frame;
    source_release(in->source);
    in->source = caller_source;
    node_free(definition);
    note_caller(in, site->where, "called from here");
    return result;
}

value *evaluate_call(interpreter *in, const node *site) {
    const name *n = site->name;
    if (!is_function(n)) {
        const uint32_t start = site->where.start;
        const span word = {start, start + (uint32_t)strlen(n->spelling)};
        return fail_unknown_function(in, site->bracketed ? site->where : word, n);
    }
    const builtin *b = n->function == NULL ? n->builtin : NULL;
    if (site->split != 0 && (b == NULL || (b->flags & BUILTIN_SPLIT) == 0))
        return fail(in, site->where, "the arguments of %s are separated by commas, not ';'",
                    n->spelling);
    if (b != NULL && !count_suits(in, site, b))
        return NULL;
    if (b != NULL && (b->flags & BUILTIN_UNEVALUATED) != 0)
        return run_builtin(in, site, NULL);

    value **arguments = memory_new(site->count, sizeof(value *));
    size_t ready = 0;
    while (ready < site->count && (arguments[ready] = evaluate(in, site->children[ready])) != NULL)
        ready++;
    value *result = NULL;
    if (ready == site->count)
        result = b != NULL ? run_builtin(in, site, arguments) : run_function(in, site, arguments);
    while (ready > 0)
        value_release(arguments[--ready]);
    memory_free(arguments);
    return result;
}
