/* Text in, one syntax tree per statement out. */
#ifndef GRAMMAR_READER_H
#define GRAMMAR_READER_H

#include "grammar/syntax.h"

typedef enum {
    READ_STATEMENT,
    READ_END,
    READ_MISTAKE,
    READ_UNFINISHED, /* a mistake that more lines could mend */
} read_outcome;

typedef struct {
    node *statement; /* the caller's to free */
    span where;      /* of a mistake */
    char message[200];
} parse_result;

typedef struct reader reader;

reader *reader_new(source *input, name_table *names);
void reader_free(reader *r);

/* After a mistake, it goes on with the statement after the one that holds it. */
read_outcome reader_next(reader *r, parse_result *result);

/* Parses the whole source without running it: READ_END, or the first mistake. */
read_outcome check_syntax(source *input, name_table *names, parse_result *result);

#endif
