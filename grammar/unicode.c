#include "grammar/unicode.h"

#include <stdio.h>
#include <utf8proc.h>

int32_t code_point(const char *at) {
    int32_t code = 0;
    utf8proc_iterate((const uint8_t *)at, -1, &code);
    return code;
}

/* Unicode counts those of no width with the format characters, which may mean something: U+2062 is
 * a product. */
bool is_space(const char *at) {
    enum { ZERO_WIDTH = 0x200b, WORD_JOINER = 0x2060, ZERO_WIDTH_NO_BREAK = 0xfeff };
    const int32_t code = code_point(at);
    return utf8proc_category(code) == UTF8PROC_CATEGORY_ZS || code == ZERO_WIDTH ||
           code == WORD_JOINER || code == ZERO_WIDTH_NO_BREAK;
}

/* NULL for a character that shows. */
static const char *kind_of_invisible(int32_t code) {
    static const char *const kinds[UTF8PROC_CATEGORY_CO + 1] = {
        [UTF8PROC_CATEGORY_MN] = "a combining mark",
        [UTF8PROC_CATEGORY_ZS] = "an unusual space",
        [UTF8PROC_CATEGORY_ZL] = "a line separator",
        [UTF8PROC_CATEGORY_ZP] = "a paragraph separator",
        [UTF8PROC_CATEGORY_CC] = "a control character",
        [UTF8PROC_CATEGORY_CF] = "a format character",
        [UTF8PROC_CATEGORY_CO] = "a font's private character"};
    if (code == 0xad) /* the usual one in text from a PDF */
        return "a soft hyphen";
    const utf8proc_property_t *facts = utf8proc_get_property(code);
    return facts->ignorable ? "an invisible character" : kinds[facts->category];
}

invisible_name find_invisible(const char *bytes, size_t length) {
    invisible_name found = {""};
    for (size_t at = 0; at < length && *found.words == '\0'; at += character_bytes(bytes[at])) {
        const int32_t code = code_point(&bytes[at]);
        const char *kind = code < 0x80 ? NULL : kind_of_invisible(code);
        if (kind != NULL)
            snprintf(found.words, sizeof found.words, "%s (U+%04X)", kind, (unsigned)code);
    }
    return found;
}
