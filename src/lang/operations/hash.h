#ifndef LANG_OPERATIONS_HASH_H
#define LANG_OPERATIONS_HASH_H

#include "lang/runtime/diagnostics.h"

/* Equal values have equal hashes. It fails for a real that is known only by its digits, since no
 * hash could agree with every number that it might equal. */
bool find_hash(interpreter *in, span where, const value *x, uint32_t *hash);

#endif
