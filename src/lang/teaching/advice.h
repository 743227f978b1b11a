/* What to say about a name that means nothing. */
#ifndef LANG_TEACHING_ADVICE_H
#define LANG_TEACHING_ADVICE_H

#include "lang/runtime/diagnostics.h"

/* dyn's way, for a name from Python, Sage, MATLAB, PARI/GP or braidlab; or NULL. */
const char *advice_on_habit(const char *spelling);

/* Each reports an error, and gives NULL. */
value *fail_unknown_variable(interpreter *in, span where, const name *n);
value *fail_unknown_function(interpreter *in, span where, const name *n, bool holds_value);

#endif
