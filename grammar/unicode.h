/* What utf8proc says of the characters that come along with copied text. */
#ifndef GRAMMAR_UNICODE_H
#define GRAMMAR_UNICODE_H

#include "core/support/text.h"

/* -1 if no character of UTF-8 starts here. */
int32_t code_point(const char *at);

/* Whether this character is a space of any width, even none. A tab is not. */
bool is_space(const char *at);

/* Such as "a line separator (U+2028)". Empty if there is none. */
typedef struct {
    char words[64];
} invisible_name;

/* Of the first character beyond ASCII that a message cannot simply show. */
invisible_name find_invisible(const char *bytes, size_t length);

#endif
