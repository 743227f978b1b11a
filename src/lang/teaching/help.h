/* Help, written from the table of builtins. */
#ifndef LANG_TEACHING_HELP_H
#define LANG_TEACHING_HELP_H

#include "lang/runtime/call.h"

/* Describes a function, a keyword or a topic, or with NULL lists the topics. */
value *show_help(interpreter *in, span where, const name *asked);

/* Lists the functions whose entries have these words. */
value *search_help(interpreter *in, span where, const text *words);

/* "i(L, M)" */
void describe_usage(text *out, const builtin *b);

/* The arguments that it takes only by name, after `before`; or nothing if it has none. */
void describe_options(text *out, const builtin *b, const char *before);

/* What it does, and the arguments that it takes only by name, wrapped as by wrap_words. */
void describe_summary(text *out, const builtin *b, size_t indent, size_t width);

/* The example as it looks at the prompt, with each line indented. */
void describe_example(text *out, const builtin *b, const char *indent);

/* All that help says of it. */
void describe_builtin(text *out, const builtin *b);

/* Fills lines up to `width` with words. The first line is already `indent` long. */
void wrap_words(text *out, const char *words, size_t indent, size_t width);

#endif
