/* What the user has asked of a reader of trajectories, and what it says back. */
#ifndef FORMATS_PATHS_SOURCE_REQUEST_H
#define FORMATS_PATHS_SOURCE_REQUEST_H

#include "core/motion/samples.h"
#include "formats/dates.h"
#include "formats/tables/cells.h"

/* In the order of the builtin's parameters. The first four name columns. */
typedef enum {
    OPTION_PARTICLE,
    OPTION_TIME,
    OPTION_X,
    OPTION_Y,
    OPTION_SPAN,
    OPTION_DATES,
    OPTION_MARK,
    OPTIONS,
} path_option;

enum { ROLES = OPTION_SPAN };

const char *option_name(path_option option);

typedef struct {
    enum { COLUMN_NAMED, COLUMN_NUMBERED, COLUMN_UNREADABLE } kind;
    size_t number; /* from 1, or 0 if no column could have it */
    text words;    /* the name, or else briefly what was written */
} given_column;

typedef struct {
    text written; /* as in the user's call; empty if the option is left out */
    given_column *columns;
    size_t count;
    bool is_zero; /* which says that no column is the particle, or the time */
} given_option;

/* How the user's language writes what messages quote. */
typedef struct {
    void (*add_string)(text *out, const char *string);
    phrase (*brief_string)(const char *string);
    phrase (*brief_time)(const sample_table *t, numeral time);
} quoting;

typedef struct {
    read_context *in;
    const quoting *quoting;
    enum { FROM_FRAME, FROM_FILE, FROM_LIST } origin; /* a frame is one of Python's */
    const char **files;
    size_t file_count;
    text call_start; /* the user's call, as far as its options */
    given_option options[OPTIONS];
    unsigned mark; /* or 0 */
    date_order dates;
    mpq_t span[2];
    text account; /* for explain */
    text advised[OPTIONS], call;
} path_request;

/* The caller fills in the rest. Clearing frees the list of files and the options' columns too. */
void request_init(path_request *q, read_context *in, const quoting *how);
void request_clear(path_request *q);

static inline bool is_given(const path_request *q, path_option option) {
    return q->options[option].written.length > 0;
}

/* An end of a span that is written as a date or a time of day. False if it is neither. */
bool read_span_end(mpq_ptr result, const text *written, date_order dates);

/* Sets an option for the next advised call. */
void advise(path_request *q, path_option option, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* The user's call with the options that have been advised since the last time. It is the same in
 * dyn and in Python, and lasts until the next time. */
const char *advised_call(path_request *q);

/* A warning that the account keeps. Each is given once, however many files deserve it. */
void caution(path_request *q, span where, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

#endif
