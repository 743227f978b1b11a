/* Reading one multicurve from each row of a table. docs/files.md has the rules. */
#ifndef LANG_FILES_TABLE_H
#define LANG_FILES_TABLE_H

#include "lang/runtime/diagnostics.h"

/* A list, or NULL after an error that is placed in the table. */
value *read_table(interpreter *in, source *table);

#endif
