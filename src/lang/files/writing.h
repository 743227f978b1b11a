#ifndef LANG_FILES_WRITING_H
#define LANG_FILES_WRITING_H

#include "lang/files/session.h"
#include "lang/runtime/call.h"

/* The file name in a string argument, or NULL if it is not allowed. */
const char *path_argument(const call *c, size_t index);

/* How each kind of file has started in every release, as an extended regular expression. */
#define ANY_FILE NULL
#define OWN_SESSION "^" SESSION_HEADING
#define OWN_SVG "^<svg xmlns=[^>]* role=\"img\" font-family=\"Helvetica, Arial, sans-serif\">"
#define OWN_TIKZ "^% Drawn by dyn: "
#define OWN_PAGE "^<!DOCTYPE html>.*</style>\n<h1>[^<]*</h1>\n<div id=\"stage\">"
#define OWN_TEX_TABLE "^\\\\begin[{]tabular[}][{][lr]*[}]\n  \\\\hline"
#define OWN_MARKDOWN_TABLE "^([|][^\n]*\n)*([|][^\n]*)?$"
#define OWN_CURVES "^[-[:digit:],[:space:]]*$"

#define OVERWRITE                                                                                  \
    { "overwrite", KIND_BOOLEAN, NAMED }

/* Writes the file that an argument names, whole or not at all: the text goes to a temporary file
 * beside it, which takes its place only once it is safely on the disk. A file of another
 * kind than `own_kind` is replaced only if the call has `overwrite = true`. */
bool write_file(const call *c, size_t index, const text *contents, const char *own_kind);

#endif
