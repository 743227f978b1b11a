/* The values that cross between a client and the interpreter. */
#include "lang/values/collection.h"
#include "lang/values/limits.h"

value *value_list(value *const *items, size_t count) {
    if (count > MAX_LIST_LENGTH || memory_room(count, sizeof(value *)) != DYN_OK)
        return NULL;
    value *list = list_new(count);
    for (size_t k = 0; k < count; k++) {
        list_add(list, value_retain(items[k]));
        if (list->depth > MAX_VALUE_NESTING || list->weight > MAX_LIST_WEIGHT) {
            value_release(list);
            return NULL;
        }
    }
    return list;
}

mpz_srcptr value_as_integer(const value *v) {
    return v->kind == KIND_INTEGER ? integer_of(v) : NULL;
}

const char *value_as_string(const value *v) {
    return v->kind == KIND_STRING ? v->string.bytes : NULL;
}

value *const *value_as_list(const value *v, size_t *count) {
    *count = v->kind == KIND_LIST ? v->count : 0;
    return v->kind == KIND_LIST ? v->items : NULL;
}
