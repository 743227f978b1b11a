#ifndef LANG_OPERATIONS_FORMULAS_H
#define LANG_OPERATIONS_FORMULAS_H

#include "lang/runtime/diagnostics.h"

/* A polynomial as people and programs write it, in any one letter. NULL after an error. */
value *read_polynomial(interpreter *in, span where, const char *words);

#endif
