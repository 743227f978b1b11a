#include "lang/eval/place.h"

#include "lang/operations/indexing.h"
#include "lang/operations/lists.h"
#include "lang/runtime/room.h"

bool place_init(place *p, interpreter *in, const node *target) {
    *p = (place){target, target};
    for (; p->variable->kind == NODE_INDEX; p->variable = p->variable->children[0])
        p->levels++;
    if (p->levels == 0)
        return true;
    p->steps = memory_zeroed(p->levels, sizeof(step));
    for (size_t k = p->levels; k-- > 0; target = target->children[0])
        p->steps[k].indexing = target;
    for (step *s = p->steps; s < p->steps + p->levels; s++)
        if ((s->key = evaluate_value(in, s->indexing->children[1])) == NULL)
            return false;
    return true;
}

void place_clear(place *p) {
    for (size_t k = 0; k < p->levels; k++)
        value_release(p->steps[k].key);
    memory_free(p->steps);
}

/* Finds each step's spot, and gives what is at the last: nothing for a new key, if that is allowed.
 * What it gives lasts as long as the variable's value. */
static const value *follow(place *p, interpreter *in, bool may_be_new) {
    const value *at = variable_value(in, p->variable).boxed;
    if (at == NULL) { /* for the usual message, or for a function's name */
        value *other = evaluate_value(in, p->variable);
        if (other != NULL)
            fail(in, p->variable->where, "no variable is called %s", p->variable->name->spelling);
        value_release(other);
    }
    for (size_t k = 0; k < p->levels && at != NULL; k++) {
        step *s = &p->steps[k];
        const index_places where = {s->indexing->children[0]->where,
                                    s->indexing->children[1]->where};
        if (at->kind == KIND_STRING)
            return fail(in, where.whole, "a string cannot be changed; join its slices with +");
        if (at->kind == KIND_MATRIX)
            return fail(in, where.whole,
                        "a matrix cannot be changed; change list(A), and give that to matrix");
        if (at->kind == KIND_TRAJECTORIES)
            return fail(in, where.whole,
                        "trajectories cannot be changed; change list(T), and give that to "
                        "trajectories");
        if (!find_spot(in, where, at, s->key, may_be_new && k + 1 == p->levels, &s->spot))
            return NULL;
        at = s->spot.index < at->count ? at->items[s->spot.index] : value_nothing();
    }
    return at;
}

value *place_get(place *p, interpreter *in) {
    if (p->levels == 0)
        return evaluate_value(in, p->variable);
    const value *item = follow(p, in, false);
    return item == NULL ? NULL : value_retain(item);
}

/* The spots are those that place_get found, so this looks nothing up. */
bool place_holds(place *p, interpreter *in, const value *v) {
    const value *at = variable_value(in, p->variable).boxed;
    for (size_t k = 0; k < p->levels && at != NULL; k++)
        at = value_is(at, KIND_LIST | KIND_DICT) && p->steps[k].spot.index < at->count
                 ? at->items[p->steps[k].spot.index]
                 : NULL;
    return at == v;
}

bool place_exists(place *p, interpreter *in) {
    return follow(p, in, true) != NULL &&
           (home_of(in, p->variable)->boxed != NULL || fail_hiding_global(in, p->variable));
}

bool fail_hiding_global(interpreter *in, const node *variable) {
    const char *spelling = variable->name->spelling;
    return fail(in, variable->where,
                "this function has read the global %s, and now assigns to that name; to change the "
                "global, start the function with global %s, and otherwise use another name",
                spelling, spelling);
}

/* Takes over `whole`, and gives it with the item set, or with `growing` added to. */
static value *changed(interpreter *in, value *whole, const step *steps, size_t levels,
                      const value *item, bool growing) {
    if (whole != NULL && whole->references > 1 && (levels > 0 || growing))
        counted_as_work(in, whole); /* which is about to be copied */
    if (levels == 0 && growing)
        return grown(whole, item);
    if (levels == 0) {
        value_release(whole);
        return value_retain(item);
    }
    whole = unshared(whole);
    if (steps->spot.index == whole->count) {
        dict_add(whole, value_retain(steps->key), steps->spot.hash, value_retain(item));
        return whole;
    }
    /* Taking the inner one out lets it too be changed in place. */
    value *inner = value_retain(whole->items[steps->spot.index]);
    list_replace(whole, steps->spot.index, value_nothing());
    list_replace(whole, steps->spot.index,
                 changed(in, inner, steps + 1, levels - 1, item, growing));
    return whole;
}

static bool change(place *p, interpreter *in, const value *item, bool growing) {
    operand *home = home_of(in, p->variable);
    value *whole = home->boxed;
    if (whole == NULL)
        return fail_hiding_global(in, p->variable);
    if (p->levels > 0 &&
        !(has_room_for(in, p->target->where, whole, item, p->levels) &&
          has_room_for(in, p->target->where, whole, p->steps[p->levels - 1].key, p->levels)))
        return false;
    *home = operand_of(changed(in, whole, p->steps, p->levels, item, growing));
    return true;
}

bool place_set(place *p, interpreter *in, const value *item) {
    const value *old = follow(p, in, true);
    return old != NULL &&
           length_in_limit(in, p->target->where, p->steps[p->levels - 1].spot.index + 1) &&
           change(p, in, item, false);
}

bool place_grow(place *p, interpreter *in, const value *addition) {
    return change(p, in, addition, true);
}
