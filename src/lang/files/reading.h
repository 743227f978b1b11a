#ifndef LANG_FILES_READING_H
#define LANG_FILES_READING_H

#include "lang/runtime/call.h"

/* The parameter that every reader lists. */
#define ENCODING                                                                                   \
    { "encoding", KIND_STRING, NAMED }

/* The file that the first argument names, decoded as the call's ENCODING says, or NULL after an
 * error. */
source *read_argument(const call *c, file_kind kind);

/* Makes that file the running source, so that errors are placed in it. Gives the one before, or
 * NULL after an error. */
source *start_reading(const call *c, file_kind kind);

/* The same, for item k of a first argument that is a list. */
source *start_reading_item(const call *c, size_t k, file_kind kind);

/* Goes back to the caller's source, and gives `result`. */
value *finish_reading(const call *c, source *caller, value *result);

#endif
