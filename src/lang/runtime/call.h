/* The table of builtins. One record drives a function's argument checks, its help, its completion
 * and its entry in docs/functions.md, whose examples the tests run. */
#ifndef LANG_RUNTIME_CALL_H
#define LANG_RUNTIME_CALL_H

#include "lang/runtime/diagnostics.h"

typedef struct {
    interpreter *in;
    const node *site;
    value *const *arguments; /* already checked against the parameters */
    size_t count;
} call;

typedef enum { REQUIRED, OPTIONAL, REPEATED } need;

typedef struct {
    const char *name;
    unsigned kinds;
    need need;
} parameter;

enum {
    BUILTIN_SPLIT = 1 << 0,       /* a ';' may stand among the arguments */
    BUILTIN_BARE = 1 << 1,        /* the brackets may be left out */
    BUILTIN_UNEVALUATED = 1 << 2, /* gets its arguments as syntax, in `site` */
    BUILTIN_REPLACEABLE = 1 << 3, /* added after 1.0, so older scripts may define this name */
};

enum { MOST_BUILTIN_PARAMETERS = 4 };

typedef struct builtin {
    const char *name;
    value *(*run)(const call *c);
    parameter parameters[MOST_BUILTIN_PARAMETERS];
    const char *summary;
    const char *example; /* one line of input */
    const char *shows;   /* and its output, without the last newline */
    unsigned flags;
    const char *usage; /* where the parameters' names would not say enough */
} builtin;

typedef struct {
    const char *title;
    const builtin *builtins; /* ends with a NULL name */
} builtin_group;

extern const builtin_group curve_builtins, relaxing_builtins, intersecting_builtins, braid_builtins,
    braid_algebra_builtins, dynamics_builtins, teaching_builtins, real_builtins, number_builtins,
    storage_builtins, session_builtins;

/* Ends with NULL. */
extern const builtin_group *const builtin_groups[];

size_t builtin_parameter_count(const builtin *b);

/* Helpers for writing builtins. Those that fail have reported it, and give NULL or false. */

value *fail_call(const call *c, const char *format, ...) __attribute__((format(printf, 2, 3)));
value *fail_argument(const call *c, size_t index, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
bool call_succeeded(const call *c, dyn_status status);

/* An integer argument in least..most. `what` names it in the message: "the number of punctures". */
bool size_argument(const call *c, size_t index, const char *what, size_t least, size_t most,
                   size_t *result);

/* For f(b) and f(b, n): the number of strands. */
bool strands_argument(const call *c, size_t *n);

/* Whether every item of a list argument is of these kinds. */
bool check_items(const call *c, size_t index, unsigned kinds);

/* Arguments first..end-1, each of these kinds or a list of them, as one new list. */
value *flatten_arguments(const call *c, size_t first, size_t end, unsigned kinds);

/* The multicurve that an argument is, or those that it lists, in a new block. Each must have *n
 * punctures, unless *n is 0, when the first sets it. */
const dyn_curve **curves_argument(const call *c, size_t index, size_t *n);

/* A value from a function of the library that has just returned `status`. The integer is taken
 * over either way. */
value *integer_result(const call *c, dyn_status status, mpz_ptr integer);
value *curve_result(const call *c, dyn_status status, dyn_curve *const *curve);
value *braid_result(const call *c, dyn_status status, dyn_braid *const *braid);

/* The nothing that a builtin gives when it has `done` its work. */
value *nothing_if(bool done);

#endif
