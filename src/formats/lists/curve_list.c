/* A table as one multicurve for each row. A row holds just the coordinates, unless the header says
 * where they are. */

#include "core/curves/curve.h"
#include "formats/lists/lists.h"
#include "formats/tables/table.h"
#include "grammar/unicode.h"

typedef struct {
    table table;
    size_t *columns; /* of each coordinate */
    size_t count;
    bool is_named; /* the header has found the columns */
    bool has_plain_integer;
    cell grouped; /* the first cell like 1.000 */
} curve_reader;

typedef struct {
    int letter; /* 0 unless the name is like a, a1, B_2 or c(3) */
    long index; /* or -1 */
} label;

static label label_of(cell name) {
    OWNED(text) words = {0};
    add_words(&words, name);
    char *end = words.bytes + (words.length > 0);
    const long index = *end == ' ' ? strtol(end, &end, 10) : -1;
    return (label){*end == '\0' ? (unsigned char)*words.bytes : 0, index};
}

typedef struct {
    size_t count;    /* of a's and b's */
    size_t in_order; /* of those, where a row of just coordinates has them */
    bool may_run_on; /* as a,b,c,d or A1,B1,C1,D1 do */
} label_census;

static label_census count_labels(const row *r, size_t width) {
    label_census found = {0};
    long previous = 0;
    for (size_t k = 0; k < r->filled; k++) {
        const label l = label_of(r->items[k]);
        const bool is_coordinate = l.letter == 'a' || l.letter == 'b';
        found.count += is_coordinate;
        found.in_order += l.letter == (k < width / 2 ? 'a' : 'b') &&
                          (k == 0 || k == width / 2 || l.index >= previous);
        found.may_run_on |= l.letter == 'c' || (is_coordinate && l.index < 0 && r->filled > 2);
        previous = l.index;
    }
    return found;
}

/* Whether the header names each of a1..ak and b1..bk once. */
static bool find_columns(curve_reader *r, const row *header, size_t count) {
    size_t found = 0;
    memset(r->columns, 0xff, count * sizeof *r->columns);
    for (size_t k = 0; k < header->filled; k++) {
        const label l = label_of(header->items[k]);
        const size_t index = l.index < 0 && count == 2 ? 1 : (size_t)l.index;
        if ((l.letter != 'a' && l.letter != 'b') || index < 1 || index > count / 2)
            continue;
        size_t *column = &r->columns[index - 1 + (l.letter == 'b' ? count / 2 : 0)];
        found += *column == SIZE_MAX;
        *column = k;
    }
    return found == count && count > 0;
}

/* As in (1,2) or 1L,2L, which are no names. */
static bool starts_with_digit(cell c) {
    while (c.start < c.end && !isalnum((unsigned char)*c.start))
        c.start++;
    return c.start < c.end && isdigit((unsigned char)*c.start);
}

static bool choose_columns(curve_reader *r) {
    table *t = &r->table;
    r->columns = memory_new(t->width, sizeof *r->columns);
    const bool is_all_numbers =
        t->above < t->top_count && count_numbers(&t->top[t->above]) == t->width;
    if (t->header != NULL) {
        const label_census labels = count_labels(t->header, t->width);
        r->is_named = !(labels.may_run_on && is_all_numbers && t->width % 2 == 0) &&
                      find_columns(r, t->header, labels.count);
        r->count = labels.count;
    }
    if (r->is_named)
        return true;
    for (r->count = 0; r->count < t->width; r->count++)
        r->columns[r->count] = r->count;
    const separator loose = separator_of(SPACES ",;|");
    for (size_t k = 0; k < t->above; k++) {
        cell line = t->top[k].whole;
        const span where = place_of(t, line);
        if (!t->top[k].is_comment && starts_with_digit(line) && !t->by.is_markdown)
            return fail_at(t->in, where, "expected whole numbers; if this is a title, use skip");
        take_filled_row(&t->cells, &line, &loose);
        const label_census labels = count_labels(&t->cells, t->width);
        const bool fits = t->cells.filled == t->width;
        if (labels.count >= 2 && (fits || 2 * labels.count >= t->cells.filled) &&
            !(fits && labels.in_order == t->width))
            return fail_at(t->in, where,
                           "this header does not name the columns, with each of a1, ..., ak and "
                           "b1, ..., bk once");
    }
    return true;
}

