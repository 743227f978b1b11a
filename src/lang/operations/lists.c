#include "lang/operations/lists.h"

bool length_in_limit(interpreter *in, span where, size_t count) {
    return count <= MAX_LIST_LENGTH ||
           fail(in, where, "this list would be too long: the limit is %d items", MAX_LIST_LENGTH);
}

bool list_length_allowed(interpreter *in, span where, size_t count) {
    return length_in_limit(in, where, count) &&
           succeeded(in, where, need_memory(count, 2 * sizeof(value)));
}

bool has_room_for(interpreter *in, span where, const value *whole, const value *item,
                  size_t levels) {
    if (depth_of(item) + levels > MAX_VALUE_NESTING)
        return fail(in, where, "lists are nested too deeply: the limit is %d levels",
                    MAX_VALUE_NESTING);
    return whole->weight + weight_of_value(item) <= MAX_LIST_WEIGHT + 1 ||
           fail(in, where, "this list would be too large: the limit is %d items at all depths",
                MAX_LIST_WEIGHT);
}

bool list_append(interpreter *in, span where, value *list, value *item) {
    if (item == NULL || !length_in_limit(in, where, list->count + 1) ||
        !has_room_for(in, where, list, item, 1)) {
        value_release(item);
        return false;
    }
    list_add(list, item);
    return true;
}

bool list_extend(interpreter *in, span where, value *list, const value *tail) {
    const size_t count = tail->count;
    if (!length_in_limit(in, where, list->count + count) || !has_room_for(in, where, list, tail, 0))
        return false;
    for (size_t k = 0; k < count; k++)
        list_add(list, value_retain(tail->items[k]));
    return true;
}
