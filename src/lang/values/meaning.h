/* What a name stands for. Variables and functions do not share their names. */
#ifndef LANG_VALUES_MEANING_H
#define LANG_VALUES_MEANING_H

#include "lang/values/operand.h"

/* A local variable, while a tree is being resolved. */
typedef struct {
    const struct scope *scope;
    uint32_t slot;
} binding;

typedef struct {
    operand global;
    value *function; /* the user's, which hides a builtin */
    const struct builtin *builtin;
    binding binding;
} meaning;

static inline meaning *meaning_of(const name *n) {
    return n->meaning;
}

static inline bool is_variable(const name *n) {
    return meaning_of(n)->global.boxed != NULL;
}

static inline bool is_function(const name *n) {
    return meaning_of(n)->builtin != NULL || meaning_of(n)->function != NULL;
}

/* A new reference to the value of a global variable. */
static inline value *global_value(const name *n) {
    return operand_boxed(operand_retain(meaning_of(n)->global));
}

#endif
