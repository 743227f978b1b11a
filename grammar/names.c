#define uthash_malloc(size) memory_new(1, size)
#define uthash_free(block, size) memory_free(block)

#include "grammar/names.h"

#include <ctype.h>
#include <string.h>

#include "core/support/base.h"

name *name_find(const name_table *table, const char *spelling) {
    name *found = NULL;
    HASH_FIND(hh, table->first, spelling, (unsigned)strlen(spelling), found);
    return found;
}

name *name_intern(name_table *table, const char *spelling, size_t length) {
    name *found = NULL;
    HASH_FIND(hh, table->first, spelling, (unsigned)length, found);
    if (found == NULL) {
        found = memory_zeroed(1, sizeof *found + length + 1);
        found->meaning = memory_zeroed(1, table->meaning_size);
        memcpy(found->spelling, spelling, length);
        HASH_ADD_KEYPTR(hh, table->first, found->spelling, (unsigned)length, found);
    }
    return found;
}

void names_clear(name_table *table) {
    name *next = table->first;
    HASH_CLEAR(hh, table->first);
    while (next != NULL) {
        OWNED_BLOCK name *n = next;
        next = name_next(n);
        memory_free(n->meaning);
    }
}

enum { LONGEST_COMPARED = 40 };

static bool alike(char x, char y) {
    return tolower((unsigned char)x) == tolower((unsigned char)y);
}

/* Insertions, deletions, changes and swaps of neighbours. Case does not count. */
static size_t edit_distance(const char *x, const char *y) {
    const size_t rows = strlen(x);
    const size_t columns = strlen(y);
    if (rows > LONGEST_COMPARED || columns > LONGEST_COMPARED)
        return SIZE_MAX;
    size_t d[LONGEST_COMPARED + 1][LONGEST_COMPARED + 1];
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            d[i][j] = i + j;
            if (i > 0 && j > 0)
                d[i][j] = min_size(min_size(d[i - 1][j], d[i][j - 1]) + 1,
                                   d[i - 1][j - 1] + !alike(x[i - 1], y[j - 1]));
            if (i > 1 && j > 1 && alike(x[i - 1], y[j - 2]) && alike(x[i - 2], y[j - 1]))
                d[i][j] = min_size(d[i][j], d[i - 2][j - 2] + 1);
        }
    }
    return d[rows][columns];
}

void consider_spelling(suggestion *s, const char *candidate) {
    const size_t distance = edit_distance(s->typed, candidate);
    if (distance < (s->best == NULL ? min_size(strlen(s->typed) / 3, 3) + 1 : s->distance)) {
        s->best = candidate;
        s->distance = distance;
    }
}

const name *name_suggest(const name_table *table, const char *spelling,
                         bool (*wanted)(const name *)) {
    suggestion s = {spelling};
    for (const name *n = table->first; n != NULL; n = name_next(n))
        if (wanted(n))
            consider_spelling(&s, n->spelling);
    return s.best == NULL ? NULL : name_find(table, s.best);
}
