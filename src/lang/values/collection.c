#include "lang/values/collection.h"

#include <string.h>

typedef struct {
    uint32_t hash;
    uint32_t number; /* the item's index plus 1, or 0 if the bucket is empty */
} bucket;

/* Open addressing, at most half full. After the buckets come the hashes again, in the items' order.
 */
typedef struct lookup {
    size_t size;
    bucket buckets[];
} lookup;

static size_t lookup_bytes(size_t size) {
    return sizeof(lookup) + size * sizeof(bucket) + size / 2 * sizeof(uint32_t);
}

static uint32_t *hashes_of(lookup *l) {
    return (uint32_t *)(l->buckets + l->size);
}

static lookup *lookup_new(size_t size) {
    lookup *l = memory_zeroed(1, lookup_bytes(size));
    l->size = size;
    return l;
}

static void lookup_put(lookup *l, size_t index, uint32_t hash) {
    size_t at = hash & (l->size - 1);
    while (l->buckets[at].number != 0)
        at = (at + 1) & (l->size - 1);
    l->buckets[at] = (bucket){hash, (uint32_t)index + 1};
    hashes_of(l)[index] = hash;
}

uint32_t set_hash_at(const value *set, size_t index) {
    return hashes_of(set->lookup)[index];
}

size_t set_candidate(const value *set, uint32_t hash, size_t *probes) {
    const lookup *l = set->lookup;
    for (bucket b; (b = l->buckets[(hash + (*probes)++) & (l->size - 1)]).number != 0;)
        if (b.hash == hash)
            return b.number - 1;
    return set->count;
}

static value *collection_new(value_kind kind, size_t capacity) {
    value *v = value_new(kind);
    v->items = memory_new(capacity, sizeof(value *));
    v->count = v->weight = 0;
    v->capacity = capacity;
    v->depth = 1;
    return v;
}

value *list_new(size_t capacity) {
    return collection_new(KIND_LIST, capacity);
}

value *set_new(void) {
    value *set = collection_new(KIND_SET, 0);
    set->lookup = lookup_new(4);
    return set;
}

value *dict_new(void) {
    value *dict = collection_new(KIND_DICT, 0);
    dict->keys = set_new();
    return dict;
}

void collection_clear(value *collection) {
    for (size_t k = 0; k < collection->count; k++)
        value_release(collection->items[k]);
    memory_free(collection->items);
    if (collection->kind == KIND_SET)
        memory_free(collection->lookup);
    else if (collection->kind == KIND_DICT)
        value_release(collection->keys);
}

value *list_of_integers(mpz_srcptr integers, size_t count) {
    value *list = list_new(count);
    for (size_t k = 0; k < count; k++)
        list_add(list, value_integer(&integers[k]));
    return list;
}

value *list_of_items(value *const *items, size_t count) {
    value *list = list_new(count);
    for (size_t k = 0; k < count; k++)
        list_add(list, value_retain(items[k]));
    return list;
}

value *list_pair(value *first, value *second) {
    value *pair = list_new(2);
    list_add(pair, first);
    list_add(pair, second);
    return pair;
}

value *list_keyed_by(value *list, const value *keys) {
    list->kind = KIND_DICT;
    list->keys = value_retain(keys);
    list->weight += keys->weight;
    list->depth = (uint32_t)max_size(list->depth, keys->depth);
    return list;
}

value *unshared(value *collection) {
    if (collection->references == 1)
        return collection;
    value *copy = list_of_items(collection->items, collection->count);
    copy->kind = collection->kind;
    copy->depth = collection->depth;
    copy->weight = collection->weight;
    if (copy->kind == KIND_SET) {
        const size_t bytes = lookup_bytes(collection->lookup->size);
        copy->lookup = memcpy(memory_new(1, bytes), collection->lookup, bytes);
    } else if (copy->kind == KIND_DICT) {
        copy->keys = value_retain(collection->keys);
    }
    value_release(collection);
    return copy;
}

/* A function holds what it has captured. */
static const value *contents_of(const value *v) {
    if (v->kind == KIND_FUNCTION)
        return v->function.captured;
    return value_is(v, KINDS_COLLECTION | KIND_MATRIX) ? rows_or_itself(v) : NULL;
}

size_t depth_of(const value *v) {
    return contents_of(v) == NULL ? 0 : contents_of(v)->depth;
}

size_t weight_of_value(const value *v) {
    return contents_of(v) == NULL ? 1 : (size_t)contents_of(v)->weight + 1;
}

static void count_in(value *collection, const value *item) {
    collection->weight += (uint32_t)weight_of_value(item);
    collection->depth = (uint32_t)max_size(collection->depth, depth_of(item) + 1);
}

void list_add(value *list, value *item) {
    if (list->count == list->capacity)
        list->items =
            memory_reserve(list->items, &list->capacity, list->count + 1, sizeof(value *));
    list->items[list->count++] = item;
    count_in(list, item);
}

void list_replace(value *list_or_dict, size_t index, value *item) {
    value *old = list_or_dict->items[index];
    list_or_dict->weight -= (uint32_t)weight_of_value(old);
    list_or_dict->items[index] = item;
    count_in(list_or_dict, item);
    value_release(old);
}

void set_add(value *set, value *item, uint32_t hash) {
    if (set->count == set->lookup->size / 2) {
        lookup *larger = lookup_new(2 * set->lookup->size);
        for (size_t k = 0; k < set->count; k++)
            lookup_put(larger, k, set_hash_at(set, k));
        memory_free(set->lookup);
        set->lookup = larger;
    }
    lookup_put(set->lookup, set->count, hash);
    list_add(set, item);
}

void dict_add(value *dict, value *key, uint32_t hash, value *item) {
    count_in(dict, key);
    dict->keys = unshared(dict->keys);
    set_add(dict->keys, key, hash);
    list_add(dict, item);
}
