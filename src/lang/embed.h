/* All that a program needs in order to embed the interpreter. It is not installed, and may change.
 *
 * An interpreter never prints, exits, or touches signals, the allocator or the terminal: those
 * belong to its client. It keeps no global state, so each thread may have its own. */
#ifndef LANG_EMBED_H
#define LANG_EMBED_H

#include <gmp.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "core/support/decimal.h"
#include "core/support/text.h"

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

static inline const char *message_label(message_kind kind) {
    return (const char *const[]){"error", "warning", "note", "remark"}[kind];
}

typedef enum { LAYOUT_UNLABELLED, LAYOUT_LABELLED, LAYOUT_COLOURED } message_layout;

/* "file:line:column: label: words" above the excerpt and its marks, or with no place only the
 * words. There is no last newline. */
void add_message(text *out, const message *m, message_layout layout);

typedef enum {
    DISPLAY_VALUE,   /* as the prompt shows it */
    DISPLAY_PASSAGE, /* help, or an explanation */
    DISPLAY_SVG,
    DISPLAY_HTML, /* a whole page */
} display_kind;

static inline const char *display_name(display_kind kind) {
    return (const char *const[]){"value", "passage", "svg", "html"}[kind];
}

/* What an interpreter needs from the program around it. Each function gets `data`, and may be NULL.
 * What they are given lasts only for the call. */
typedef struct {
    void *data;
    int (*text)(void *data, const char *bytes, size_t length); /* gives 0 or an errno */
    void (*value)(void *data, const value *shown);             /* if NULL, it goes to `display` */
    void (*display)(void *data, display_kind kind, const char *content); /* if NULL, to `text` */
    void (*message)(void *data, const message *m);

    /* For interpreter_client_function. It gives a new reference, or stops the run and gives NULL.
     */
    value *(*apply)(void *data, const value *argument);

    /* Every few milliseconds of work, with the fraction done or a negative number. Only this may
     * come from a thread of the interpreter's own. */
    void (*progress)(void *data, double fraction);
    void (*pause)(void *data);   /* before waiting for input or writing a file: time to flush */
    void (*recover)(void *data); /* when work goes on after STOP_MEMORY */
    size_t (*columns)(void *data);

    bool shorten; /* long values, to about a screenful */
    bool colour, unicode, json;
    bool confined;   /* to the files in the working folder */
    bool makes_png;  /* from the SVG that is then written under such a name; there is no PDF */
    bool keep_going; /* to the next statement after an error; the run has still failed */
    const char *const *arguments; /* for args(): ends with NULL */
    size_t stack_bytes;           /* how much of the C stack a run may use; 0 for a modest amount */
} client;

interpreter *interpreter_new(const client *c);
void interpreter_free(interpreter *in);

/* Gives it a new seed from the system's randomness, as a new interpreter has. */
void interpreter_reseed(interpreter *in);

/* Frees what MPFR and FLINT keep for this thread. */
void interpreter_leave_thread(void);

/* Its copy of the client, and the setting of digits(k). Either may be changed between runs. */
client *interpreter_client(interpreter *in);
size_t *interpreter_digits(interpreter *in);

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

/* Calls a builtin, or one of the services listed in embedding/services.c, such as "*" and "<hash>".
 * *result is a new reference, or NULL if there is no value. */
run_outcome interpreter_call(interpreter *in, const char *builtin_name, value *const *arguments,
                             size_t count, value **result);

/* The same with each argument where place_of_parameter says, and NULL for any that is left out. */
run_outcome interpreter_call_placed(interpreter *in, const char *builtin_name,
                                    value *const *arguments, size_t by_place, value **result);

/* Gives a sample's time, all its x's and then all its y's, or stops the run. */
typedef void sample_source(void *data, size_t sample, decimal *numbers);

/* Trajectories that were stored, without the memory that a list would take. */
run_outcome interpreter_take_samples(interpreter *in, size_t samples, size_t particles,
                                     sample_source *next, void *data, value **result);

typedef enum {
    COLUMN_OF_VALUES,
    COLUMN_OF_DOUBLES,   /* NaN is missing */
    COLUMN_OF_INTEGERS,  /* of 64 bits, as the next two are. The least is missing */
    COLUMN_OF_DURATIONS, /* in nanoseconds */
    COLUMN_OF_MOMENTS,   /* in nanoseconds since 1970 */
} column_kind;

typedef struct {
    const value *name; /* a list with a string for each row of the header */
    column_kind kind;
    const value *values; /* a list; or else */
    const char *numbers;
    ptrdiff_t stride; /* in bytes */
} client_column;

typedef struct {
    const client_column *columns;
    size_t width, depth, rows; /* the second is the header's rows, and the third the others */
    bool is_laid_out;          /* as t, x1, y1, ..., for certain */
} client_table;

/* The trajectories in a table, as read_trajectories finds them. The options are placed as for
 * interpreter_call_placed, from `particle` on. */
