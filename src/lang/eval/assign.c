/* Assignment: to a variable, to an item of a list, and of a function. A failure changes nothing. */
#include "lang/eval/evaluate.h"
#include "lang/eval/lists.h"
#include "lang/eval/scope.h"
#include "lang/operations/operators.h"
#include "lang/runtime/call.h"

static bool define_function(interpreter *in, const node *definition) {
    const node *heading = definition->children[0];
    name *n = heading->name;
    /* Otherwise i(L, M) = 44, typed for ==, would make every later answer wrong. */
    if (n->builtin != NULL && (n->builtin->flags & BUILTIN_REPLACEABLE) == 0)
        return fail(
            in, heading->where,
            "%s is built in, so choose another name; to compare two values, write ==", n->spelling);
    function *f = memory_new(1, sizeof *f);
    *f = (function){node_retain(definition), source_retain(in->source)};
    function_free(n->function);
    n->function = f;
    return true;
}

/* Gives back `list` if nothing else refers to it, or else a copy. Takes over the reference. */
static value *unshared(value *list) {
    if (list->references == 1)
        return list;
    value *copy = list_new(list->count);
    for (size_t k = 0; k < list->count; k++)
        list_add(copy, value_retain(list->items[k]));
    value_release(list);
    return copy;
}

/* Takes over `list` and `item`, and gives the changed list. */
static value *with_item(value *list, const size_t *positions, size_t levels, value *item) {
    list = unshared(list);
    if (levels > 1) {
        /* Taking the inner list out lets it too be changed in place. */
        value *inner = value_retain(list->items[*positions]);
        list_replace(list, *positions, value_nothing());
        item = with_item(inner, positions + 1, levels - 1, item);
    }
    list_replace(list, *positions, item);
    return list;
}

/* The value of target[...]...[...], whose `levels` positions are recorded. */
static value *locate(interpreter *in, const node *target, size_t *positions, size_t levels) {
    if (levels == 0)
        return evaluate(in, target);
    value *list = locate(in, target->children[0], positions, levels - 1);
    value *index = list == NULL ? NULL : evaluate(in, target->children[1]);
    value *item = NULL;
    if (index != NULL && list_position(in, target, list, index, &positions[levels - 1]))
        item = value_retain(list->items[positions[levels - 1]]);
    value_release(index);
    value_release(list);
    return item;
}

static bool path_exists(const value *list, const size_t *positions, size_t levels) {
    for (size_t k = 0; k < levels; list = list->items[positions[k++]])
        if (list == NULL || list->kind != KIND_LIST || positions[k] >= list->count)
            return false;
    return true;
}

/* Takes over `item`. */
static bool assign_item(interpreter *in, const node *target, value *item) {
    size_t levels = 0;
    const node *variable = target;
    for (; variable->kind == NODE_INDEX; variable = variable->children[0])
        levels++;
    size_t *positions = memory_new(levels, sizeof *positions);
    value *old = locate(in, target, positions, levels);
    const value *list = scope_get(in, variable->name);
    if (old != NULL && !path_exists(list, positions, levels))
        fail(in, target->where, "this list changed while its index was being worked out");
    value_release(old);
    if (in->flow == FLOW_NORMAL && list_has_room(in, target->where, list, item, levels)) {
        value **slot = scope_slot(in, variable->name);
        *slot = with_item(*slot, positions, levels, value_retain(item));
    }
    value_release(item);
    memory_free(positions);
    return in->flow == FLOW_NORMAL;
}

static bool is_append(const interpreter *in, const node *target, const node *sum) {
    const value *current = scope_get(in, target->name);
    return current != NULL && current->kind == KIND_LIST && sum->kind == NODE_CHAIN &&
           sum->count == 2 && sum->children[1]->joined_by == OP_ADD &&
           sum->children[0]->kind == NODE_VARIABLE && sum->children[0]->name == target->name;
}

/* xs = xs + ys, in place when it can be, so that building a list takes linear time. */
static value *evaluate_append(interpreter *in, const node *sum) {
    name *n = sum->children[0]->name;
    value *list = value_retain(scope_get(in, n));
    value *tail = evaluate(in, sum->children[1]);
    value *result = NULL;
    if (tail != NULL && tail->kind == KIND_LIST && *scope_slot(in, n) == list &&
        list->references == 2)
        result = list_extend(in, sum->where, list, tail) ? value_retain(list) : NULL;
    else if (tail != NULL)
        result = operate(in, sum->where, OP_ADD, list, tail);
    value_release(tail);
    value_release(list);
    return result;
}

bool execute_assignment(interpreter *in, const node *assignment) {
    const node *target = assignment->children[0];
    const node *right = assignment->children[1];
    if (target->kind == NODE_CALL)
        return define_function(in, assignment);
    const bool whole = target->kind == NODE_VARIABLE;
    value *v =
        whole && is_append(in, target, right) ? evaluate_append(in, right) : evaluate(in, right);
    if (v == NULL)
        return false;
    if (!whole)
        return assign_item(in, target, v);
    scope_set(in, target->name, v);
    return true;
}
