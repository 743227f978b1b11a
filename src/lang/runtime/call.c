#include "lang/runtime/call.h"

#include <string.h>

size_t builtin_parameter_count(const builtin *b) {
    size_t count = 0;
    while (count < MOST_BUILTIN_PARAMETERS && b->parameters[count].name != NULL)
        count++;
    return count;
}

builtin_facts facts_of(const builtin *b) {
    return (builtin_facts){b->name, b->parameters, builtin_parameter_count(b), b->gives,
                           (b->flags & BUILTIN_STATEFUL) != 0};
}

static bool is_called(const parameter *p, const char *spelling) {
    bool found = strcmp(p->name, spelling) == 0;
    for (size_t k = 0; k < COUNT_OF(p->aliases) && p->aliases[k] != NULL; k++)
        found |= strcmp(p->aliases[k], spelling) == 0;
    return found && p->need != REPEATED;
}

size_t place_of_parameter(const builtin_facts *b, size_t k, size_t by_place) {
    for (size_t j = 0; j < k; j++)
        if (b->parameters[j].need == REPEATED)
            return k - (j + 1) + max_size(by_place, j);
    return k;
}

const value *named_argument(const call *c, const char *spelling) {
    const builtin_facts facts = facts_of(c->builtin);
    for (size_t k = 0; k < facts.count; k++)
        if (strcmp(facts.parameters[k].name, spelling) == 0)
            return optional_argument(c, place_of_parameter(&facts, k, c->count));
    return NULL;
}

phrase advice_on_options(const call *c) {
    text advice = {0};
    text_add(&advice, "");
    const parameter *end = c->builtin->parameters + builtin_parameter_count(c->builtin);
    for (const parameter *p = c->builtin->parameters; p < end && c->arguments != NULL; p++)
        for (value *const *x = c->arguments; p->need == NAMED && x < c->arguments + c->count; x++)
            if (*x != NULL && (*x)->kind == KIND_STRING && strcmp((*x)->string.bytes, p->name) == 0)
                text_printf(&advice, "; write %s = true", p->name);
    return phrase_of(&advice);
}

size_t find_parameter(const builtin_facts *b, const char *spelling, text *problem) {
    enum { MOST_LISTED = 12 };
    for (size_t k = 0; k < b->count; k++)
        if (is_called(&b->parameters[k], spelling))
            return k;
    suggestion closest = {spelling};
    const char *names[MOST_LISTED];
    size_t count = 0;
    for (const parameter *p = b->parameters; p < b->parameters + b->count; p++) {
        if (p->need == REPEATED)
            continue;
        consider_spelling(&closest, p->name);
        if (count++ < MOST_LISTED)
            names[count - 1] = p->name;
    }
    text_printf(problem, "%s has no argument named %.60s; ", b->name, spelling);
    if (closest.best != NULL)
        text_printf(problem, "did you mean %s?", closest.best);
    else if (count == 0)
        text_add(problem, "it takes none by name");
    else
        text_add(problem, "it has ");
    for (size_t k = 0; closest.best == NULL && k < min_size(count, MOST_LISTED + 1); k++)
        text_printf(problem, "%s%s", list_separator(k, min_size(count, MOST_LISTED + 1), " and "),
                    k < MOST_LISTED ? names[k] : "more");
    return b->count;
}

const node *argument_syntax(const call *c, size_t index) {
    if (c->site == NULL)
        return NULL;
    if (index < c->site->count && c->site->children[index]->kind != NODE_NAMED)
        return c->site->children[index];
    for (size_t k = 0; k < c->site->count; k++) {
        const node *argument = c->site->children[k];
        if (argument->kind == NODE_NAMED &&
            is_called(parameter_of(c, index), argument->name->spelling))
            return argument->children[0];
    }
    return NULL;
}

span argument_place(const call *c, size_t index) {
    const node *written = argument_syntax(c, index);
    return written == NULL ? c->where : written->where;
}

value *fail_call(const call *c, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fail_with(c->in, c->where, format, arguments);
    va_end(arguments);
    return NULL;
}

value *fail_argument(const call *c, size_t index, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fail_with(c->in, argument_place(c, index), format, arguments);
    va_end(arguments);
    return NULL;
}

bool call_succeeded(const call *c, dyn_status status) {
    return succeeded(c->in, c->where, status);
}
