/* Braid words as papers and other programs write them. docs/braids.md lists the forms. */
#ifndef CORE_WORDS_PARSE_H
#define CORE_WORDS_PARSE_H

#include "core/words/braid.h"

typedef enum {
    NOTATION_NONE,
    NOTATION_INTEGERS,  /* 1 -2 */
    NOTATION_SIGMAS,    /* \sigma_1\sigma_2^{-1} */
    NOTATION_FROM_ZERO, /* s0*s1^-1 */
    NOTATION_ALPHABET,  /* aB */
} notation;

typedef struct {
    dyn_braid *braid; /* NULL if there is a problem */
    dyn_status status;
    notation notation;
    size_t strands; /* as in BR(3, {1, -2}), or 0 */
    char problem[200];
    size_t offset;   /* of the problem, in bytes */
    char doubt[240]; /* a warning that it may have been meant otherwise, or "" */
} word_reading;

word_reading read_word(const char *utf8);

/* Words from 0 that have no 0 may have been meant to count from 1. */
#define NO_ZERO_WARNING                                                                            \
    "no index here is 0. They are read as Sage and curver count, so s1 is sigma(2); if they "      \
    "count from 1, write sigma in place of s"

#endif
