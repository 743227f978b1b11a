#include "lang/operations/concatenation.h"

#include "lang/operations/lists.h"

bool can_grow(const value *x, const value *y) {
    return x->kind == KIND_SET ? value_is(y, KIND_SET | KIND_LIST)
                               : x->kind == y->kind && value_is(x, KINDS_COLLECTION | KIND_STRING);
}

/* For a dictionary, the addition is a list that pairs the new entries with the old keys' changes:
 * an index and a value for each. */
static value *dict_addition(interpreter *in, span where, const value *x, const value *y) {
    value *fresh = dict_new();
    value *changes = list_new(0);
    spot found;
    for (size_t k = 0; k < y->count && look_up_member(in, where, x, y, k, &found); k++) {
        if (found.index == x->count) {
            dict_add(fresh, value_retain(y->keys->items[k]), found.hash, value_retain(y->items[k]));
        } else {
            list_add(changes, value_size(found.index));
            list_add(changes, value_retain(y->items[k]));
        }
    }
    if (in->flow == FLOW_NORMAL)
        length_in_limit(in, where, x->count + fresh->count);
    return unless_failed(in, list_pair(fresh, changes));
}

static value *set_addition(interpreter *in, span where, const value *x, const value *y) {
    value *members = set_of(in, where, y);
    size_t new_ones = 0;
    for (spot found; members != NULL && new_ones < members->count &&
                     look_up_member(in, where, x, members, new_ones, &found) &&
                     found.index == x->count;)
        new_ones++;
    value *fresh = members;
    if (in->flow == FLOW_NORMAL && members != NULL && new_ones < members->count) {
        fresh = other_part(in, where, members, x);
        value_release(members);
    }
    if (in->flow == FLOW_NORMAL && fresh != NULL)
        length_in_limit(in, where, x->count + fresh->count);
    return unless_failed(in, fresh);
}

value *addition_to(interpreter *in, span where, const value *x, const value *y) {
    if (x->kind == KIND_STRING) {
        const size_t length = x->string.length + y->string.length;
        if (length > MAX_STRING_BYTES)
            return fail(in, where, "this string would be too long: the limit is %d bytes",
                        MAX_STRING_BYTES);
        const bool fits = x->references == 1 && length < x->string.capacity;
        return fits || succeeded(in, where, need_memory(3, length)) ? value_retain(y) : NULL;
    }
    if (!has_room_for(in, where, x, y, 0))
        return NULL;
    if (x->kind == KIND_LIST)
        return length_in_limit(in, where, x->count + y->count) ? value_retain(y) : NULL;
    return (x->kind == KIND_SET ? set_addition : dict_addition)(in, where, x, y);
}

static value *grown_string(value *x, const value *tail) {
    if (x->references != 1) {
        value *copy = value_substring(x->string.bytes, x->string.length);
        value_release(x);
        x = copy;
    }
    text_append(&x->string, tail->string.bytes, tail->string.length);
    x->characters += tail->characters;
    return x;
}

static void grow_dict(value *x, const value *fresh, const value *changes) {
    for (size_t k = 0; k < changes->count; k += 2)
        list_replace(x, mpz_get_ui(integer_of(changes->items[k])),
                     value_retain(changes->items[k + 1]));
    for (size_t k = 0; k < fresh->count; k++)
        dict_add(x, value_retain(fresh->keys->items[k]), set_hash_at(fresh->keys, k),
                 value_retain(fresh->items[k]));
}

value *grown(value *x, const value *addition) {
    if (x->kind == KIND_STRING)
        return grown_string(x, addition);
    x = unshared(x);
    if (x->kind == KIND_DICT)
        grow_dict(x, addition->items[0], addition->items[1]);
    for (size_t k = 0; x->kind != KIND_DICT && k < addition->count; k++) {
        if (x->kind == KIND_SET)
            set_add(x, value_retain(addition->items[k]), set_hash_at(addition, k));
        else
            list_add(x, value_retain(addition->items[k]));
    }
    return x;
}

value *joined(interpreter *in, span where, const value *x, const value *y) {
    OWNED(value) *addition = addition_to(in, where, x, y);
    return addition == NULL ? NULL : grown(value_retain(x), addition);
}
