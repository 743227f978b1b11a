#include "formats/tables/numbers.h"

#include "grammar/literal.h"

/* Moves past a sign, and gives whether it was a minus. */
static bool take_sign(cell *c) {
    if (c->start == c->end || isdigit((unsigned char)*c->start))
        return false;
    const size_t minus = starts_with(*c, "-|\u2212|\u2013");
    c->start += minus > 0 ? minus : *c->start == '+';
    return minus > 0;
}

bool is_missing(cell c) {
    if (cell_length(c) < 2 || isdigit((unsigned char)*c.start))
        return false;
    return (*c.start == '#' && strchr("#!?", c.end[-1]) != NULL) ||
           (cell_length(c) <= 4 && is_among(c, "nan|nat|inf|na|n/a|null|none|#n/a|#nv"));
}

bool is_absent(cell c) {
    if (!is_text(c) || (c.start < c.end && isdigit((unsigned char)*c.start)))
        return false;
    c = unquoted(c);
    take_sign(&c);
    return is_only(c, "-") || is_missing(c);
}

size_t pass_digits(text *digits, cell *rest) {
    const char *const start = rest->start;
    while (rest->start < rest->end && isdigit((unsigned char)*rest->start))
        rest->start++;
    if (digits != NULL)
        text_append(digits, start, (size_t)(rest->start - start));
    return (size_t)(rest->start - start);
}

typedef struct {
    size_t whole, decimals; /* digits before any separator of thousands, and after the mark */
    bool has_mark, has_exponent;
    bool is_sound; /* the whole cell is such a decimal */
    int64_t scale; /* the power of 10 that all its digits are multiplied by */
} decimal_parts;

#define GROUPING "'|\u2019|\u00a0|\u202f|\u2009"

/* Without its sign. With only one of the marks, the other may stand between its thousands. */
static decimal_parts scan_decimal(text *digits, cell rest, unsigned marks) {
    const char *between = marks == WITH_POINT ? ",|" GROUPING : ".|" GROUPING;
    const bool may_group = marks != WITH_EITHER && !starts_with(rest, "0");
    decimal_parts d = {pass_digits(digits, &rest)};
    for (size_t length = 0;
         may_group && d.whole > 0 && d.whole <= 3 && (length = starts_with(rest, between)) > 0;) {
        rest.start += length;
        if (pass_digits(digits, &rest) != 3)
            return d;
    }
    d.has_mark = pass(&rest, marks == WITH_EITHER ? ".," : marks == WITH_POINT ? "." : ",");
    d.decimals = d.has_mark ? pass_digits(digits, &rest) : 0;
    d.scale = -(int64_t)d.decimals;
    d.has_exponent = pass(&rest, "eE");
    if (d.has_exponent) {
        const bool negative = take_sign(&rest);
        const char *at = rest.start;
        if (pass_digits(NULL, &rest) == 0)
            return d;
        int64_t size = 0;
        for (; at < rest.start && size < INT64_MAX / 100; at++)
            size = 10 * size + (*at - '0');
        d.scale += negative ? -size : size;
    }
    const bool needs_both = marks == WITH_COMMA && d.has_mark;
    d.is_sound = rest.start == rest.end &&
                 (needs_both ? d.whole > 0 && d.decimals > 0 : d.whole + d.decimals > 0);
    return d;
}

/* The slash in 3/4, or NULL. With a leading zero it is more likely a date. */
static const char *find_slash(cell rest) {
    if (pass(&rest, "0") || pass_digits(NULL, &rest) == 0 || !pass(&rest, "/"))
        return NULL;
    const char *slash = rest.start - 1;
    return !pass(&rest, "0") && pass_digits(NULL, &rest) > 0 && rest.start == rest.end ? slash
                                                                                       : NULL;
}

unsigned number_marks(cell c) {
    take_sign(&c);
    if (c.start == c.end || !(isdigit((unsigned char)*c.start) || *c.start == '.'))
        return 0;
    if (find_slash(c) != NULL)
        return WITH_EITHER;
    return (scan_decimal(NULL, c, WITH_POINT).is_sound ? WITH_POINT : 0U) |
           (scan_decimal(NULL, c, WITH_COMMA).is_sound ? WITH_COMMA : 0U);
}

static const char *read_decimal(mpq_ptr result, cell c, unsigned mark) {
    OWNED(text) digits = {0};
    const decimal_parts d = scan_decimal(&digits, c, mark);
    return read_scaled_digits(result, &digits, d.scale);
}

const char *read_number(mpq_ptr result, cell c, unsigned mark) {
    const bool negative = take_sign(&c);
    const char *slash = find_slash(c);
    const char *problem =
        read_decimal(result, (cell){c.start, slash != NULL ? slash : c.end}, mark);
    if (problem == NULL && slash != NULL) {
        RATIONALS(divisor);
        problem = read_decimal(divisor, (cell){slash + 1, c.end}, mark);
        if (problem == NULL)
            mpq_div(result, result, divisor);
    }
    if (negative)
        mpq_neg(result, result);
    return problem;
}

const char *read_whole_number(mpz_ptr result, whole_form *form, cell c) {
    enum { EXACT_BITS_IN_A_DOUBLE = 53 };
    static const char not_whole[] = "this is not a whole number; if it has a separator of "
                                    "thousands, save it without",
                      rounded[] = "this number has been rounded, or may have been; save it as a "
                                  "plain integer with all its digits";
    decimal quick;
    if (cell_length(c) <= 9 && read_short_decimal(&quick, c, '\0') && is_only(c, "-0123456789")) {
        mpz_set_si(result, quick.negative ? -(long)quick.digits : (long)quick.digits);
        *form = WHOLE_PLAIN;
        return NULL;
    }
    const cell written = c;
    const bool negative = take_sign(&c);
    OWNED(text) digits = {0};
    const decimal_parts d = scan_decimal(&digits, c, WITH_EITHER);
    if (!d.is_sound)
        return is_absent(written)           ? "a number is missing here"
               : number_marks(written) != 0 ? not_whole
                                            : "expected a whole number here";
    if (digits.length > MAX_DIGITS)
        return "this number has more digits than the limit";
    const bool looks_grouped =
        !d.has_exponent && d.decimals == 3 && d.whole <= 3 && *digits.bytes != '0';
    *form = looks_grouped                  ? WHOLE_GROUPED
            : d.has_mark || d.has_exponent ? WHOLE_DECIMAL
                                           : WHOLE_PLAIN;
    mpz_set_ui(result, 0);
    if (digits.bytes[strspn(digits.bytes, "0")] == '\0')
        return NULL;
    if (d.scale > 0)
        return rounded;
    const size_t kept = -d.scale < (int64_t)digits.length ? digits.length - (size_t)-d.scale : 0;
    if (!is_only(cell_of(digits.bytes + kept), "0") || (looks_grouped && holds(c, ',')))
        return not_whole;
    text_truncate(&digits, kept);
    mpz_set_str(result, digits.bytes, 10);
    if (negative)
        mpz_neg(result, result);
    return *form != WHOLE_PLAIN && mpz_sizeinbase(result, 2) > EXACT_BITS_IN_A_DOUBLE ? rounded
                                                                                      : NULL;
}
