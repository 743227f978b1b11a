/* x + y for lists, sets, dictionaries and strings, in two steps. All that can fail is in the first,
 * so the second may change x in place. */
#ifndef LANG_OPERATIONS_CONCATENATION_H
#define LANG_OPERATIONS_CONCATENATION_H

#include "lang/operations/sets.h"

bool can_grow(const value *x, const value *y);

/* What must be added to x, or NULL after a failure. */
value *addition_to(interpreter *in, span where, const value *x, const value *y);

/* Takes over x. */
value *grown(value *x, const value *addition);

/* Both steps. */
value *joined(interpreter *in, span where, const value *x, const value *y);

#endif
