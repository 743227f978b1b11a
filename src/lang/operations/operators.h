/* What the operators mean for each kind of value. Each gives a new value, or reports and gives
 * NULL. */
#ifndef LANG_OPERATIONS_OPERATORS_H
#define LANG_OPERATIONS_OPERATORS_H

#include "lang/runtime/diagnostics.h"

/* operators.c: any operation but `and` and `or`. */
value *operate(interpreter *in, span where, operation op, const value *x, const value *y);

/* The same, taking over both operands, which are NULL after a failure. */
value *combined(interpreter *in, span where, value *x, operation op, value *y);

/* Whether two things live on disks with the same number of punctures. */
bool same_disk(interpreter *in, span where, size_t first, size_t second);

/* arithmetic.c: + - * / % ^ on numbers. */
value *arithmetic(interpreter *in, span where, operation op, const value *x, const value *y);

/* For a function's name where a variable was probably meant: words to end a message with. */
phrase advice_on_function(const value *x);

#endif
