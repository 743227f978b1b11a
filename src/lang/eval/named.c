/* Calls that give some of their arguments by name. */
#include <string.h>

#include "lang/eval/evaluate.h"

static size_t place_by_name(interpreter *in, const node *site, size_t k, const builtin_facts *f) {
    const node *argument = site->children[k];
    text problem = {0};
    const size_t place = find_parameter(f, argument->name->spelling, &problem);
    const uint32_t start = argument->where.start;
    if (place == f->count)
        fail(in, (span){start, start + (uint32_t)strlen(argument->name->spelling)}, "%s%s",
             problem.bytes,
             variable_value(in, argument).boxed != NULL ? " (to compare two values, write ==)"
                                                        : "");
    text_clear(&problem);
    return place;
}

/* Sets the parameter of each argument, if each that is needed has just one. */
static bool find_places(size_t *places, interpreter *in, const node *site, const builtin_facts *f) {
    bool *is_given = memory_zeroed(f->count + 1, sizeof *is_given);
    for (size_t k = 0; k < site->count && in->flow == FLOW_NORMAL; k++) {
        const node *argument = site->children[k];
        const bool is_named = argument->kind == NODE_NAMED;
        places[k] = is_named ? place_by_name(in, site, k, f) : min_size(k, f->count);
        if (!is_named && f->count > 0 && f->parameters[f->count - 1].need == REPEATED)
            continue; /* no name will be found */
        if (!is_named && (k >= f->count || f->parameters[k].need == NAMED))
            fail(in, argument->where, "%s takes at most %zu argument%s without a name", f->name, k,
                 k == 1 ? "" : "s");
        else if (is_given[places[k]] && in->flow == FLOW_NORMAL)
            fail(in, argument->where, "the argument %s of %s is given twice",
                 argument->name->spelling, f->name);
        is_given[places[k]] = true;
    }
    for (size_t k = 0; k < f->count && in->flow == FLOW_NORMAL; k++)
        if (!is_given[k] && f->parameters[k].need == REQUIRED)
            fail(in, site->where, "%s needs a value for its argument %s", f->name,
                 f->parameters[k].name);
    memory_free(is_given);
    return in->flow == FLOW_NORMAL;
}

static builtin_facts facts_of_function(const value *f) {
    const node *heading = f->function.code->children[0];
    parameter *parameters = memory_new(heading->count + 1, sizeof *parameters);
    for (size_t k = 0; k < heading->count; k++)
        parameters[k] = (parameter){heading->children[k]->name->spelling, KINDS_ANY, REQUIRED};
    return (builtin_facts){f->function.name == NULL ? "this function" : f->function.name->spelling,
                           parameters, heading->count};
}

value *evaluate_named_call(interpreter *in, const node *site, const value *f, const builtin *b) {
    value *held = f == NULL ? NULL : value_retain(f); /* an argument may redefine it */
    const builtin_facts facts = f == NULL ? facts_of(b) : facts_of_function(f);
    const bool is_evaluated = f != NULL || (b->flags & BUILTIN_UNEVALUATED) == 0;
    size_t *places = memory_new(site->count, sizeof *places), count = 0;
    value **arguments = memory_zeroed(facts.count + 1, sizeof(value *));
    find_places(places, in, site, &facts);
    for (size_t k = 0; k < site->count && in->flow == FLOW_NORMAL; k++) {
        const node *written = site->children[k];
        if (is_evaluated)
            arguments[places[k]] =
                evaluate_value(in, written->kind == NODE_NAMED ? written->children[0] : written);
        if (facts.parameters[places[k]].need != NAMED)
            count = max_size(count, places[k] + 1);
    }
    value *result = NULL;
    if (in->flow == FLOW_NORMAL && f != NULL)
        result = call_function(in, site->where, f, arguments, count);
    else if (in->flow == FLOW_NORMAL)
        result = call_builtin(&(call){in, b, site->where, site, is_evaluated ? arguments : NULL,
                                      count, is_evaluated});
    for (size_t k = 0; k < facts.count; k++)
        value_release(arguments[k]);
    memory_free(arguments);
    memory_free(places);
    memory_free(f == NULL ? NULL : (void *)facts.parameters);
    value_release(held);
    return result;
}
