/* Writing a file whole or not at all: the text goes to a temporary file beside it, which takes its
 * place only once it is safely on the disk. */
#ifndef LANG_FILES_H
#define LANG_FILES_H

#include "lang/builtins.h"

typedef struct {
    const call *call;
    size_t argument; /* which one names the file */
    FILE *stream;
    text target, temporary; /* `temporary` is empty for a device or a pipe, written directly */
} new_file;

bool file_begin(new_file *f, const call *c, size_t argument);

/* Moves `part` to the file, leaving it empty. */
void file_take(new_file *f, text *part);

/* Keeps the old file instead if anything has failed since file_begin, here or in the interpreter.
 */
bool file_finish(new_file *f);

/* All three, for a text that is ready. Clears it. */
bool write_file(const call *c, size_t argument, text *contents);

#endif
