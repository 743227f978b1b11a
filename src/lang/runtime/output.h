/* Everything that the interpreter hands to its client. Those that can fail report it and return
 * false. */
#ifndef LANG_RUNTIME_OUTPUT_H
#define LANG_RUNTIME_OUTPUT_H

#include "lang/runtime/diagnostics.h"

/* The value of a statement: shortened on a terminal, and JSON with --json. */
bool output_value(interpreter *in, span where, const value *v);

/* What print writes: values in full and strings bare, with spaces between. */
bool output_printed(interpreter *in, span where, value *const *values, size_t count);

/* Lines of text, ending in a newline; one JSON string with --json. Takes over `lines`. */
bool output_text(interpreter *in, span where, text *lines);

/* For a client that has `display`. Takes over `content`. */
bool output_display(interpreter *in, span where, display_kind kind, text *content);

/* For text that is kept and not shown. finish_printing says whether all of it is there, and
 * printed_string also takes it over. */
printer string_printer(interpreter *in);
bool finish_printing(interpreter *in, span where, const printer *p, size_t most_bytes);
value *printed_string(interpreter *in, span where, printer *p);

/* A message that has no place. */
void output_aside(interpreter *in, message_kind kind, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

#endif
