/* Each distinct name, with the variable and the function that it stands for. */
#ifndef GRAMMAR_NAMES_H
#define GRAMMAR_NAMES_H

#include <uthash.h>

#include "lang/values/value.h"

struct builtin;
struct function;

typedef struct name {
    value *global;
    value *local; /* hides the global while `frame` is the current frame */
    size_t frame;
    const struct builtin *builtin;
    struct function *function;
    UT_hash_handle hh;
    char spelling[];
} name;

typedef struct {
    name *first;
} name_table;

name *name_intern(name_table *table, const char *spelling, size_t length);

/* The names in order of first use: for (name *n = table->first; n; n = name_next(n)). */
static inline name *name_next(const name *n) {
    return n->hh.next;
}

/* Their values and functions are the interpreter's to release first. */
void names_clear(name_table *table);

/* The most similar name that `wanted` accepts, if any is close enough to be a slip. */
const name *name_suggest(const name_table *table, const char *spelling,
                         bool (*wanted)(const name *));

#endif
