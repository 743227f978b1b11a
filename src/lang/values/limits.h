/* The language's limits. Those of the mathematics are in core/support/base.h; docs/limits.md has
 * both. */
#ifndef LANG_VALUES_LIMITS_H
#define LANG_VALUES_LIMITS_H

enum {
    MAX_SYNTAX_NESTING = 2000,
    MAX_VALUE_NESTING = 1000,
    MAX_LIST_LENGTH = 10000000,
    MAX_LIST_WEIGHT = 1000000000, /* items at all depths, a shared list counting each time */
    MAX_STRING_BYTES = 100000000,
    MAX_REAL_DIGITS = 1000000,
    MAX_PARAMETERS = 1000,
    MAX_CALL_DEPTH = 10000,
    MAX_LOAD_DEPTH = 100,
    MAX_SOURCE_BYTES = 500000000,
};

#endif
