/* Text that is sound dyn, but is as likely to be a habit from elsewhere or a slip of the finger. */
#ifndef LANG_EVAL_SLIPS_H
#define LANG_EVAL_SLIPS_H

#include "lang/runtime/diagnostics.h"

/* Each gives whether it has found one. These two then add the cause, and what to write. */
bool lacks_comma(text *problem, const node *item);
bool has_lost_tex(text *problem, const interpreter *in, const node *string);

/* Whether the definition of a function with a builtin's name was meant to be a comparison. */
bool is_slip_for_equality(const interpreter *in, const node *definition);

#endif
