/* The table in the running source as a list, or NULL after an error. */
#ifndef LANG_FILES_TABLES_H
#define LANG_FILES_TABLES_H

#include "formats/lists/lists.h"
#include "formats/tables/cells.h"
#include "lang/runtime/diagnostics.h"

/* For a reader of the running source, whose messages become the interpreter's. */
read_context context_for(interpreter *in);

value *read_curves(interpreter *in);
value *read_braids(interpreter *in, word_hints hints);

/* records.c. `mark` is a decimal mark or 0. */
value *read_records(interpreter *in, unsigned mark);

#endif
