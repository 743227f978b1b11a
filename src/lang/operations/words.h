/* Braid words as papers and other programs write them. docs/braids.md lists the forms. */
#ifndef LANG_OPERATIONS_WORDS_H
#define LANG_OPERATIONS_WORDS_H

#include "lang/runtime/diagnostics.h"

typedef enum {
    NOTATION_NONE,
    NOTATION_INTEGERS,  /* 1 -2 */
    NOTATION_SIGMAS,    /* \sigma_1\sigma_2^{-1} */
    NOTATION_FROM_ZERO, /* s0*s1^-1 */
    NOTATION_ALPHABET,  /* aB */
} notation;

typedef struct {
    dyn_braid *braid; /* NULL if there is a problem */
    notation notation;
    size_t strands; /* as in BR(3, {1, -2}), or 0 */
    char problem[200];
    size_t offset; /* of the problem, in bytes */
} word_reading;

word_reading read_word(const char *utf8);

/* Words from 0 that have no 0 may have been meant to count from 1. */
void warn_of_no_zero(interpreter *in, span where);

/* Whether the word has said that it has strands which its letters do not show, and the warning. */
bool drops_strands(const word_reading *w);
void warn_of_dropped_strands(interpreter *in, span where, const word_reading *w);

#endif
