/* Asking for memory before GMP needs it. A client that shares GMP with others cannot keep a
 * reserve, and GMP ends the process when an allocation fails. */
#ifndef LANG_RUNTIME_ROOM_H
#define LANG_RUNTIME_ROOM_H

#include "lang/runtime/diagnostics.h"

/* Roughly the bytes of a number or a string, and 0 for other kinds, whose code asks for itself. */
size_t operand_bytes(const interpreter *in, const value *v);

/* Before arithmetic that cannot poll, on operands or to a result of this size. */
bool room_to_work(interpreter *in, span where, size_t bytes);

/* Counts a new value as work, so that memory cannot fill between two polls. It may be NULL. */
value *counted_as_work(interpreter *in, value *made);

#endif
