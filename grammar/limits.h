/* The limits on text. docs/limits.md lists them with the others. */
#ifndef GRAMMAR_LIMITS_H
#define GRAMMAR_LIMITS_H

enum {
    MAX_SYNTAX_NESTING = 2000,
    MAX_STRING_BYTES = 100000000,
    MAX_PARAMETERS = 1000,
    MAX_SOURCE_BYTES = 500000000,
};

#define MAX_SAMPLE_FILE_BYTES 4000000000U /* a span must reach its end */

#endif
