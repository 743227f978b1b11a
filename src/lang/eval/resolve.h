/* Making a statement ready to run: each local variable gets a slot in its frame, and each literal
 * its value, so that running looks nothing up. Doubtful spellings are refused here. */
#ifndef LANG_EVAL_RESOLVE_H
#define LANG_EVAL_RESOLVE_H

#include "lang/runtime/diagnostics.h"

/* A node's `slot` is
 *   for a name:                its place in the frame, or 0 if it is global;
 *   for a number or a string:  its place among the unit's constants;
 *   for a function:            the slots in its frame.
 * The tree of x -> y gains a child for each variable that it captures, whose `slot` is in the frame
 * around it and whose `split` is the slot in its own. */
enum {
    MARK_SHOWN = 1 << 0,   /* an expression whose value is shown */
    MARK_UPDATE = 1 << 1,  /* x = x + y */
    MARK_PAIR = 1 << 2,    /* a chain of just two variables or short integers */
    MARK_PASTED = 1 << 3,  /* a string that is given to braid, which understands \times */
    MARK_BUILTIN = 1 << 4, /* a call that means the builtin */
};

/* Takes over `statement`, which is from the running source. `slots` is the size of its frame. */
unit *resolve(interpreter *in, node *statement, uint32_t *slots);

#endif
