/* Growing lists within their limits. */
#ifndef LANG_OPERATIONS_LISTS_H
#define LANG_OPERATIONS_LISTS_H

#include "lang/runtime/diagnostics.h"

/* Whether a list of this many items is allowed; and whether it would also fit in memory. */
bool length_in_limit(interpreter *in, span where, size_t count);
bool list_length_allowed(interpreter *in, span where, size_t count);

/* Whether `item` may go inside `levels` of lists, of which `list` is the outermost. */
bool list_has_room(interpreter *in, span where, const value *list, const value *item,
                   size_t levels);

/* Adds the items of `tail` to a list that is not shared, or changes nothing. */
bool list_extend(interpreter *in, span where, value *list, const value *tail);

#endif
