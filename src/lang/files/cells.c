#include "lang/files/cells.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "grammar/literal.h"

span bare_cell(const char *bytes, cell c) {
    static const char *const quotes[] = {"\"", "'", "`", "\u201c", "\u201d", NULL};
    const span core = trimmed(bytes, c.where);
    if (core.start == core.end || isdigit((unsigned char)bytes[core.end - 1]))
        return core;
    const span rest = {core.start + affix(bytes, core, quotes, false), core.end};
    const uint32_t closing = affix(bytes, rest, quotes, true);
    return rest.start > core.start && closing > 0
               ? trimmed(bytes, (span){rest.start, rest.end - closing})
               : core;
}

bool is_missing(const char *bytes, span where) {
    static const char *const words[] = {"nan", "inf", "na", "n/a", "null", "none", "#n/a", "#nv"};
    const char *start = bytes + where.start;
    const size_t length = where.end - where.start;
    if (length < 2 || isdigit((unsigned char)*start))
        return false;
    for (size_t k = 0; k < COUNT_OF(words); k++)
        if (strlen(words[k]) == length && strncasecmp(start, words[k], length) == 0)
            return true;
    return start[0] == '#' && strchr("#!?", start[length - 1]) != NULL;
}

/* Moves past a sign, and gives whether it was a minus. */
static bool take_sign(const char *bytes, span *where) {
    static const char *const minus_signs[] = {"-", "\u2212", "\u2013", NULL};
    const uint32_t minus = affix(bytes, *where, minus_signs, false);
    where->start += minus > 0 ? minus : where->start < where->end && bytes[where->start] == '+';
    return minus > 0;
}

static size_t take_digits(text *digits, const char **at, const char *end) {
    const char *const start = *at;
    while (*at < end && isdigit((unsigned char)**at))
        ++*at;
    text_append(digits, start, (size_t)(*at - start));
    return (size_t)(*at - start);
}

/* `digits` times 10^shift, which was written with a point or an exponent. */
static cell_kind read_decimal(mpz_ptr result, text *digits, long shift) {
    enum { EXACT_BITS_IN_A_DOUBLE = 53 };
    const size_t leading_zeros = strspn(digits->bytes, "0");
    mpz_set_ui(result, 0);
    if (leading_zeros == digits->length)
        return CELL_DECIMAL;
    if (shift > 0)
        return CELL_ROUNDED;
    const size_t dropped = min_size((size_t)-shift, digits->length);
    if (strspn(digits->bytes + digits->length - dropped, "0") < dropped)
        return CELL_FRACTION;
    text_truncate(digits, digits->length - dropped);
    mpz_set_str(result, digits->bytes, 10);
    return mpz_sizeinbase(result, 2) > EXACT_BITS_IN_A_DOUBLE ? CELL_ROUNDED : CELL_DECIMAL;
}

static cell_kind read_magnitude(mpz_ptr result, text *digits, const char *at, const char *end) {
    enum { LONGEST_EXPONENT = 9 };
    const size_t whole = take_digits(digits, &at, end);
    const bool has_point = at < end && (*at == '.' || *at == ',');
    at += has_point;
    const size_t decimals = take_digits(digits, &at, end);
    const bool has_exponent = end - at >= 2 && tolower((unsigned char)*at) == 'e';
    long exponent = 0;
    if (has_exponent) {
        const char *const first = at + 1 + (at[1] == '+' || at[1] == '-');
        const size_t length = min_size(strspn(first, "0123456789"), (size_t)(end - first));
        exponent = length <= LONGEST_EXPONENT ? strtol(at + 1, NULL, 10) : 0;
        at = length > 0 && length <= LONGEST_EXPONENT ? first + length : at;
    }
    if (digits->length == 0 || at < end)
        return at < end && *at == '/' && whole > 0 &&
                       memchr(at + 1, '/', (size_t)(end - at - 1)) == NULL
                   ? CELL_FRACTION
                   : CELL_WORDS;
    if (digits->length > MAX_DIGITS)
        return CELL_TOO_LONG;
    if (!has_point && !has_exponent) {
        mpz_set_str(result, digits->bytes, 10);
        return CELL_INTEGER;
    }
    const bool looks_grouped =
        !has_exponent && decimals == 3 && whole <= 3 && digits->bytes[0] != '0';
    const cell_kind kind = read_decimal(result, digits, exponent - (long)decimals);
    if (kind != CELL_DECIMAL || !looks_grouped)
        return kind;
    return at[-4] == ',' ? CELL_FRACTION : CELL_THOUSANDS;
}

cell_kind read_whole_number(mpz_ptr result, const char *bytes, span where) {
    if (where.start == where.end)
        return CELL_EMPTY;
    const bool negative = take_sign(bytes, &where);
    if (is_missing(bytes, where))
        return CELL_MISSING;
    text digits = {0};
    const cell_kind kind = read_magnitude(result, &digits, bytes + where.start, bytes + where.end);
    text_clear(&digits);
    if (negative)
        mpz_neg(result, result);
    return kind;
}

