/* Looking things up in sets and dictionaries. Those that fail have reported it. */
#ifndef LANG_OPERATIONS_SETS_H
#define LANG_OPERATIONS_SETS_H

#include "lang/runtime/diagnostics.h"

/* Where an item is in a collection. `index` is the count if it is not there. */
typedef struct {
    size_t index;
    uint32_t hash;
} spot;

/* Among the items of a set or the keys of a dictionary. */
bool look_up(interpreter *in, span where, const value *hashed, const value *x, spot *found);

/* The same for member `index` of another collection, whose hash may be known. */
bool look_up_member(interpreter *in, span where, const value *hashed, const value *other,
                    size_t index, spot *found);

/* For a set or dictionary that is not shared. A key that is already there keeps its place. */
bool set_insert(interpreter *in, span where, value *set, const value *x);
bool dict_insert(interpreter *in, span where, value *dict, const value *key, const value *item);

/* The part of a set or dictionary whose members are in the collection `other`, or are not. */
value *common_part(interpreter *in, span where, const value *hashed, const value *other);
value *other_part(interpreter *in, span where, const value *hashed, const value *other);

/* Of a collection's members. */
value *set_of(interpreter *in, span where, const value *collection);

#endif
