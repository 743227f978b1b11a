/* Turns text as people save it into UTF-8 with \n line ends. This is the only place that knows of
 * byte-order marks, UTF-16 and carriage returns. A byte that is not UTF-8 becomes U+FFFD, which
 * does no harm in a comment and is an error anywhere else: its code page is not guessed. */
#ifndef GRAMMAR_DECODE_H
#define GRAMMAR_DECODE_H

#include "core/support/text.h"

#define UNREADABLE_CHARACTER "\xef\xbf\xbd"

/* Start it as {0}. */
typedef struct {
    text waiting; /* bytes that cannot be decoded until more come */
    const char *encoding;
    bool after_return;

    /* For tables: where lines end in \n alone, a \r within quotes is part of its cell. */
    bool keeps_quoted_returns;
    bool quoted, has_newline, has_return;
} decoder;

bool is_utf8(const char *string);

/* Adds what it can to `out`. The last call must say so. Gives NULL, or what is wrong. */
const char *decode(decoder *d, text *out, const char *bytes, size_t length, bool is_last);

#endif
