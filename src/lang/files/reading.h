#ifndef LANG_FILES_READING_H
#define LANG_FILES_READING_H

#include "lang/runtime/call.h"

/* The file that the first argument names, as source_from_file reads it, or NULL after an error. */
source *read_argument(const call *c, bool has_text_cells);

#endif
