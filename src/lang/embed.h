/* All that a program needs in order to embed the interpreter. It is not installed, and may change.
 *
 * An interpreter never prints, exits, or touches signals, the allocator or the terminal: those
 * belong to its client. It keeps no global state, so each thread may have its own. */
#ifndef LANG_EMBED_H
#define LANG_EMBED_H

#include <gmp.h>
#include <stdbool.h>
#include <stddef.h>

typedef struct interpreter interpreter;
typedef struct value value;

typedef enum { MESSAGE_ERROR, MESSAGE_WARNING, MESSAGE_NOTE, MESSAGE_REMARK } message_kind;

typedef struct {
    message_kind kind;
    const char *words;
    const char *file; /* NULL if the message has no place, and then none of what follows */
    size_t line, column;
    const char *excerpt, *marks; /* the line, and the ^~~~ to go under it */
} message;

/* What an interpreter needs from the program around it. Each function gets `data`, and may be NULL.
 * What they are given lasts only for the call. */
typedef struct {
    void *data;
    int (*text)(void *data, const char *bytes, size_t length); /* gives 0 or an errno */
    void (*value)(void *data, const value *shown);             /* if NULL, it comes as text */
    void (*picture)(void *data, const char *svg);              /* likewise */
    void (*message)(void *data, const message *m);

    /* Every few milliseconds of work, with the fraction done or a negative number. */
    void (*progress)(void *data, double fraction);
    void (*pause)(void *data);   /* before waiting for input or writing a file: time to flush */
    void (*recover)(void *data); /* when work goes on after STOP_MEMORY */
    size_t (*columns)(void *data);

    bool shorten; /* long values, to about a screenful */
    bool colour, unicode, json;
    bool confined;   /* to the files in the working folder */
    bool keep_going; /* to the next statement after an error; the run has still failed */
    const char *const *arguments; /* for args(): ends with NULL */
    size_t stack_bytes;           /* how much of the C stack a run may use; 0 for a modest amount */
} client;

interpreter *interpreter_new(const client *c);
void interpreter_free(interpreter *in);

/* After each of these but the first, the variables are as the last finished statement left them. */
typedef enum {
    RUN_DONE,
    RUN_FAILED,
    RUN_UNREADABLE,
    RUN_INTERRUPTED,
    RUN_QUIT,
    RUN_QUIT_AFTER_ERROR, /* only with keep_going */
} run_outcome;

/* Messages call the text or stream by `name`. A stream is run as its lines come. */
run_outcome interpreter_run_text(interpreter *in, const char *name, const char *bytes,
                                 size_t length);
run_outcome interpreter_run_stream(interpreter *in, const char *name, int descriptor);
run_outcome interpreter_run_file(interpreter *in, const char *path);

/* Calls a builtin. *result is a new reference, or NULL if there is no value. */
run_outcome interpreter_call(interpreter *in, const char *builtin_name, value *const *arguments,
                             size_t count, value **result);

typedef enum { STOP_NONE, STOP_INTERRUPT, STOP_MEMORY } stop_reason;

/* Safe in a signal handler, an allocator or another thread. STOP_INTERRUPT stops every run until
 * STOP_NONE takes it back. STOP_MEMORY is one error. */
void interpreter_stop(interpreter *in, stop_reason reason);

/* Whether more lines are needed to finish this text. */
bool interpreter_needs_more(interpreter *in, const char *bytes, size_t length);

/* Visits each variable, function and keyword, for completion. */
typedef void name_visitor(void *data, const char *spelling, bool takes_brackets);
void interpreter_visit_names(const interpreter *in, name_visitor *visit, void *data);

/* Values are counted references, for use with the interpreter that they came from. Integers,
 * strings and lists cross directly; builtins make and take apart the other kinds. */
value *value_retain(const value *v);
void value_release(value *v); /* accepts NULL */

value *value_integer(mpz_srcptr number);
value *value_string(const char *utf8);
value *value_list(value *const *items, size_t count); /* NULL if it would pass a limit */

/* NULL if the value is of another kind. They last as long as it does. */
mpz_srcptr value_as_integer(const value *v);
const char *value_as_string(const value *v);
value *const *value_as_list(const value *v, size_t *count);

#endif
