/* All that a reader needs from its caller. A reader that fails has reported it here. */
#ifndef FORMATS_CONTEXT_H
#define FORMATS_CONTEXT_H

#include "grammar/source.h"

typedef struct {
    source *source; /* being read; every span is a place in it */
    dyn_monitor *monitor;
    const atomic_int *stop; /* ends the reading when it is not 0 */

    /* Each gets `data`. The second is for any status of the library but DYN_OK. */
    void *data;
    void (*error)(void *data, span where, const char *words);
    void (*bad_status)(void *data, span where, dyn_status status);

    span call; /* the place of a message about a table that is in no file */

    /* What the user has said of the table's form. */
    size_t skipped_lines;
    bool has_skip;
    unsigned mark; /* WITH_POINT, WITH_COMMA or 0 */

    phrase footnote; /* to any message from now on */
    bool has_failed;
} read_context;

/* As the end of a span, it says that the start is the number of a row that is in no file. */
#define ROW_IN_MEMORY UINT32_MAX

/* Reports only the first failure. Gives false. */
bool fail_at(read_context *in, span where, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

static inline bool succeeded_at(read_context *in, span where, dyn_status status) {
    if (status != DYN_OK && !in->has_failed)
        in->bad_status(in->data, where, status);
    in->has_failed |= status != DYN_OK;
    return !in->has_failed;
}

/* False after a failure, once told to stop, or when memory has run out. Every loop asks. */
static inline bool keep_reading(read_context *in, span where, size_t work, double progress) {
    return succeeded_at(in, where,
                        atomic_load_explicit(in->stop, memory_order_relaxed) != 0
                            ? DYN_INTERRUPTED
                            : monitor_step(in->monitor, work, progress));
}

#endif
