/* Rows of values as the text of a table. A string stays text, whatever opens the file. */
#ifndef LANG_FILES_TABLE_WRITER_H
#define LANG_FILES_TABLE_WRITER_H

#include "lang/values/format.h"

typedef enum { TABLE_CSV, TABLE_TSV, TABLE_TEX, TABLE_MARKDOWN } table_format;

/* `rows` is a list of lists that are all as long. `header` is another such list, or NULL. */
void print_table(printer *p, table_format format, const value *header, const value *rows);

/* Whether this text must have an apostrophe before it to stay text: in a spreadsheet, where it
 * would be a formula, or when it is read back. */
bool needs_apostrophe(const char *words, bool in_header);

#endif
