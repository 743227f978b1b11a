#include "formats/tables/cells.h"

#include <ctype.h>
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

/* Moves past digits, adding them to `digits` unless that is NULL. */
static size_t pass_digits(text *digits, const char *bytes, span *rest) {
    const uint32_t start = rest->start;
    while (rest->start < rest->end && isdigit((unsigned char)bytes[rest->start]))
        rest->start++;
    if (digits != NULL)
        text_append(digits, bytes + start, rest->start - start);
    return rest->start - start;
}

static bool pass(const char *bytes, span *rest, const char *any_of) {
    const bool found = rest->start < rest->end && strchr(any_of, bytes[rest->start]) != NULL;
    rest->start += found;
    return found;
}

enum { LONGEST_EXPONENT = 9 };

typedef struct {
    size_t whole, decimals; /* digits before any separator of thousands, and after the mark */
    bool has_mark, has_exponent;
    bool has_odd_exponent; /* a very long one, or one with a typographer's minus */
    int64_t scale;         /* the power of 10 that all its digits are multiplied by */
    uint32_t end;
} decimal_parts;

static void scan_exponent(decimal_parts *d, const char *bytes, span rest) {
    if (!pass(bytes, &rest, "eE"))
        return;
    const uint32_t sign = rest.start;
    const bool negative = take_sign(bytes, &rest);
    const uint32_t first = rest.start;
    const size_t length = pass_digits(NULL, bytes, &rest);
    if (length == 0)
        return;
    int64_t size = 0;
    for (uint32_t at = first; at < rest.start && size < INT64_MAX / 100; at++)
        size = 10 * size + (bytes[at] - '0');
    d->has_exponent = true;
    d->has_odd_exponent = length > LONGEST_EXPONENT || first > sign + 1;
    d->scale += negative ? -size : size;
    d->end = rest.start;
}

/* As much as is an unsigned decimal with one of these marks. With only one, the other may stand
 * between its thousands. */
static decimal_parts scan_decimal(text *digits, const char *bytes, span rest, unsigned marks) {
    const char *const between[] = {
        marks == WITH_POINT ? "," : ".", "'", "\u2019", "\u00a0", "\u202f", "\u2009", NULL};
    const bool may_group = marks != WITH_EITHER && bytes[rest.start] != '0';
    decimal_parts d = {pass_digits(digits, bytes, &rest)};
    for (uint32_t length = 0; may_group && d.whole > 0 && d.whole <= 3 &&
                              (length = affix(bytes, rest, between, false)) > 0;) {
        d.end = rest.start;
        rest.start += length;
        if (pass_digits(digits, bytes, &rest) != 3)
            return d;
    }
    d.has_mark = pass(bytes, &rest, marks == WITH_EITHER ? ".," : marks == WITH_POINT ? "." : ",");
    d.decimals = d.has_mark ? pass_digits(digits, bytes, &rest) : 0;
    d.scale = -(int64_t)d.decimals;
    d.end = rest.start;
    scan_exponent(&d, bytes, rest);
    return d;
}

/* `digits` times 10^shift, which was written with a point or an exponent. */
static cell_kind read_decimal(mpz_ptr result, text *digits, int64_t shift) {
    enum { EXACT_BITS_IN_A_DOUBLE = 53 };
    const size_t leading_zeros = strspn(digits->bytes, "0");
    mpz_set_ui(result, 0);
    if (leading_zeros == digits->length)
        return CELL_DECIMAL;
    if (shift > 0)
        return CELL_ROUNDED;
    const size_t dropped = -shift < (int64_t)digits->length ? (size_t)-shift : digits->length;
    if (strspn(digits->bytes + digits->length - dropped, "0") < dropped)
        return CELL_FRACTION;
    text_truncate(digits, digits->length - dropped);
    mpz_set_str(result, digits->bytes, 10);
    return mpz_sizeinbase(result, 2) > EXACT_BITS_IN_A_DOUBLE ? CELL_ROUNDED : CELL_DECIMAL;
}

static cell_kind read_magnitude(mpz_ptr result, text *digits, const char *bytes, span where) {
    const decimal_parts d = scan_decimal(digits, bytes, where, WITH_EITHER);
    if (digits->length == 0 || d.has_odd_exponent)
        return CELL_WORDS;
    if (d.end < where.end)
        return bytes[d.end] == '/' && d.whole > 0 &&
                       !holds(bytes, (span){d.end + 1, where.end}, '/')
                   ? CELL_FRACTION
                   : CELL_WORDS;
    if (digits->length > MAX_DIGITS)
        return CELL_TOO_LONG;
    if (!d.has_mark && !d.has_exponent) {
        mpz_set_str(result, digits->bytes, 10);
        return CELL_INTEGER;
    }
    const bool looks_grouped =
        !d.has_exponent && d.decimals == 3 && d.whole <= 3 && digits->bytes[0] != '0';
    const cell_kind kind = read_decimal(result, digits, d.scale);
    if (kind != CELL_DECIMAL || !looks_grouped)
        return kind;
    return bytes[d.end - 4] == ',' ? CELL_FRACTION : CELL_THOUSANDS;
}

cell_kind read_whole_number(mpz_ptr result, const char *bytes, span where) {
    if (where.start == where.end)
        return CELL_EMPTY;
    const bool negative = take_sign(bytes, &where);
    if (is_missing(bytes, where))
        return CELL_MISSING;
    text digits = {0};
    const cell_kind kind = read_magnitude(result, &digits, bytes, where);
    text_clear(&digits);
    if (negative)
        mpz_neg(result, result);
    return kind;
}

static bool is_decimal_with(const char *bytes, span where, unsigned mark) {
    const decimal_parts d = scan_decimal(NULL, bytes, where, mark);
    return d.end == where.end && (mark == WITH_COMMA && d.has_mark ? d.whole > 0 && d.decimals > 0
                                                                   : d.whole + d.decimals > 0);
}

/* The place of the slash in 3/4, or 0. With a leading zero it is more likely a date. */
static uint32_t find_slash(const char *bytes, span rest) {
    if (bytes[rest.start] == '0' || pass_digits(NULL, bytes, &rest) == 0 ||
        !pass(bytes, &rest, "/"))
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
    return (is_decimal_with(bytes, where, WITH_POINT) ? WITH_POINT : 0U) |
           (is_decimal_with(bytes, where, WITH_COMMA) ? WITH_COMMA : 0U);
}

static const char *read_decimal_number(mpq_ptr result, const char *bytes, span where,
                                       unsigned mark) {
    OWNED(text) digits = {0};
    const decimal_parts d = scan_decimal(&digits, bytes, where, mark);
    return read_scaled_digits(result, &digits, d.scale);
}

const char *read_number(mpq_ptr result, const char *bytes, span where, unsigned mark) {
    const bool negative = take_sign(bytes, &where);
    const uint32_t slash = find_slash(bytes, where);
    const char *problem = read_decimal_number(
        result, bytes, (span){where.start, slash != 0 ? slash : where.end}, mark);
    if (problem == NULL && slash != 0) {
        RATIONALS(divisor);
        problem = read_decimal_number(divisor, bytes, (span){slash + 1, where.end}, mark);
        if (problem == NULL)
            mpq_div(result, result, divisor);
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
