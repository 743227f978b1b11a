/* Calls that give some of their arguments by name. */
#include <string.h>

#include "lang/eval/evaluate.h"

static size_t parameter_by_name(interpreter *in, const node *argument, const builtin_facts *f) {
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

/* Sets the place of each argument, if each parameter that is needed has just one. */
static bool find_places(size_t *places, interpreter *in, const node *site, const builtin_facts *f,
                        size_t by_place) {
    size_t most = 0;
    while (most < f->count && f->parameters[most].need <= OPTIONAL)
        most++;
    if (by_place > most && (most == f->count || f->parameters[most].need != REPEATED))
        return fail(in, site->children[most]->where,
                    "%s takes at most %zu argument%s without a name", f->name, most,
                    most == 1 ? "" : "s");
    OWNED_BLOCK bool *is_given = memory_zeroed(f->count + by_place, sizeof *is_given);
    for (size_t k = 0; k < site->count; k++) {
        const node *argument = site->children[k];
        places[k] =
            k < by_place ? k : place_of_parameter(f, parameter_by_name(in, argument, f), by_place);
        if (in->flow != FLOW_NORMAL)
            return false;
        if (is_given[places[k]])
            return fail(in, argument->where, "the argument %s of %s is given twice",
                        argument->name->spelling, f->name);
        is_given[places[k]] = true;
    }
    for (size_t k = 0; k < f->count; k++)
        if (f->parameters[k].need == REQUIRED && !is_given[k])
            return fail(in, site->where, "%s needs a value for its argument %s", f->name,
                        f->parameters[k].name);
    return true;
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
    while (site->children[count]->kind != NODE_NAMED)
        count++;
    const size_t by_place = count, room = place_of_parameter(&facts, facts.count, by_place);
    value **arguments = memory_zeroed(room + 1, sizeof(value *));
    find_places(places, in, site, &facts, by_place);
    for (size_t k = 0; k < site->count && in->flow == FLOW_NORMAL; k++) {
        const node *written = site->children[k];
        if (is_evaluated)
            arguments[places[k]] =
                evaluate_value(in, written->kind == NODE_NAMED ? written->children[0] : written);
        if (k >= by_place &&
            (f != NULL ||
             parameter_of(&(call){in, b, .count = by_place}, places[k])->need != NAMED))
            count = max_size(count, places[k] + 1);
    }
    value *result = NULL;
    if (in->flow == FLOW_NORMAL && f != NULL)
        result = call_function(in, site->where, f, arguments, count);
    else if (in->flow == FLOW_NORMAL)
        result = call_builtin(&(call){in, b, site->where, site, is_evaluated ? arguments : NULL,
                                      count, is_evaluated});
    for (size_t k = 0; k < room; k++)
        value_release(arguments[k]);
    memory_free(arguments);
    memory_free(places);
    memory_free(f == NULL ? NULL : (void *)facts.parameters);
    value_release(held);
    return result;
}
