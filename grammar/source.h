/* Program text, with the name that messages give it. A function keeps its source alive. */
#ifndef GRAMMAR_SOURCE_H
#define GRAMMAR_SOURCE_H

#include <stdatomic.h>

#include "grammar/decode.h"

/* Byte offsets in a source. */
typedef struct {
    uint32_t start, end;
} span;

typedef enum {
    FILE_PLAIN,
    FILE_OF_SAMPLES, /* which may be much longer */
} file_kind;

typedef struct {
    reference_count references;
    file_kind kind;
    text name;
    text text;       /* valid UTF-8 with no NUL. Its lines end in \n, \r\n or \r */
    iconv_t decoder; /* NULL once no more can come */
    text undecoded;
    int descriptor;         /* where more text comes from */
    const atomic_int *stop; /* ends waiting and parsing when it is not 0 */
    const char *problem;    /* why reading stopped short, or NULL */
    text bad_line;          /* holds the problem, if that is with the bytes themselves */

    /* Called, unless it is NULL, before waiting for more: so that a pipe can be a dialogue. */
    void (*before_waiting)(void *data);
    void *data;

    size_t counted_to, newlines_counted; /* so that many messages do not each count every line */
} source;

source *source_from_text(const char *name, const char *bytes, size_t length,
                         const atomic_int *stop);

/* Read as the scanner asks for it. The descriptor stays the caller's. The encoding is NULL, for
 * UTF-8, where the user has no option to name one. */
source *source_from_stream(const char *name, int descriptor, const char *encoding,
                           const atomic_int *stop);

/* Read whole, polling the monitor so that it may set `stop`. Check `problem`. */
source *source_from_file(const char *path, file_kind kind, const char *encoding,
                         const atomic_int *stop, dyn_monitor *monitor);

source *source_retain(source *s);
void source_release(source *s);

/* Whether this byte of a source is the last of a line end. */
static inline bool ends_line(const char *at) {
    return *at == '\n' || (*at == '\r' && at[1] != '\n');
}

/* The line that a byte is on, from 1. */
size_t source_line(source *s, size_t offset);

size_t source_line_start(const source *s, size_t offset);

/* Adds part of the source to `out`, with \n for each line end. */
void source_quote(text *out, const source *s, span part);

/* Copies up to `most` bytes from *offset and advances it. Returns 0 at the end. */
size_t source_read(source *s, size_t *offset, char *buffer, size_t most);

#endif