static bool read_coordinate(curve_reader *r, mpz_ptr result, size_t column) {
    const table *t = &r->table;
    const cell c = unquoted(t->cells.items[column]);
    whole_form form = WHOLE_PLAIN;
    const char *problem = read_whole_number(result, &form, c);
    const invisible_name invisible = find_invisible(c.start, problem != NULL ? cell_length(c) : 0);
    const bool may_be_other = problem != NULL && !r->is_named && !is_number(c) && !is_absent(c);
    if (*invisible.words != '\0')
        return FAIL_CELL(t, column, "%s, but this holds %s", problem, invisible.words);
    if (problem != NULL)
        return FAIL_CELL(t, column, "%s%s", problem,
                         may_be_other ? "; other columns need a header that names a1, ..., bk"
                                      : "");
    if (cell_length(c) == 3 && *c.start == '0' && form == WHOLE_PLAIN && column > 0 &&
        c.start[-1] == ',')
        return FAIL_CELL(t, column,
                         "the comma before this may separate thousands; save without those");
    r->has_plain_integer |= form == WHOLE_PLAIN;
    r->grouped = form == WHOLE_GROUPED && r->grouped.start == NULL ? c : r->grouped;
    return !r->has_plain_integer || r->grouped.start == NULL ||
           FAIL_TEXT(t, r->grouped,
                     "among plain integers, this point may separate thousands; save without it");
}

/* In 1, -1; 0, 2 the semicolon stands between the halves. But 1,0;2,0 may be two decimals. */
static bool check_semicolon(const table *t) {
    const row *r = &t->cells;
    if (!t->by.stops[';'] || !holds(r->whole, ','))
        return true;
    const char *semicolon =
        memchr(r->whole.start, ';', (size_t)(r->items[t->width - 1].end - r->whole.start));
    const cell *half = &r->items[t->width / 2];
    const bool is_clear = t->by.stops[','] ? semicolon == NULL || (half[-1].end <= semicolon &&
                                                                   semicolon < half->start)
                                           : t->width > 2 || t->header != NULL || t->is_declared;
    return is_clear ||
           FAIL_TEXT(t, r->whole,
                     "these may be decimal commas; separate the numbers in one way only");
}

bool read_curve_list(read_context *in, curve_sink *take, void *data) {
    curve_reader r = {{in, .other_separator = ",;"}};
    table *t = &r.table;
    if (table_open(t) && t->width > 0 && choose_columns(&r) && !r.is_named &&
        t->above == t->top_count && count_labels(&t->top[t->above - 1], 0).count < t->width)
        FAIL_TEXT(
            t, t->top[0].whole,
            "no row of this file holds just coordinates, and no header names them a1, ..., bk");
    while (table_next(t) && check_semicolon(t)) {
        if (r.count % 2 != 0 || r.count / 2 + 2 > MAX_PUNCTURES) {
            FAIL_TEXT(
                t, t->cells.whole,
                "this row has %zu cells, but n punctures need 2n-4 whole numbers, for n up to "
                "%d; a row number or other column needs a header that names a1, ..., bk",
                r.count, MAX_PUNCTURES);
            break;
        }
        OWNED(dyn_curve) *curve = curve_new(r.count / 2 + 2);
        for (size_t k = 0; k < r.count && !in->has_failed; k++)
            read_coordinate(&r, curve_reduced(curve, k), r.columns[k]);
        curve_extend(curve);
        in->has_failed =
            in->has_failed || !take(data, place_of(t, t->cells.whole), HAND_OVER(curve));
    }
    const bool may_be_header =
        t->above == 0 && t->width > 2 && !in->has_failed && counts_from_zero(&t->top[0], 0);
    memory_free(r.columns);
    table_clear(t);
    return may_be_header;
}
