/* How lists, sets and dictionaries are stored. A set is a list with a hash table beside it, and a
 * dictionary is a list of values with a set of keys. What counts as equal is decided elsewhere.
 *
 * A function that changes a collection needs it not to be shared, and takes over the items. */
#ifndef LANG_VALUES_COLLECTION_H
#define LANG_VALUES_COLLECTION_H

#include "lang/values/value.h"

value *list_new(size_t capacity);
value *set_new(void);
value *dict_new(void);
value *list_of_integers(mpz_srcptr integers, size_t count);
value *list_of_items(value *const *items, size_t count); /* which it retains */
value *list_pair(value *first, value *second);

/* Makes a list into the dictionary that has its items under these keys. */
value *list_keyed_by(value *list, const value *keys);

/* Takes over the reference, and gives the collection itself or, if that is shared, a copy. */
value *unshared(value *collection);

void list_add(value *list, value *item);
void list_replace(value *list_or_dict, size_t index, value *item);

/* For an item or key that is not yet there. */
void set_add(value *set, value *item, uint32_t hash);
void dict_add(value *dict, value *key, uint32_t hash, value *item);

/* What a loop runs through: the items, or the keys of a dictionary. */
static inline const value *members_of(const value *collection) {
    return collection->kind == KIND_DICT ? collection->keys : collection;
}

uint32_t set_hash_at(const value *set, size_t index);

/* The next index whose item has this hash, or the set's count. Start *probes at 0. */
size_t set_candidate(const value *set, uint32_t hash, size_t *probes);

/* The levels of collections in a value, and its items at all of them, itself included. */
size_t depth_of(const value *v);
size_t weight_of_value(const value *v);

void collection_clear(value *collection);

#endif
