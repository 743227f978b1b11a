#ifndef LANG_FILES_READING_H
#define LANG_FILES_READING_H

#include "lang/runtime/call.h"

/* The file that the first argument names, as source_from_file reads it, or NULL after an error. */
source *read_argument(const call *c, file_kind kind);

/* Makes that file the running source, so that errors are placed in it. Gives the one before, or
 * NULL after an error. */
source *start_reading(const call *c, file_kind kind);

/* Goes back to the caller's source, and gives `result`. */
value *finish_reading(const call *c, source *caller, value *result);

#endif
