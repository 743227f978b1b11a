/* What to say about a name that means nothing. Each reports an error, and gives NULL. */
#ifndef LANG_TEACHING_ADVICE_H
#define LANG_TEACHING_ADVICE_H

#include "lang/runtime/diagnostics.h"

value *fail_unknown_variable(interpreter *in, span where, const name *n);
value *fail_unknown_function(interpreter *in, span where, const name *n, bool holds_value);

#endif
