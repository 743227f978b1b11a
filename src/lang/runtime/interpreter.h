/* The interpreter's state. */
#ifndef LANG_RUNTIME_INTERPRETER_H
#define LANG_RUNTIME_INTERPRETER_H

#include <stdatomic.h>

#include "core/words/random.h"
#include "lang/values/limits.h"
#include "lang/values/meaning.h"

/* Why evaluation is unwinding. A function that returns NULL or false has set it. */
typedef enum {
    FLOW_NORMAL,
    FLOW_BREAK,
    FLOW_CONTINUE,
    FLOW_RETURN,
    FLOW_ERROR, /* already reported */
    FLOW_INTERRUPTED,
    FLOW_QUIT,
    FLOW_QUIT_AFTER_ERROR,
} flow;

enum { USUAL_DIGITS = 30 };

struct interpreter {
    flow flow;
    atomic_int stop; /* a stop_reason */
    dyn_monitor monitor;

    /* Of the code now running: */
    operand *locals; /* by slot, from 1 */
    unit *unit;
    source *source;

    operand returned;
    uintptr_t stack_limit;
    size_t call_depth, load_depth;
    size_t notes_left; /* "called from" notes that the current error may still get */
    size_t catching;   /* calls of try under way, within which no error is shown */
    text last_error;
    const client_table *offered_table; /* for the service that reads it */
    bool in_saved_session; /* whose calls mean the builtins, whatever else has their names */
    int write_problem;     /* an errno from the client */

    client client;
    name_table names;
    name *ans;
    name_table unlisted;                       /* which no text can mention */
    const struct builtin_group *const *groups; /* ends with NULL */
    size_t digits;                             /* of reals */
    random_source random;
    uint64_t seed; /* from which that started */
};

#endif