run_outcome interpreter_take_table(interpreter *in, const client_table *columns,
                                   value *const *options, value **result);

typedef enum { STOP_NONE, STOP_INTERRUPT, STOP_MEMORY } stop_reason;

/* Safe in a signal handler, an allocator or another thread. STOP_INTERRUPT stops every run until
 * STOP_NONE takes it back. STOP_MEMORY is one error. */
void interpreter_stop(interpreter *in, stop_reason reason);

/* Whether more lines are needed to finish this text. */
bool interpreter_needs_more(interpreter *in, const char *bytes, size_t length);

/* Adds a line for each word to complete: "x" for a variable or a keyword, "draw(" for a function,
 * and "draw(file = " for an argument to name in a call of it. */
void interpreter_list_names(const interpreter *in, text *lines);

/* Visits every name, in the order in which they were first seen, with its variable and the user's
 * function of that name. Either may be NULL. */
typedef void name_visitor(void *data, const char *spelling, const value *variable,
                          const value *function);
void interpreter_visit_names(const interpreter *in, name_visitor *visit, void *data);

/* One bit each, so that a set of kinds is a mask. */
typedef enum {
    KIND_NOTHING = 1 << 0, /* what print gives */
    KIND_BOOLEAN = 1 << 1,
    KIND_INTEGER = 1 << 2,
    KIND_FRACTION = 1 << 3,
    KIND_STRING = 1 << 4,
    KIND_LIST = 1 << 5,
    KIND_CURVE = 1 << 6,
    KIND_FOLIATION = 1 << 7,
    KIND_REAL_FOLIATION = 1 << 8,
    KIND_REAL = 1 << 9,
    KIND_BRAID = 1 << 10,
    KIND_SET = 1 << 11,
    KIND_DICT = 1 << 12,
    KIND_FUNCTION = 1 << 13,
    KIND_TRAJECTORIES = 1 << 14,
    KIND_POLYNOMIAL = 1 << 15,
    KIND_MATRIX = 1 << 16,
} value_kind;

enum { KINDS_ANY = 2 * KIND_MATRIX - 1 - KIND_NOTHING };

/* Parameters come in this order. One that is NAMED is optional, and is given only by its name. */
typedef enum { REQUIRED, OPTIONAL, REPEATED, NAMED } need;

typedef struct {
    const char *name;
    unsigned kinds;
    need need;
    const char *aliases[2]; /* its names in other forms of the call, as in delta(n); or NULL */
} parameter;

enum { MOST_BUILTIN_PARAMETERS = 16 };

/* Only `help` does not last. */
typedef struct {
    const char *name;
    const parameter *parameters;
    size_t count;
    unsigned gives;   /* kinds, or 0 for any */
    bool is_stateful; /* if not, any interpreter with the same digits gives the same result */
    const char *help;
} builtin_facts;

/* Where a call that gives `by_place` arguments without names keeps the one for parameter k. That is
 * k, unless a REPEATED parameter comes before it. With k = `count`, this is the number of places.
 */
size_t place_of_parameter(const builtin_facts *b, size_t k, size_t by_place);

/* The parameter with this name. If there is none, gives `count` and says what to write instead. */
size_t find_parameter(const builtin_facts *b, const char *spelling, text *problem);

typedef void builtin_visitor(void *data, const builtin_facts *b);
void visit_builtins(builtin_visitor *visit, void *data);

/* Values are counted references. A function is for the interpreter that it came from, and any other
 * value suits them all: on different threads too, in a build with VALUES_CROSS_THREADS. Exact
 * numbers, strings and collections cross directly; builtins make and take apart the other kinds. */
value *value_retain(const value *v);
void value_release(value *v); /* accepts NULL */

value *value_truth(bool truth);
value *value_long(long number);
value *value_integer(mpz_srcptr number);
value *value_rational(mpq_srcptr number);
value *value_string(const char *utf8);
value *value_list(value *const *items, size_t count); /* NULL if it would pass a limit */

/* A function of one argument, which calls the `apply` of whichever interpreter uses it. */
value *interpreter_client_function(interpreter *in);

value_kind value_kind_of(const value *v);

/* NULL if the value is of another kind. They last as long as it does. */
mpz_srcptr value_as_integer(const value *v);
mpq_srcptr value_as_fraction(const value *v);
const char *value_as_string(const value *v, size_t *bytes);
value *const *value_items(const value *v, size_t *count); /* of a dictionary, its values */
const value *value_keys(const value *v);                  /* a set */

/* A sample of trajectories, as a sample_source gives it. False if it is not all short decimals. */
bool value_sample(const value *paths, size_t sample, decimal *numbers);

/* The nearest doubles, as t, x1, y1, x2, y2, ... for each sample. */
size_t value_doubles_count(const value *paths);
void value_doubles(const value *paths, double *numbers);

#endif
