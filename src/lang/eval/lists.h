/* Lists in expressions: ranges, indices, comprehensions, and running through them. */
#ifndef LANG_EVAL_LISTS_H
#define LANG_EVAL_LISTS_H

#include "lang/runtime/diagnostics.h"

/* Whether a list of this many items is allowed; and whether it would also fit in memory. */
bool length_in_limit(interpreter *in, span where, size_t count);
bool list_length_allowed(interpreter *in, span where, size_t count);

/* Whether `item` may go inside `levels` of lists, of which `list` is the outermost. */
bool list_has_room(interpreter *in, span where, const value *list, const value *item,
                   size_t levels);

/* Adds the items of `tail` to a list that is not shared, or changes nothing. */
bool list_extend(interpreter *in, span where, value *list, const value *tail);

/* The place, counting from 0, that `index` names in `list`. */
bool list_position(interpreter *in, const node *indexing, const value *list, const value *index,
                   size_t *position);

value *evaluate_list(interpreter *in, const node *list);
value *evaluate_range(interpreter *in, const node *range);
value *evaluate_index(interpreter *in, const node *indexing);
value *evaluate_comprehension(interpreter *in, const node *comprehension);

/* Runs through a list, or through a range without making the list. */
typedef struct {
    value *list;
    size_t position;
    mpz_t next, last;
} iterator;

/* Clear it even after a failure. */
bool iterator_init(iterator *it, interpreter *in, const node *expression);
value *iterator_next(iterator *it); /* NULL at the end */
void iterator_clear(iterator *it);

#endif
