#ifndef LANG_FILES_WRITING_H
#define LANG_FILES_WRITING_H

#include "lang/runtime/call.h"

/* The file name in a string argument, or NULL if it is not allowed. */
const char *path_argument(const call *c, size_t index);

/* Writes the file that an argument names, whole or not at all: the text goes to a temporary file
 * beside it, which takes its place only once it is safely on the disk. */
bool write_file(const call *c, size_t index, const text *contents);

#endif
