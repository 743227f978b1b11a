/* iconv gives code points here, and not UTF-8, since they have still to be checked: glibc's lets
 * those over U+10FFFF through, and Apple's surrogates. With glibc it is also twice as fast. */
#include "grammar/decode.h"

#include <ctype.h>
#include <errno.h>
#include <string.h>
#include <utf8proc.h>

iconv_t open_decoder(const char *encoding) {
    /* A blank name means the locale's encoding, and //IGNORE asks for data to be lost. */
    errno = EINVAL;
    if (!isalnum((unsigned char)*encoding) || strchr(encoding, '/') != NULL)
        return NULL;
    iconv_t decoder =
        iconv_open(__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? "UCS-4BE" : "UCS-4LE", encoding);
    return (intptr_t)decoder == -1 ? NULL : decoder;
}

static bool add_characters(text *out, const uint32_t *codes, size_t count) {
    out->bytes = memory_reserve(out->bytes, &out->capacity, out->length + 4 * count + 1, 1);
    uint8_t *const start = (uint8_t *)out->bytes, *to = start + out->length;
    /* Most text is ASCII with no NUL, which this copies many characters at a time. */
    uint32_t bits = 0;
#pragma omp simd reduction(| : bits)
    for (size_t k = 0; k < count; k++) {
        to[k] = (uint8_t)codes[k];
        bits |= codes[k] | (codes[k] - 1);
    }
    size_t done = bits < 0x80 ? count : 0;
    for (to += done; done < count && codes[done] != 0; done++) {
        const uint32_t code = codes[done];
        if (code < 0x80)
            *to++ = (uint8_t)code;
        else if (!utf8proc_codepoint_valid((int32_t)code))
            break;
        else if (code != 0xfeff || to > start)
            to += utf8proc_encode_char((int32_t)code, to);
    }
    text_truncate(out, (size_t)(to - start));
    return done == count;
}

bool decode(iconv_t decoder, text *out, const char **at, const char *end, bool is_last) {
    /* The codes stay in the cache. glibc repeats its work if they overflow, so no more bytes are
     * offered than there is room for. */
    uint32_t codes[2048];
    for (;;) {
        const size_t offered = min_size((size_t)(end - *at), COUNT_OF(codes));
        /* Some encodings hold a letter back for its accent, until they are given NULL. */
        char *from = (char *)*at, **input = offered == 0 && is_last ? NULL : &from;
        char *to = (char *)codes;
        size_t unread = offered, room = sizeof codes;
        const size_t inexact = iconv(decoder, input, &unread, &to, &room);
        const bool is_sound = inexact == 0 || (inexact == SIZE_MAX && errno != EILSEQ);
        if (!add_characters(out, codes, (sizeof codes - room) / sizeof *codes) || !is_sound)
            return false;
        if (unread == offered)
            return unread == 0 || !is_last;
        *at = from;
    }
}
