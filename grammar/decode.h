/* Bytes to text, with iconv. The encoding is stated, and never guessed. */
#ifndef GRAMMAR_DECODE_H
#define GRAMMAR_DECODE_H

#include <iconv.h>

#include "core/support/text.h"

/* NULL if it fails, with errno EINVAL for an unknown name. Release it with iconv_close. */
iconv_t open_decoder(const char *encoding);

/* Adds the bytes from *at to `out` as valid UTF-8, without a leading U+FEFF, and advances *at.
 * Unless they are the last, it leaves a character that is cut short for the next call. At a NUL, or
 * at bytes that are no character, it gives false, and `out` has all that came before. */
bool decode(iconv_t decoder, text *out, const char **at, const char *end, bool is_last);

#endif
