/* Values as text. */
#ifndef LANG_VALUES_FORMAT_H
#define LANG_VALUES_FORMAT_H

#include "lang/values/collection.h"

typedef enum {
    STYLE_FULL,  /* input that gives an equal value */
    STYLE_SHORT, /* the same, visibly cut to about a screenful */
    STYLE_BRIEF, /* cut to part of a line */
    STYLE_JSON,
    STYLE_SAVED, /* in full, with reals as exact intervals */
} format_style;

enum { MOST_HURRIED_DIGITS = 100000 };

/* Start with {.style = ...}, and clear `text` at the end. */
typedef struct {
    format_style style;
    bool as_python;  /* where the two languages differ */
    bool is_hurried; /* long integers are saved in hexadecimal, which takes no arithmetic */
    bool is_falling; /* a polynomial starts with its highest power */
    bool has_math;   /* in a table's strings, between dollars */
    size_t digits;   /* for reals */
    text text;
    /* If not NULL, takes the text whenever there is a lot of it, or gives false to stop. */
    bool (*drain)(void *data, const text *part);
    void *data;
    dyn_monitor *monitor;    /* may stop the printing */
    bool stopped;            /* by the monitor or the drain, or with no drain by MAX_SOURCE_BYTES */
    bool is_short_of_memory; /* which stops it too */
    size_t room_asked_at;
    bool shortened;      /* whether anything was left out */
    size_t digits_lost;  /* the most that any real fell short by */
    size_t least_format; /* of a session that holds what it has saved, if that is past 1 */
} printer;

/* To be asked between items. It drains the text if there is a lot, and may set `stopped`. */
bool may_go_on(printer *p);

void print_value(printer *p, const value *v);

/* As print shows it: a string bare, and anything else as print_value does. */
void print_bare(printer *p, const value *v);

/* A string in quotes, with escapes. */
void print_quoted(printer *p, const char *bytes, size_t length);

phrase brief(const value *v);
phrase brief_integer(mpz_srcptr integer);
phrase kinds_phrase(unsigned kinds);

#endif
