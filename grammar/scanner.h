/* Cuts a source into tokens, reading it only as far as each token needs. */
#ifndef GRAMMAR_SCANNER_H
#define GRAMMAR_SCANNER_H

#include "grammar/source.h"

typedef struct {
    source *source;
    size_t delivered; /* bytes handed to Flex */
    span token;       /* the latest one */
    void *flex;
} scanner;

void scanner_init(scanner *s, source *input);
void scanner_clear(scanner *s);

/* One of parser.h's TOKEN_ kinds. */
int scanner_next(scanner *s);

#endif
