/* Growing lists within their limits, which sets and dictionaries share. */
#ifndef LANG_OPERATIONS_LISTS_H
#define LANG_OPERATIONS_LISTS_H

#include "lang/runtime/diagnostics.h"

/* Whether a list of this many items is allowed; and whether it would also fit in memory. */
bool length_in_limit(interpreter *in, span where, size_t count);
bool list_length_allowed(interpreter *in, span where, size_t count);

/* Whether `item` may go `levels` deep inside `whole`. */
bool has_room_for(interpreter *in, span where, const value *whole, const value *item,
                  size_t levels);

/* These add to a list that is not shared, or change nothing. The first takes over `item`, which is
 * NULL after a failure. */
bool list_append(interpreter *in, span where, value *list, value *item);
bool list_extend(interpreter *in, span where, value *list, const value *tail);

#endif
