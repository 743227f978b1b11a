#include "lang/operations/sets.h"

#include "lang/operations/compare.h"
#include "lang/operations/hash.h"
#include "lang/operations/lists.h"

static bool search(interpreter *in, span where, const value *set, const value *x, spot *found) {
    bool equal = false;
    for (size_t probes = 0; !equal;) {
        found->index = set_candidate(set, found->hash, &probes);
        if (found->index == set->count)
            break;
        if (!find_equal(in, where, set->items[found->index], x, &equal))
            return false;
    }
    return true;
}

bool look_up(interpreter *in, span where, const value *hashed, const value *x, spot *found) {
    return find_hash(in, where, x, &found->hash) && search(in, where, members_of(hashed), x, found);
}

bool look_up_member(interpreter *in, span where, const value *hashed, const value *other,
                    size_t index, spot *found) {
    const value *members = members_of(other);
    if (!keep_going(in, where))
        return false;
    if (members->kind == KIND_LIST)
        return look_up(in, where, hashed, members->items[index], found);
    found->hash = set_hash_at(members, index);
    return search(in, where, members_of(hashed), members->items[index], found);
}

static bool may_add(interpreter *in, span where, const value *hashed, const value *x) {
    return length_in_limit(in, where, hashed->count + 1) && has_room_for(in, where, hashed, x, 1);
}

bool set_insert(interpreter *in, span where, value *set, const value *x) {
    spot found;
    if (!look_up(in, where, set, x, &found) ||
        (found.index == set->count && !may_add(in, where, set, x)))
        return false;
    if (found.index == set->count)
        set_add(set, value_retain(x), found.hash);
    return true;
}

bool dict_insert(interpreter *in, span where, value *dict, const value *key, const value *item) {
    spot found;
    if (!look_up(in, where, dict, key, &found) || !has_room_for(in, where, dict, item, 1) ||
        (found.index == dict->count && !may_add(in, where, dict, key)))
        return false;
    if (found.index == dict->count)
        dict_add(dict, value_retain(key), found.hash, value_retain(item));
    else
        list_replace(dict, found.index, value_retain(item));
    return true;
}

value *set_of(interpreter *in, span where, const value *collection) {
    if (collection->kind != KIND_LIST)
        return value_retain(members_of(collection));
    value *set = set_new();
    for (size_t k = 0; k < collection->count && in->flow == FLOW_NORMAL && keep_going(in, where);
         k++)
        set_insert(in, where, set, collection->items[k]);
    return unless_failed(in, set);
}

static value *part_of(interpreter *in, span where, const value *hashed, const value *other,
                      bool in_other) {
    OWNED(value) *set = set_of(in, where, other);
    value *part = hashed->kind == KIND_SET ? set_new() : dict_new();
    spot found;
    for (size_t k = 0;
         set != NULL && k < hashed->count && look_up_member(in, where, set, hashed, k, &found);
         k++) {
        if ((found.index < set->count) != in_other)
            continue;
        value *member = value_retain(members_of(hashed)->items[k]);
        if (part->kind == KIND_SET)
            set_add(part, member, found.hash);
        else
            dict_add(part, member, found.hash, value_retain(hashed->items[k]));
    }
    return unless_failed(in, part);
}

value *common_part(interpreter *in, span where, const value *hashed, const value *other) {
    return part_of(in, where, hashed, other, true);
}

value *other_part(interpreter *in, span where, const value *hashed, const value *other) {
    return part_of(in, where, hashed, other, false);
}