/* Moves past digits, adding them to `literal` unless that is NULL. */
static size_t pass_digits(text *literal, const char *bytes, span *rest) {
    const uint32_t start = rest->start;
    while (rest->start < rest->end && isdigit((unsigned char)bytes[rest->start]))
        rest->start++;
    if (literal != NULL)
        text_append(literal, bytes + start, rest->start - start);
    return rest->start - start;
}

static bool pass(text *literal, const char *bytes, span *rest, const char *any_of, const char *as) {
    const bool found = rest->start < rest->end && strchr(any_of, bytes[rest->start]) != NULL;
    rest->start += found;
    if (found && literal != NULL)
        text_add(literal, as);
    return found;
}

/* Whether it is a decimal with this mark, and perhaps the other between its thousands. */
static bool scan_decimal(text *literal, const char *bytes, span rest, unsigned mark) {
    const char *const between[] = {
        mark == WITH_POINT ? "," : ".", "'", "\u2019", "\u00a0", "\u202f", "\u2009", NULL};
    const bool starts_with_zero = bytes[rest.start] == '0';
    const size_t whole = pass_digits(literal, bytes, &rest);
    for (uint32_t length = 0; (length = affix(bytes, rest, between, false)) > 0;) {
        rest.start += length;
        if (whole == 0 || whole > 3 || starts_with_zero || pass_digits(literal, bytes, &rest) != 3)
            return false;
    }
    const bool has_mark = pass(literal, bytes, &rest, mark == WITH_POINT ? "." : ",", ".");
    const size_t decimals = has_mark ? pass_digits(literal, bytes, &rest) : 0;
    if (whole + decimals == 0 || (mark == WITH_COMMA && has_mark && (whole == 0 || decimals == 0)))
        return false;
    if (!pass(literal, bytes, &rest, "eE", "e"))
        return rest.start == rest.end;
    if (take_sign(bytes, &rest) && literal != NULL)
        text_add(literal, "-");
    return pass_digits(literal, bytes, &rest) > 0 && rest.start == rest.end;
}

/* The place of the slash in 3/4, or 0. With a leading zero it is more likely a date. */
static uint32_t find_slash(const char *bytes, span rest) {
    if (bytes[rest.start] == '0' || pass_digits(NULL, bytes, &rest) == 0 ||
        !pass(NULL, bytes, &rest, "/", ""))
        return 0;
    const uint32_t slash = rest.start - 1;
    return pass_digits(NULL, bytes, &rest) > 0 && rest.start == rest.end && bytes[slash + 1] != '0'
               ? slash
               : 0;
}

unsigned number_marks(const char *bytes, span where) {
    take_sign(bytes, &where);
    span rest = where;
    if ((pass_digits(NULL, bytes, &rest) > 0 && rest.start == rest.end) ||
        find_slash(bytes, where) != 0)
        return WITH_EITHER;
    return (scan_decimal(NULL, bytes, where, WITH_POINT) ? WITH_POINT : 0U) |
           (scan_decimal(NULL, bytes, where, WITH_COMMA) ? WITH_COMMA : 0U);
}

static const char *read_decimal_number(mpq_ptr result, const char *bytes, span where,
                                       unsigned mark) {
    text literal = {0};
    scan_decimal(&literal, bytes, where, mark);
    const char *problem = read_number_literal(result, literal.bytes, literal.length);
    text_clear(&literal);
    return problem;
}

const char *read_number(mpq_ptr result, const char *bytes, span where, unsigned mark) {
    const bool negative = take_sign(bytes, &where);
    const uint32_t slash = find_slash(bytes, where);
    const char *problem = read_decimal_number(
        result, bytes, (span){where.start, slash != 0 ? slash : where.end}, mark);
    if (problem == NULL && slash != 0) {
        mpq_t divisor;
        mpq_init(divisor);
        problem = read_decimal_number(divisor, bytes, (span){slash + 1, where.end}, mark);
        if (problem == NULL)
            mpq_div(result, result, divisor);
        mpq_clear(divisor);
    }
    if (negative)
        mpq_neg(result, result);
    return problem;
}

bool needs_apostrophe(const char *bytes, span where, bool in_header) {
    const uint32_t start = where.start;
    while (where.start < where.end && bytes[where.start] == '\'')
        where.start++;
    const span core = trimmed(bytes, where);
    return ((in_header || where.start > start) && is_missing(bytes, where)) ||
           strncmp(bytes + where.start, "sep=", strlen("sep=")) == 0 ||
           (where.start < where.end && strchr("\t\r\n", bytes[where.start]) != NULL) ||
           (core.start < core.end && strchr("=+-@", bytes[core.start]) != NULL) ||
           number_marks(bytes, core) != 0;
}
