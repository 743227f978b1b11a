/* The limits on values and on running. docs/limits.md lists them with the others. */
#ifndef LANG_VALUES_LIMITS_H
#define LANG_VALUES_LIMITS_H

#include "grammar/limits.h"

enum {
    MAX_VALUE_NESTING = 1000,
    MAX_LIST_LENGTH = 10000000,
    MAX_LIST_WEIGHT = 1000000000, /* items at all depths, a shared list counting each time */
    MAX_REAL_DIGITS = 1000000,
    MAX_CALL_DEPTH = 10000,
    MAX_LOAD_DEPTH = 100,
};

#endif
