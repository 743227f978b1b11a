/* Assignment: to a variable, to an item of a list, and of a function. A failure changes nothing. */
#include "lang/eval/evaluate.h"
#include "lang/eval/lists.h"
#include "lang/operations/operators.h"

static bool define_function(interpreter *in, const node *definition) {
    const node *heading = definition->children[0];
    meaning *m = meaning_of(heading->name);
    /* Otherwise i(L, M) = 44, typed for ==, would make every later answer wrong. */
    if (m->builtin != NULL && (m->builtin->flags & BUILTIN_REPLACEABLE) == 0)
        return fail(in, heading->where,
                    "%s is built in, so choose another name; to compare two values, write ==",
                    heading->name->spelling);
    value *old = m->function;
    m->function = value_function(in->unit, definition);
    value_release(old);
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
        return evaluate_value(in, target);
    value *list = locate(in, target->children[0], positions, levels - 1);
    value *index = list == NULL ? NULL : evaluate_value(in, target->children[1]);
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
    const value *list = variable_value(in, variable).boxed;
    if (old != NULL && !path_exists(list, positions, levels))
        fail(in, target->where, "this list changed while its index was being worked out");
    value_release(old);
    if (in->flow == FLOW_NORMAL && list_has_room(in, target->where, list, item, levels)) {
        operand *home = home_of(in, variable);
        home->boxed = with_item(home->boxed != NULL ? home->boxed : value_retain(list), positions,
                                levels, value_retain(item));
    }
    value_release(item);
    memory_free(positions);
    return in->flow == FLOW_NORMAL;
}

bool assign(interpreter *in, const node *target, operand x) {
    if (target->kind != NODE_VARIABLE)
        return assign_item(in, target, operand_boxed(x));
    operand *home = home_of(in, target);
    operand_release(*home);
    *home = x;
    return true;
}

/* xs = xs + ys, in place when nothing else has xs, so that building a list takes linear time. */
static bool append(interpreter *in, const node *target, const node *sum) {
    const operand list = evaluate(in, target);
    const operand tail = evaluate(in, sum->children[1]);
    if (tail.boxed == NULL || (tail.boxed->kind == KIND_LIST && list.boxed->references == 2 &&
                               home_of(in, target)->boxed == list.boxed)) {
        const bool done = tail.boxed != NULL && list_extend(in, sum->where, list.boxed, tail.boxed);
        operand_release(list);
        operand_release(tail);
        return done;
    }
    const operand joined = combine(in, sum->where, OP_ADD, list, tail);
    return joined.boxed != NULL && assign(in, target, joined);
}

bool execute_assignment(interpreter *in, const node *assignment) {
    const node *target = assignment->children[0];
    const node *right = assignment->children[1];
    if (target->kind == NODE_CALL)
        return define_function(in, assignment);
    if ((assignment->marks & MARK_UPDATE) != 0 && target->kind == NODE_VARIABLE) {
        const value *current = home_of(in, target)->boxed;
        if (current != NULL && current->kind == KIND_LIST)
            return append(in, target, right);
    }
    const operand x = evaluate(in, right);
    return x.boxed != NULL && assign(in, target, x);
}
