/* The table of builtins. One record drives a function's argument checks, its help, its completion
 * and its entry in docs/functions.md, whose examples the tests run. */
#ifndef LANG_RUNTIME_CALL_H
#define LANG_RUNTIME_CALL_H

#include "lang/runtime/diagnostics.h"

typedef struct {
    interpreter *in;
    const struct builtin *builtin;
    span where;
    const node *site;        /* NULL unless the arguments are written out in the running source */
    value *const *arguments; /* already checked against the parameters */
    size_t count;            /* up to the last that is given, of those that are not NAMED */
    bool is_placed; /* each parameter has its place, with NULL for an argument that is left out */
} call;

enum {
    BUILTIN_SPLIT = 1 << 0,       /* a ';' may stand among the arguments */
    BUILTIN_BARE = 1 << 1,        /* the brackets may be left out */
    BUILTIN_UNEVALUATED = 1 << 2, /* gets its arguments as syntax, in `site` */
    BUILTIN_STATEFUL = 1 << 3, /* uses the variables or the random source, or changes a setting */
};

// NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): in the order that the tables read best
typedef struct builtin {
    const char *name;
    value *(*run)(const call *c);
    unsigned gives; /* kinds, or 0 for any */
    parameter parameters[MOST_BUILTIN_PARAMETERS];
    const char *summary;
    const char *example; /* one line of input */
    const char *shows;   /* and its output, without the last newline */
    unsigned flags;
    const char *usage; /* where the parameters' names would not say enough */
} builtin;

typedef struct builtin_group {
    const char *title;       /* one word, which is also its topic in help */
    const builtin *builtins; /* ends with a NULL name */
} builtin_group;

size_t builtin_parameter_count(const builtin *b);

/* Without its help. */
builtin_facts facts_of(const builtin *b);

/* The parameter that an argument is for. */
static inline const parameter *parameter_of(const call *c, size_t index) {
    const parameter *all = c->builtin->parameters;
    for (size_t j = 0; j <= index; j++)
        if (all[j].need == REPEATED)
            return index < c->count ? &all[j] : &all[j + 1 + index - c->count];
    return &all[index];
}

/* The argument for a NAMED parameter, or NULL if it is left out or there is no such parameter. */
const value *named_argument(const call *c, const char *spelling);

/* Such as "; write arcs = true", for a call that seems to give an option by place; or "". */
phrase advice_on_options(const call *c);

/* NULL if it is left out. */
static inline value *optional_argument(const call *c, size_t index) {
    return index < c->count || c->is_placed ? c->arguments[index] : NULL;
}

/* An option that is true or false, and false if it is left out. */
static inline bool is_chosen(const call *c, size_t index) {
    return optional_argument(c, index) != NULL && c->arguments[index]->truth;
}

/* The expression for an argument, or NULL if it is not written out. */
const node *argument_syntax(const call *c, size_t index);
span argument_place(const call *c, size_t index);

/* These report, and give NULL or false. */
value *fail_call(const call *c, const char *format, ...) __attribute__((format(printf, 2, 3)));
value *fail_argument(const call *c, size_t index, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
bool call_succeeded(const call *c, dyn_status status);

/* The nothing that a builtin gives when it has `done` its work. */
static inline value *nothing_if(bool done) {
    return done ? value_nothing() : NULL;
}

#endif
