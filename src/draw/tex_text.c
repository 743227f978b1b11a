#include <string.h>
#include <utf8proc.h>

#include "draw/pen.h"

/* pdfLaTeX knows the Latin letters, but of these only their commands. */
static const char *math_command(uint32_t code) {
    static const char *const small_greek[] = {
        "\\alpha",  "\\beta", "\\gamma", "\\delta",    "\\varepsilon", "\\zeta", "\\eta",
        "\\theta",  "\\iota", "\\kappa", "\\lambda",   "\\mu",         "\\nu",   "\\xi",
        "o",        "\\pi",   "\\rho",   "\\varsigma", "\\sigma",      "\\tau",  "\\upsilon",
        "\\varphi", "\\chi",  "\\psi",   "\\omega"};
    static const char *const capital_greek[] = {
        "A",       "B",        "\\Gamma",   "\\Delta", "E",    "Z",     "H",      "\\Theta", "I",
        "K",       "\\Lambda", "M",         "N",       "\\Xi", "O",     "\\Pi",   "P",       NULL,
        "\\Sigma", "T",        "\\Upsilon", "\\Phi",   "X",    "\\Psi", "\\Omega"};
    static const char *const scripts[] = {"^0", NULL, NULL, NULL, "^4", "^5", "^6", "^7", "^8",
                                          "^9", "^+", "^-", NULL, NULL, NULL, "^n", "_0", "_1",
                                          "_2", "_3", "_4", "_5", "_6", "_7", "_8", "_9"};
    static const struct {
        uint32_t code;
        const char *command;
    } others[] = {{0x2212, "-"},        {0x2264, "\\le"},    {0x2265, "\\ge"}, {0x2260, "\\ne"},
                  {0x2248, "\\approx"}, {0x221e, "\\infty"}, {0x2208, "\\in"}, {0x221a, "\\surd"},
                  {0x22c5, "\\cdot"},   {0x2032, "'"}};
    if (code - 0x3b1 < COUNT_OF(small_greek))
        return small_greek[code - 0x3b1];
    if (code - 0x391 < COUNT_OF(capital_greek))
        return capital_greek[code - 0x391];
    if (code - 0x2070 < COUNT_OF(scripts))
        return scripts[code - 0x2070];
    for (size_t k = 0; k < COUNT_OF(others); k++)
        if (others[k].code == code)
            return others[k].command;
    return NULL;
}

void add_tex_text(text *out, const char *words) {
    static const char named[] = "\\~^<>|`\"";
    static const char *const names[] = {
        "\\textbackslash{}", "\\textasciitilde{}", "\\textasciicircum{}", "\\textless{}",
        "\\textgreater{}",   "\\textbar{}",        "\\textasciigrave{}",  "\\texttt{\"}"};
    text_add(out, "");
    for (; *words != '\0'; words += character_bytes(*words)) {
        int32_t code = 0;
        utf8proc_iterate((const uint8_t *)words, -1, &code);
        const char *command = math_command((uint32_t)code);
        if (command != NULL)
            text_printf(out, "\\ensuremath{%s}", command);
        else if (strchr(named, *words) != NULL)
            text_add(out, names[strchr(named, *words) - named]);
        else if (strchr("#$%&_{}", *words) != NULL)
            text_printf(out, "\\%c", *words);
        else if (*words == '[' || *words == '*' || (*words == '-' && words[1] == '-'))
            text_printf(out, "{%c}", *words); /* or \\ would take it, or it would join the next */
        else if ((unsigned char)*words < ' ' || *words == '\x7f')
            text_add(out, " ");
        else
            text_append(out, words, character_bytes(*words));
    }
}
