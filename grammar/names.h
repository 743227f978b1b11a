/* Each distinct name is stored once, so that names can be compared as pointers. */
#ifndef GRAMMAR_NAMES_H
#define GRAMMAR_NAMES_H

#include <stdbool.h>

#include <uthash.h>

typedef struct name {
    void *meaning; /* zeroed room for the owner of the table */
    UT_hash_handle hh;
    char spelling[];
} name;

typedef struct {
    name *first;
    size_t meaning_size;
} name_table;

name *name_intern(name_table *table, const char *spelling, size_t length);

/* NULL if it has never been used. */
name *name_find(const name_table *table, const char *spelling);

/* The names in order of first use: for (name *n = table->first; n; n = name_next(n)). */
static inline name *name_next(const name *n) {
    return n->hh.next;
}

/* What their meanings refer to is the owner's to release first. */
void names_clear(name_table *table);

/* Start it with what was typed. `best` stays NULL until a candidate is close enough for a slip. */
typedef struct {
    const char *typed, *best;
    size_t distance;
} suggestion;

void consider_spelling(suggestion *s, const char *candidate);

/* The best suggestion among the names that `wanted` accepts, or NULL. */
const name *name_suggest(const name_table *table, const char *spelling,
                         bool (*wanted)(const name *));

#endif
