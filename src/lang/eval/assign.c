/* Assignment: to a variable, an item or a list of those, and of a function. A failure changes
 * nothing. */
#include "lang/eval/place.h"
#include "lang/eval/slips.h"

static bool define_function(interpreter *in, const node *definition) {
    const node *heading = definition->children[0];
    OWNED(text) problem = {0};
    if (!in->in_saved_session && is_slip_for_equality(&problem, in, definition))
        return fail(in, definition->where, "%s", problem.bytes);
    meaning *m = meaning_of(heading->name);
    value *old = m->function;
    m->function = value_function(heading->name, in->unit, definition);
    value_release(old);
    if (m->global.boxed != NULL && m->global.boxed->kind == KIND_FUNCTION) {
        operand_release(m->global); /* or calls would still find that one */
        m->global = NO_OPERAND;
    }
    return true;
}

static inline bool may_assign(interpreter *in, const node *variable) {
    const operand old = *home_of(in, variable);
    return old.boxed != NULL || old.small != GLOBAL_WAS_READ || fail_hiding_global(in, variable);
}

static inline void set_variable(interpreter *in, const node *variable, operand x) {
    operand *home = home_of(in, variable);
    const operand old = *home;
    *home = x;
    operand_release(old);
}

typedef struct {
    place place;
    value *item;
} pending;

typedef struct {
    pending *items;
    size_t count, capacity;
} plan;

/* Checks each part of an unpacking, so that none need be undone. */
static bool add_to_plan(interpreter *in, plan *p, const node *target, value *x) {
    if (target->kind != NODE_LIST) {
        p->items = memory_reserve(p->items, &p->capacity, p->count + 1, sizeof(pending));
        pending *next = &p->items[p->count++];
        next->item = x;
        return place_init(&next->place, in, target) &&
               (target->kind == NODE_VARIABLE ? may_assign(in, target)
                                              : place_exists(&next->place, in));
    }
    if (x->kind != KIND_LIST)
        return fail(in, target->where, "only a list can be unpacked, but this is %s: %s",
                    kinds_phrase(x->kind).words, brief(x).words);
    if (x->count != target->count)
        return fail(in, target->where, "this unpacks %u items, but the list has %zu: %s",
                    target->count, x->count, brief(x).words);
    for (size_t k = 0; k < x->count; k++)
        if (!add_to_plan(in, p, target->children[k], x->items[k]))
            return false;
    return true;
}

/* Takes over `x`. */
static bool unpack(interpreter *in, const node *target, value *x) {
    plan p = {0};
    add_to_plan(in, &p, target, x);
    for (size_t k = 0; k < p.count; k++) {
        pending *next = &p.items[k];
        if (in->flow == FLOW_NORMAL && next->place.levels == 0)
            set_variable(in, next->place.target, operand_of(value_retain(next->item)));
        else if (in->flow == FLOW_NORMAL)
            place_set(&next->place, in, next->item);
        place_clear(&next->place);
    }
    memory_free(p.items);
    value_release(x);
    return in->flow == FLOW_NORMAL;
}

/* Takes over `x`. */
static bool assign_item(interpreter *in, const node *target, value *x) {
    place p;
    const bool done = place_init(&p, in, target) && place_set(&p, in, x);
    place_clear(&p);
    value_release(x);
    return done;
}

bool assign(interpreter *in, const node *target, operand x) {
    if (target->kind != NODE_VARIABLE)
        return (target->kind == NODE_LIST ? unpack : assign_item)(in, target, operand_boxed(x));
    if (!may_assign(in, target)) {
        operand_release(x);
        return false;
    }
    set_variable(in, target, x);
    return true;
}

/* A collection or a string grows where it is, so that building one takes linear time. */
static bool update_place(interpreter *in, span where, place *p, const node *right) {
    value *old = place_get(p, in);
    value *change = old == NULL ? NULL : evaluate_value(in, right);
    if (change == NULL) {
        value_release(old);
        return false;
    }
    if (right->joined_by == OP_ADD && can_grow(old, change) && place_holds(p, in, old)) {
        value *addition = addition_to(in, where, old, change);
        value_release(old);
        value_release(change);
        const bool done = addition != NULL && place_grow(p, in, addition);
        value_release(addition);
        return done;
    }
    const operand result =
        combine(in, where, right->joined_by, operand_of(old), operand_of(change));
    if (result.boxed == NULL || p->levels == 0)
        return result.boxed != NULL && assign(in, p->target, result);
    value *item = operand_boxed(result);
    const bool done = place_set(p, in, item);
    value_release(item);
    return done;
}

/* `right` is joined by the operator. */
__attribute__((noinline)) static bool update(interpreter *in, span where, const node *target,
                                             const node *right) {
    place p;
    const bool done = place_init(&p, in, target) && update_place(in, where, &p, right);
    place_clear(&p);
    return done;
}

static bool update_small(interpreter *in, const node *assignment, operand old) {
    const node *right = assignment->children[1];
    const operand change = evaluate(in, right);
    const operand result = change.boxed == NULL
                               ? NO_OPERAND
                               : combine(in, assignment->where, right->joined_by, old, change);
    return result.boxed != NULL && assign(in, assignment->children[0], result);
}

bool execute_assignment(interpreter *in, const node *assignment) {
    const node *target = assignment->children[0];
    const node *right = assignment->children[1];
    if (target->kind == NODE_CALL)
        return define_function(in, assignment);
    const bool is_small = target->kind == NODE_VARIABLE && is_unboxed(*home_of(in, target));
    if (assignment->kind == NODE_UPDATE)
        return is_small ? update_small(in, assignment, *home_of(in, target))
                        : update(in, assignment->where, target, right);
    if ((assignment->marks & MARK_UPDATE) != 0 && !is_small)
        return update(in, right->where, target, right->children[1]);
    const operand x = evaluate(in, right);
    return x.boxed != NULL && assign(in, target, x);
}
