/* Text that is sound dyn, but is as likely to be a habit from elsewhere or a slip of the finger. */
#ifndef LANG_EVAL_SLIPS_H
#define LANG_EVAL_SLIPS_H

#include "lang/runtime/diagnostics.h"

/* Each gives whether it has found one, and then adds the cause and what to write. */
bool lacks_comma(text *problem, const node *item);
bool has_lost_tex(text *problem, const interpreter *in, const node *string);

/* In the definition of a function with a builtin's name. Most show only by the variables that there
 * are when it runs; before that, `running` is NULL. */
bool is_slip_for_equality(text *problem, const interpreter *running, const node *definition);

#endif
