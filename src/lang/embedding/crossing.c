/* The values that cross between a client and the interpreter. */
#include "lang/values/collection.h"
#include "lang/values/limits.h"

value *value_truth(bool truth) {
    return value_boolean(truth);
}

value *value_list(value *const *items, size_t count) {
    if (count > MAX_LIST_LENGTH || need_memory(count, sizeof(value *)) != DYN_OK)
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

value_kind value_kind_of(const value *v) {
    return v->kind;
}

mpz_srcptr value_as_integer(const value *v) {
    return v->kind == KIND_INTEGER ? integer_of(v) : NULL;
}

mpq_srcptr value_as_fraction(const value *v) {
    return v->kind == KIND_FRACTION ? v->number : NULL;
}

const char *value_as_string(const value *v, size_t *bytes) {
    *bytes = v->kind == KIND_STRING ? v->string.length : 0;
    return v->kind == KIND_STRING ? v->string.bytes : NULL;
}

value *const *value_items(const value *v, size_t *count) {
    *count = value_is(v, KINDS_COLLECTION) ? v->count : 0;
    return value_is(v, KINDS_COLLECTION) ? v->items : NULL;
}

const value *value_keys(const value *v) {
    return v->kind == KIND_DICT ? v->keys : NULL;
}
