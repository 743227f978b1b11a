/* The table in the running source as a list, or NULL after an error. */
#ifndef LANG_FILES_TABLES_H
#define LANG_FILES_TABLES_H

#include "formats/lists/lists.h"
#include "lang/files/reading.h"

/* The options of a table's form, which every reader of one lists. */
#define TABLE_FORM {"skip", KIND_INTEGER, NAMED}, ENCODING
#define DECIMAL_MARK                                                                               \
    { "mark", KIND_STRING, NAMED }

/* For a reader of the running source, whose messages become the interpreter's. */
read_context context_for(interpreter *in, span call);

/* The same with a call's TABLE_FORM and DECIMAL_MARK. It has failed if they are wrong. */
read_context context_of_call(const call *c);

/* Each context's `data` is the interpreter. */
value *read_curves(read_context *context);
value *read_braids(read_context *context, word_hints hints);
value *read_records(read_context *context); /* records.c */

#endif
