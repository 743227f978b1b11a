/* Braid words as papers and other programs write them. docs/braids.md lists the forms. */
#ifndef CORE_WORDS_PARSE_H
#define CORE_WORDS_PARSE_H

#include "core/words/braid.h"

typedef enum {
    NOTATION_NONE,
    NOTATION_INTEGERS, /* 1 -2 */
    NOTATION_SIGMAS,   /* \sigma_1\sigma_2^{-1} */
    NOTATION_INDEXED,  /* s0*s1^-1 or x1 x2^-1, which some programs count from 0 and some from 1 */
    NOTATION_ALPHABET, /* aB */
} notation;

/* What the user has said about a word. */
typedef struct {
    enum { FIRST_UNSAID, FIRST_IS_0, FIRST_IS_1 } first; /* the number that sigma(1) has */
    size_t strands;                                      /* or 0 */
} word_hints;

typedef struct {
    dyn_braid *braid; /* NULL if there is a problem */
    dyn_status status;
    notation notation;
    size_t strands; /* as in BR(3, {1, -2}), or 0 */
    char problem[200];
    size_t offset;   /* of the problem, in bytes */
    char doubt[240]; /* why the braid may not be what was meant, and what to write; or "" */
    bool lacks_zero; /* it was counted from 0, though nothing said to and no index is 0 */
} word_reading;

word_reading read_word(const char *utf8, word_hints hints);

#define LACKS_ZERO                                                                                 \
    "no index here is 0, so s1 or x1 may be sigma(1), or sigma(2) as Sage and curver count"

/* doubts.c */
void find_doubt(word_reading *w, const char *word, word_hints hints);
const char *doubt_of_names(const char *word); /* such as NaN or Delta; or NULL */

#endif
