#include "core/support/invisible.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

static const struct {
    uint32_t first, last;
    const char *name;
} invisibles[] = {
    {0x80, 0x9f, "a control character"},
    {0xa0, 0xa0, "a no-break space"},
    {0xad, 0xad, "a soft hyphen"},
    {0x300, 0x36f, "a combining accent"},
    {0x61c, 0x61c, "a mark of direction"},
    {0x115f, 0x1160, "a filler"},
    {0x1680, 0x1680, "an unusual space"},
    {0x180e, 0x180e, "an unusual space"},
    {0x2000, 0x200a, "an unusual space"},
    {0x200b, 0x200b, "a zero-width space"},
    {0x200c, 0x200c, "a zero-width non-joiner"},
    {0x200d, 0x200d, "a zero-width joiner"},
    {0x200e, 0x200f, "a mark of direction"},
    {0x2028, 0x2028, "a line separator"},
    {0x2029, 0x2029, "a paragraph separator"},
    {0x202a, 0x202e, "a mark of direction"},
    {0x202f, 0x202f, "a narrow no-break space"},
    {0x205f, 0x205f, "an unusual space"},
    {0x2060, 0x2060, "a word joiner"},
    {0x2061, 0x2064, "an invisible operator"},
    {0x2066, 0x206f, "a mark of direction"},
    {0x2800, 0x2800, "a blank Braille pattern"},
    {0x3164, 0x3164, "a filler"},
    {0xe000, 0xf8ff, "a font's private character"},
    {0xfe00, 0xfe0f, "a variation selector"},
    {0xfeff, 0xfeff, "a byte-order mark"},
    {0xfff9, 0xfffc, "a placeholder"},
    {0xe0000, 0xe01ef, "a tag character"},
};

invisible_name find_invisible(const char *bytes, size_t length) {
    invisible_name found = {""};
    for (size_t at = 0; at < length && *found.words == '\0'; at += character_bytes(bytes[at])) {
        const uint32_t code = code_point(&bytes[at]);
        for (size_t k = 0; k < COUNT_OF(invisibles) && code >= invisibles[k].first; k++)
            if (code <= invisibles[k].last)
                snprintf(found.words, sizeof found.words, "%s (U+%04X)", invisibles[k].name, code);
    }
    return found;
}

bool is_tex_command(char first, const char *rest, bool has_dollars) {
    static const char in_math[] = " ne ni tr tt "; /* elsewhere, these may be a table's columns */
    static const char commands[] =
        " tabularnewline tag tan tanh tau tbinom text textbf textcolor textit textrm textsc "
        "textsf textstyle textsubscript textsuperscript texttt textup textwidth tfrac thanks "
        "theta therefore thickapprox thicksim thinspace tikz tilde times tiny title to top "
        "toprule triangle triangledown triangleleft trianglelefteq triangleq triangleright "
        "twoheadrightarrow "
        "nabla natural ncong nearrow neg neq newcommand newline newpage newtheorem nexists ngeq "
        "nleq nmid node noindent nolimits nonumber norm normalsize not notag notin nparallel "
        "nsim nsubseteq nu nwarrow "
        "rVert raggedright rangle rank rbrace rbrack rceil ref renewcommand restriction rfloor "
        "rho right rightarrow rightharpoonup rightleftarrows rightsquigarrow rm rtimes rule "
        "rvert ";
    if (!isalpha((unsigned char)*rest))
        return false;
    char spaced[24] = {' ', first};
    size_t length = 2;
    while (isalpha((unsigned char)*rest) && length + 2 < sizeof spaced)
        spaced[length++] = *rest++;
    spaced[length] = ' ';
    return strstr(commands, spaced) != NULL || (has_dollars && strstr(in_math, spaced) != NULL);
}
