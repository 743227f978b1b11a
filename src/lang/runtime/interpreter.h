/* The interpreter's state, and how to run a source. The prompt is only one of its clients. */
#ifndef LANG_RUNTIME_INTERPRETER_H
#define LANG_RUNTIME_INTERPRETER_H

#include <stdatomic.h>

#include "core/braids/random.h"
#include "grammar/syntax.h"
#include "lang/runtime/progress.h"

/* Why evaluation is unwinding. A function that returns NULL or false has set it. */
typedef enum {
    FLOW_NORMAL,
    FLOW_BREAK,
    FLOW_CONTINUE,
    FLOW_RETURN,
    FLOW_ERROR, /* already reported */
    FLOW_INTERRUPTED,
    FLOW_QUIT,
} flow;

typedef enum { STOP_NONE, STOP_INTERRUPT, STOP_MEMORY } stop_reason;

/* What the interpreter needs from the program around it. */
typedef struct {
    FILE *out, *err;
    bool out_is_terminal, err_is_terminal;
    bool colour; /* on whichever of the two is a terminal */
    bool shows_progress;
    bool unicode;
    bool json;
    bool confined; /* to the files in the working folder */
    size_t (*screen_columns)(void);
    const atomic_int *stop; /* a stop_reason, set by a signal handler or the allocator */
    size_t stack_bytes;     /* how much of the C stack evaluation may use */
} host;

enum { USUAL_DIGITS = 30 };

/* A user's function. */
typedef struct function {
    node *definition; /* the assignment that made it */
    source *source;
} function;

/* The meaning that a local variable hides. */
typedef struct {
    name *name;
    value *local;
    size_t frame;
} hidden_binding;

typedef struct {
    host host;
    name_table names;
    name *ans;
    size_t digits; /* of reals */
    random_source random;
    dyn_monitor monitor;
    progress_line progress;

    flow flow;
    value *returned;
    source *source;    /* of the code now running */
    size_t frame;      /* 0 outside functions; each call gets a new number */
    size_t calls_made; /* the latest such number */
    size_t call_depth, load_depth;
    size_t notes_left; /* "called from" notes that the current error may still get */
    hidden_binding *hidden;
    size_t hidden_count, hidden_capacity;
    uintptr_t stack_start;
} interpreter;

interpreter *interpreter_new(host h);
void interpreter_free(interpreter *in);

/* Runs statements up to the first error: FLOW_NORMAL, FLOW_ERROR, FLOW_INTERRUPTED or FLOW_QUIT. */
flow interpreter_run(interpreter *in, source *input);

/* Whether more lines are needed to finish this text. */
bool interpreter_needs_more(interpreter *in, const text *entry);

void function_free(function *f); /* accepts NULL */

#endif
