#include "grammar/literal.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "grammar/limits.h"

const char *read_scaled_digits(mpq_ptr result, const text *digits, int64_t scale) {
    if (scale <= -MAX_DIGITS || (scale > 0 ? scale : 0) > MAX_DIGITS - (int64_t)digits->length)
        return "this number has more digits than the limit of 40000000";
    mpz_set_str(mpq_numref(result), digits->bytes, 10);
    mpz_ui_pow_ui(mpq_denref(result), 10, (unsigned long)llabs(scale));
    if (scale > 0) {
        mpz_mul(mpq_numref(result), mpq_numref(result), mpq_denref(result));
        mpz_set_ui(mpq_denref(result), 1);
    }
    mpq_canonicalize(result);
    return NULL;
}

const char *read_number_literal(mpq_ptr result, const char *start, size_t length) {
    OWNED(text) digits = {0};
    text_append(&digits, start, length);
    char *exponent = strpbrk(digits.bytes, "eE");
    int64_t scale = exponent == NULL ? 0 : strtoll(exponent + 1, NULL, 10);
    if (exponent != NULL)
        text_truncate(&digits, (size_t)(exponent - digits.bytes));
    char *point = strchr(digits.bytes, '.');
    if (point != NULL && scale > -MAX_DIGITS) { /* a lower one is refused, and might overflow */
        const size_t decimals = strlen(point + 1);
        memmove(point, point + 1, decimals + 1);
        digits.length--;
        scale -= (int64_t)decimals;
    }
    return read_scaled_digits(result, &digits, scale);
}

/* So that a braid can be pasted from TeX without doubling its backslashes. */
static bool starts_tex_command(const char *after_backslash) {
    static const char *const commands[] = {"sigma", "cdot",  "left", "big",   "Big", "mathrm",
                                           ",",     "ldots", "dots", "Delta", "bar", "overline"};
    for (size_t k = 0; k < COUNT_OF(commands); k++)
        if (strncmp(after_backslash, commands[k], strlen(commands[k])) == 0)
            return true;
    return false;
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

/* Adds the character that an escape stands for, and gives the bytes it took after its backslash,
 * or 0 if it is no escape. */
static size_t unescape(text *string, const char *escape) {
    static const char written[] = "\\\"ntr";
    static const char meant[] = "\\\"\n\t\r";
    const char *simple = memchr(written, *escape, sizeof written - 1);
    if (simple != NULL) {
        text_append(string, &meant[simple - written], 1);
        return 1;
    }
    if (*escape != 'x' || !isxdigit((unsigned char)escape[1]) ||
        !isxdigit((unsigned char)escape[2]))
        return 0;
    const long code = strtol((const char[]){escape[1], escape[2], '\0'}, NULL, 16);
    if (code == 0 || code > 0x7f)
        return 0;
    text_append(string, &(const char){(char)code}, 1);
    return 3;
}

const char *read_string_literal(text *result, const char *start, size_t length) {
    if (length - 2 > MAX_STRING_BYTES)
        return "a string holds at most 100 MB";
    const size_t quote = *start == '"' ? 1 : strlen("\u201c");
    text_add(result, "");
    for (size_t k = quote; k + quote < length; k++) {
        if (start[k] != '\\' || starts_tex_command(&start[k + 1])) {
            text_append(result, &start[k], 1);
            continue;
        }
        const size_t taken = unescape(result, &start[k + 1]);
        if (taken == 0)
            return "unknown escape in this string: use \\\\, \\\", \\n, \\t, \\r or \\x01 to \\x7f";
        k += taken;
    }
    return NULL;
}
