#include <string.h>

#include "formats/tables/numbers.h"
#include "lang/builtins/arguments.h"
#include "lang/operations/lists.h"
#include "lang/operations/reals.h"
#include "lang/runtime/output.h"
#include "lang/values/latex.h"

static value *run_str(const call *c) {
    printer p = string_printer(c->in);
    p.is_falling = is_chosen(c, 1);
    print_bare(&p, c->arguments[0]);
    return printed_string(c->in, c->where, &p);
}

static value *run_latex(const call *c) {
    printer p = string_printer(c->in);
    p.is_falling = is_chosen(c, 1);
    print_latex(&p, c->arguments[0]);
    return printed_string(c->in, c->where, &p);
}

static value *run_fixed(const call *c) {
    size_t places = 0;
    OWNED(value) *scaled =
        size_argument(c, 1, "the number of places", 0, MAX_REAL_DIGITS, &places)
            ? scaled_and_rounded(c->in, c->where, c->arguments[0], c->arguments[1])
            : NULL;
    if (scaled == NULL)
        return NULL;
    text digits = {0};
    add_fixed_point(&digits, integer_of(scaled), places);
    return value_take_string(&digits);
}

static value *run_join(const call *c) {
    const value *list = c->arguments[0];
    printer p = string_printer(c->in);
    for (size_t k = 0; k < list->count && may_go_on(&p) && p.text.length <= MAX_STRING_BYTES; k++) {
        if (k > 0 && c->count == 2)
            print_bare(&p, c->arguments[1]);
        print_bare(&p, list->items[k]);
    }
    return printed_string(c->in, c->where, &p);
}

static value *run_split(const call *c) {
    static const char spaces[] = " \t\n\r";
    const char *separator = c->count == 2 ? c->arguments[1]->string.bytes : NULL;
    if (separator != NULL && *separator == '\0')
        return fail_argument(c, 1,
                             "the separator cannot be empty; list(text) gives the characters");
    value *parts = list_new(0);
    for (const char *at = c->arguments[0]->string.bytes; keep_going(c->in, c->where);) {
        at += separator == NULL ? strspn(at, spaces) : 0;
        const char *end = separator == NULL ? strpbrk(at, spaces) : strstr(at, separator);
        const size_t length = end == NULL ? strlen(at) : (size_t)(end - at);
        if ((separator == NULL && length == 0) ||
            !list_append(c->in, c->where, parts, value_substring(at, length)) || end == NULL)
            break;
        at = end + (separator == NULL ? 0 : strlen(separator));
    }
    return unless_failed(c->in, parts);
}

/* NULL, with no message, unless it is such as -0x1f. */
static value *read_hexadecimal(const text *given) {
    const bool is_negative = *given->bytes == '-';
    const char *digits = given->bytes + is_negative + strlen("0x");
    if (strncmp(given->bytes + is_negative, "0x", strlen("0x")) != 0 || *digits == '\0' ||
        digits[strspn(digits, "0123456789abcdefABCDEF")] != '\0' ||
        given->length > MAX_BITS / 4 + strlen("-0x"))
        return NULL;
    mpz_t integer;
    mpz_init_set_str(integer, digits, 16);
    if (is_negative)
        mpz_neg(integer, integer);
    return value_take_integer(integer);
}

static value *run_number(const call *c) {
    const text *given = &c->arguments[0]->string;
    value *integer = read_hexadecimal(given);
    if (integer != NULL)
        return integer;
    const cell written = trimmed(cell_of(given->bytes));
    if ((number_marks(written) & WITH_POINT) == 0 || strchr(given->bytes, ',') != NULL)
        return fail_argument(c, 0, "%s is not a number such as 12, -3/4 or 2.5e-3",
                             brief(c->arguments[0]).words);
    mpq_t number;
    mpq_init(number);
    const char *problem = read_number(number, written, WITH_POINT);
    if (problem == NULL)
        return value_take_rational(number);
    mpq_clear(number);
    return fail_argument(c, 0, "%s", problem);
}

// clang-format off
static const builtin table[] = {
    {"str", run_str, KIND_STRING, {{"x", KINDS_ANY}, {"falling", KIND_BOOLEAN, NAMED}},
     "What `print` shows, as a string. With `falling = true`, polynomials start with the highest power.",
     "\"curve-\" + str(7) + \".svg\"", "\"curve-7.svg\""},
    {"fixed", run_fixed, KIND_STRING, {{"x", KINDS_NUMBER}, {"places", KIND_INTEGER}},
     "A number as a string, rounded to so many decimal places.",
     "fixed(2/3, 4)", "\"0.6667\""},
    {"number", run_number, KINDS_EXACT, {{"text", KIND_STRING}},
     "The exact number that a string spells. An integer may be in hexadecimal, as in `\"0x1f\"`.",
     "[number(\"12\"), number(\"-0.75\")]", "[12, -3/4]"},
    {"join", run_join, KIND_STRING, {{"xs", KIND_LIST}, {"separator", KIND_STRING, OPTIONAL}},
     "One string of all the items, as `print` shows them, with the separator between.",
     "join([1, -2, \"x\"], \"; \")", "\"1; -2; x\""},
    {"split", run_split, KIND_LIST, {{"text", KIND_STRING}, {"separator", KIND_STRING, OPTIONAL}},
     "The list of a string's parts between separators, or with none its words.",
     "split(\"a,,b\", \",\")", "[\"a\", \"\", \"b\"]"},
    {"latex", run_latex, KIND_STRING, {{"x", KINDS_ANY}, {"falling", KIND_BOOLEAN, NAMED}},
     "A value as a string of TeX, for math mode with amsmath. A list of lists is a matrix. With "
     "`falling = true`, polynomials start with the highest power.",
     "print(latex(braid(1, -2)))", "\\sigma_1\\sigma_2^{-1}"},
    {NULL},
};
// clang-format on

const builtin_group string_builtins = {"Strings", table};
