/* Equality and order. Those that fail have reported it. */
#ifndef LANG_OPERATIONS_COMPARE_H
#define LANG_OPERATIONS_COMPARE_H

#include "lang/runtime/diagnostics.h"

/* == != < <= > >= */
value *compare(interpreter *in, span where, operation op, const value *x, const value *y);

bool find_equal(interpreter *in, span where, const value *x, const value *y, bool *equal);
bool find_among(interpreter *in, span where, const value *x, value *const *items, size_t count,
                bool *found);

/* How two numbers may stand, as MAY_BE_LESS and so on, or 0 after a failure. */
unsigned number_orders(interpreter *in, span where, const value *x, const value *y);

/* Whether x must go before y in a sorted list. Reals that cannot be told apart tie, and
 * multicurves and truth values have an order too. False also after a failure. */
bool sorts_before(interpreter *in, span where, const value *x, const value *y);

#endif
