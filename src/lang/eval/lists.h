/* Lists in expressions: ranges, indices, comprehensions, and running through them. */
#ifndef LANG_EVAL_LISTS_H
#define LANG_EVAL_LISTS_H

#include "lang/eval/evaluate.h"
#include "lang/operations/lists.h"

value *evaluate_list(interpreter *in, const node *list);
value *evaluate_range(interpreter *in, const node *range);
value *evaluate_index(interpreter *in, const node *indexing);
value *evaluate_comprehension(interpreter *in, const node *comprehension);

/* Runs through a collection or a string, or through a range without making the list. */
typedef struct {
    value *list;
    size_t position;
    operand next, last; /* of a range: both unboxed, or both boxed */
} iterator;

/* Clear it even after a failure. */
bool iterator_init(iterator *it, interpreter *in, const node *expression);
operand iterator_next(iterator *it); /* empty at the end */
void iterator_clear(iterator *it);

#endif
