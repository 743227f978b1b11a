#include "lang/files/cells.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* The length of whichever of these strings starts, or ends, the span; or 0. */
static uint32_t affix(const char *bytes, span where, const char *const *strings, bool at_end) {
    for (; *strings != NULL; strings++) {
        const uint32_t length = (uint32_t)strlen(*strings);
        if (length <= where.end - where.start &&
            memcmp(bytes + (at_end ? where.end - length : where.start), *strings, length) == 0)
            return length;
    }
    return 0;
}

span trimmed(const char *bytes, span where) {
    static const char *const spaces[] = {" ",      "\t",     "\u00a0", "\u2009",
                                         "\u200b", "\u202f", "\ufeff", NULL};
    for (uint32_t length = 0; (length = affix(bytes, where, spaces, false)) > 0;)
        where.start += length;
    for (uint32_t length = 0; (length = affix(bytes, where, spaces, true)) > 0;)
        where.end -= length;
    return where;
}

static span unquoted(const char *bytes, span cell) {
    static const char *const quotes[] = {"\"", "'", "\u201c", "\u201d", NULL};
    cell = trimmed(bytes, cell);
    const span rest = {cell.start + affix(bytes, cell, quotes, false), cell.end};
    const uint32_t closing = affix(bytes, rest, quotes, true);
    return rest.start > cell.start && closing > 0
               ? trimmed(bytes, (span){rest.start, rest.end - closing})
               : cell;
}

separator find_separator(const char *bytes, span row) {
    size_t commas = 0, semicolons = 0, tabs = 0;
    row = trimmed(bytes, row);
    while (row.end > row.start && strchr(",;", bytes[row.end - 1]) != NULL)
        row.end--;
    bool quoted = false;
    for (const char *at = bytes + row.start; at < bytes + row.end; at++) {
        quoted ^= *at == '"';
        commas += !quoted && *at == ',';
        semicolons += !quoted && *at == ';';
        tabs += !quoted && *at == '\t' && at[-1] != ',' && at[-1] != ';';
    }
    if (semicolons > 0)
        return semicolons == 1 && commas > 0 ? BY_COMMAS_AND_ONE_SEMICOLON : BY_SEMICOLONS;
    if (tabs > 0)
        return BY_TABS;
    return commas > 0 ? BY_COMMAS : BY_SPACES;
}

void split_row(cell_list *cells, const char *bytes, span row, separator by) {
    static const char *const marks[] = {",", ";", "\t", " ", ",;"};
    const bool runs_are_one = by == BY_SPACES;
    /* MATLAB ends a row with a semicolon, and a spreadsheet pads it with separators. */
    while (row.end > row.start && strchr(",; \t", bytes[row.end - 1]) != NULL)
        row.end--;
    cells->count = 0;
    size_t filled = 0;
    bool quoted = false;
    for (uint32_t start = row.start, at = start; at <= row.end; at++) {
        quoted ^= at < row.end && bytes[at] == '"';
        if (at < row.end && (quoted || bytes[at] == '\0' || strchr(marks[by], bytes[at]) == NULL))
            continue;
        const span cell = unquoted(bytes, (span){start, at});
        if (at > start || !runs_are_one) {
            cells->items =
                memory_reserve(cells->items, &cells->capacity, cells->count + 1, sizeof cell);
            cells->items[cells->count++] = cell;
        }
        filled = cell.end > cell.start ? cells->count : filled;
        start = at + 1;
    }
    cells->count = filled;
}

static bool is_missing(const char *start, size_t length) {
    static const char *const words[] = {"nan", "inf", "na", "n/a", "null", "none", "#n/a"};
    for (size_t k = 0; k < COUNT_OF(words); k++)
        if (strlen(words[k]) == length && strncasecmp(start, words[k], length) == 0)
            return true;
    return length > 1 && start[0] == '#' && strchr("#!?", start[length - 1]) != NULL;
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

cell_kind read_cell(mpz_ptr result, const char *bytes, span cell) {
    static const char *const minus_signs[] = {"-", "\u2212", "\u2013", NULL};
    if (cell.start == cell.end)
        return CELL_EMPTY;
    const uint32_t minus = affix(bytes, cell, minus_signs, false);
    cell.start += minus > 0 ? minus : bytes[cell.start] == '+';
    if (is_missing(bytes + cell.start, cell.end - cell.start))
        return CELL_MISSING;
    text digits = {0};
    const cell_kind kind = read_magnitude(result, &digits, bytes + cell.start, bytes + cell.end);
    text_clear(&digits);
    if (minus > 0)
        mpz_neg(result, result);
    return kind;
}
