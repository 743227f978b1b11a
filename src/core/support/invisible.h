/* Characters that come along with copied text, and that a message cannot simply show. */
#ifndef CORE_SUPPORT_INVISIBLE_H
#define CORE_SUPPORT_INVISIBLE_H

#include "core/support/text.h"

/* Such as "a soft hyphen (U+00AD)". Empty if there is none. */
typedef struct {
    char words[64];
} invisible_name;

/* Of the first invisible character in some UTF-8. */
invisible_name find_invisible(const char *bytes, size_t length);

/* Whether \t, \n or \r, given as that letter, and the letters after it spell one of TeX's commands.
 */
bool is_tex_command(char first, const char *rest, bool has_dollars);

#endif
