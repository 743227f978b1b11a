#include "lang/operations/lists.h"

bool length_in_limit(interpreter *in, span where, size_t count) {
    return count <= MAX_LIST_LENGTH ||
           fail(in, where, "this list would be too long: the limit is %d items", MAX_LIST_LENGTH);
}

bool list_length_allowed(interpreter *in, span where, size_t count) {
    return length_in_limit(in, where, count) &&
           succeeded(in, where, memory_room(count, 2 * sizeof(value)));
}

static bool weight_in_limit(interpreter *in, span where, size_t weight) {
    return weight <= MAX_LIST_WEIGHT ||
           fail(in, where, "this list would be too large: the limit is %d items at all depths",
                MAX_LIST_WEIGHT);
}

bool list_has_room(interpreter *in, span where, const value *list, const value *item,
                   size_t levels) {
    if (item->kind != KIND_LIST)
        return true;
    if (item->depth + levels > MAX_VALUE_NESTING)
        return fail(in, where, "lists are nested too deeply: the limit is %d levels",
                    MAX_VALUE_NESTING);
    return weight_in_limit(in, where, list->weight + item->weight);
}

bool list_extend(interpreter *in, span where, value *list, const value *tail) {
    const size_t count = tail->count;
    if (!length_in_limit(in, where, list->count + count) ||
        !weight_in_limit(in, where, list->weight + tail->weight))
        return false;
    for (size_t k = 0; k < count; k++)
        list_add(list, value_retain(tail->items[k]));
    return true;
}
