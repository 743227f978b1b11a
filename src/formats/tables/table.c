#include "formats/tables/table.h"

void table_clear(table *t) {
    while (t->top_count > 0)
        row_clear(&t->top[--t->top_count]);
    memory_free(t->top);
    row_clear(&t->cells);
}

size_t count_numbers(const row *r) {
    size_t count = 0;
    for (size_t k = 0; k < r->filled; k++)
        count += is_number(r->items[k]) || is_missing(r->items[k]);
    return count;
}

bool counts_from_zero(const row *r, size_t first) {
    decimal number;
    size_t k = first;
    while (k < r->filled && is_only(r->items[k], "0123456789") &&
           read_short_decimal(&number, r->items[k], '.') && number.digits == k - first)
        k++;
    return k == r->filled && k > first;
}

bool count_row(const table *t) {
    const span where = place_of(t, t->cells.whole);
    return keep_reading(t->in, where, 4 * t->width,
                        t->held != NULL ? (double)t->held_rows / (double)t->held->rows
                                        : (double)where.start / (double)t->in->source->text.length);
}

static bool take_held_row(table *t, row *r) {
    r->items = memory_reserve(r->items, &r->capacity, t->width, sizeof(cell));
    *r = (row){r->items, t->width, r->capacity, t->width, cell_of("")};
    t->in->has_failed |= !t->held->fill(t->held->data, t->held_rows++, r->items);
    return count_row(t);
}

static void choose_form(table *t) {
    static const char declared[] = {'\t', ';', ',', '|', ' '};
    const bool is_markdown = has_file_ending(t->in, ".md") && find_markdown(t->in, &t->rest);
    cell after = t->rest, line = take_line(&after);
    pass(&line, "\"");
    const char *mark =
        starts_with(line, "sep=") ? memchr(declared, line.start[4], sizeof declared) : NULL;
    t->rest = mark != NULL ? after : t->rest;
    t->by = separator_of(is_markdown    ? "|"
                         : mark != NULL ? (char[]){*mark, '\0'}
                                        : choose_separator(t));
    t->by.is_markdown = is_markdown;
    t->is_declared = is_markdown || mark != NULL;
}

bool table_start(table *t, cell text) {
    enum { MOST_COMMENTS = 500 };
    t->rest = text;
    /* Few rows have more than a quarter as many cells as bytes. */
    const size_t cells = t->held != NULL ? t->held->width : cell_length(first_lines(text)) / 4;
    if (!succeeded_at(t->in, place_of(t, text), need_memory(cells, 2 * sizeof(cell))))
        return false;
    if (t->held == NULL)
        choose_form(t);
    const cell lines = first_lines(t->rest);
    t->width = t->held != NULL ? t->held->width : usual_width(lines, &t->by);
    cell rest = t->rest;
    for (size_t capacity = 0; keep_reading(t->in, place_of(t, lines), t->width, PROGRESS_UNKNOWN);
         t->top_count++) {
        t->top = memory_reserve(t->top, &capacity, t->top_count + 1, sizeof *t->top);
        row *r = memset(&t->top[t->top_count], 0, sizeof *r);
        if (t->held != NULL ? t->held_rows == t->held->depth || !take_held_row(t, r)
                            : rest.start >= lines.end || !take_filled_row(r, &rest, &t->by)) {
            row_clear(r);
            break;
        }
        /* Of very many comments, the last will do. */
        if (r->is_comment && t->top_count > MOST_COMMENTS && r[-1].is_comment) {
            row_clear(r - 1);
            t->top[--t->top_count] = *r;
        }
    }
    return !t->in->has_failed;
}

void table_pass(table *t, size_t above) {
    t->above = above;
    if (above > 0 && t->held == NULL)
        t->rest.start = t->top[above - 1].whole.end;
}

void mend_short_header(const table *t, row *r) {
    const bool may_be_short = t->by.stops['\t'] && (!t->by.is_blank || holds(r->whole, '"') ||
                                                    starts_with(r->whole, " "));
    if (!may_be_short || r->is_comment || r->count + 1 != t->width || r->filled != r->count ||
        r->count < 2 || count_numbers(r) > 0)
        return;
    add_cell(r, r->whole);
    memmove(r->items + 1, r->items, r->filled++ * sizeof(cell));
    r->items[0] = (cell){r->whole.start, r->whole.start};
}

static bool is_full_of_text(const table *t, size_t k) {
    return k < t->top_count && table_fits(t, &t->top[k]) && t->top[k].filled == t->width &&
           count_numbers(&t->top[k]) == 0;
}

/* The first row of the table proper, which may be its header. A title is narrower than the table,
 * or wider, or is padded out by a spreadsheet, or stands apart from a header. */
static size_t find_first_row(const table *t) {
    size_t first = t->top_count;
    for (size_t k = 0; k < t->top_count; k++) {
        const row *r = &t->top[k];
        if (r->is_comment || !table_fits(t, r))
            continue;
        if (is_full_of_text(t, k)) {
            if (t->width > 1 && is_full_of_text(t, k + 1) && r[1].follows_blank &&
                k + 2 < t->top_count && !is_full_of_text(t, k + 2) && !t->by.is_markdown)
                continue;
            return k;
        }
        const size_t fewest = t->may_hold_any_text ? 1 : t->width / 2;
        if (r->filled > fewest || count_numbers(r) == r->filled || is_number(r->items[0]))
            first = min_size(first, k);
        if (r->filled == t->width || is_number(r->items[0]))
            break;
    }
    return first;
}

static bool fail_width(const table *t, const row *r) {
    const size_t count = r->count < t->width ? r->count : r->filled;
    if (r->has_open_quote)
        return FAIL_TEXT(t, r->whole, "a quote in this row is never closed");
    if (table_fits(t, r))
        return FAIL_TEXT(t, r->whole, "this may be data above the header; for a title, use skip");
    return FAIL_TEXT(t, r->whole, "this row has %zu cell%s, but the table has %zu%s", count,
                     count == 1 ? "" : "s", t->width,
                     r == &t->cells || is_number(r->items[0]) ? ""
                                                              : "; if it is a title, use skip");
}

/* Whether a row above the table may be a damaged part of it, and so cannot pass for a title. */
static bool may_be_no_title(const table *t, const row *r) {
    const bool is_divided = r->filled > 1 && !t->by.is_blank;
    if (r->is_comment || starts_with(r->whole, "#") || r->has_open_quote)
        return r->has_open_quote && !r->is_comment;
    const bool is_mostly_full = table_fits(t, r) && 2 * r->filled > t->width;
    if (t->header != NULL || table_fits(t, r))
        return is_divided && count_numbers(r) >= (is_mostly_full ? 1 : r->filled);
    const bool is_next_to_data = r + 1 == t->top + t->above && !r[1].follows_blank;
    return is_number(r->items[0]) || 2 * count_numbers(r) > r->filled ||
           (is_divided && r->count + 1 >= t->width && (is_next_to_data || count_numbers(r) > 0));
}

/* Under one word, 1,5 or 1 5 could be one cell or two. */
static bool may_be_one_column(const table *t) {
    const row *first = &t->top[t->above];
    if (!t->may_hold_any_text || t->is_declared || t->header != NULL || t->above == 0 ||
        first[-1].is_comment || first->follows_blank || first[-1].count > 1)
        return false;
    for (const row *r = first; r < t->top + t->top_count && !t->by.is_blank; r++)
        if (!t->by.stops[','] || !(is_number(r->whole) || starts_with(r->whole, "[")))
            return false;
    return true;
}

static void choose_header(table *t) {
    size_t first = find_first_row(t);
    if (first > 0 && first < t->top_count && !is_full_of_text(t, first)) {
        mend_short_header(t, &t->top[first - 1]);
        first -= !t->top[first - 1].is_comment && is_full_of_text(t, first - 1);
    }
    first = first < t->top_count && !t->by.is_markdown ? first : 0;
    const row *r = &t->top[first];
    const bool is_header =
        table_fits(t, r) && (t->by.is_markdown || count_numbers(r) == 0 ||
                             (r->items[0].start == r->items[0].end && counts_from_zero(r, 1)));
    t->header = is_header ? r : NULL;
    /* NumPy writes its header as a comment. */
    for (size_t k = 0; k < first && !is_header && t->width > 1; k++)
        t->header = t->top[k].is_comment && is_full_of_text(t, k) ? &t->top[k] : t->header;
    table_pass(t, first + is_header);
}

bool check_titles(const table *t, size_t count) {
    for (const row *r = t->top; r < t->top + count; r++)
        if (r != t->header && may_be_no_title(t, r))
            return fail_width(t, r);
    return true;
}

bool table_find_header(table *t) {
    if (t->width == 0 || t->top_count == 0)
        return true;
    choose_header(t);
    return check_titles(t, t->above) &&
           (!may_be_one_column(t) ||
            FAIL_TEXT(
                t, t->top[t->above - 1].whole,
                "this could head one column; if so, add a first line sep=; or else use skip"));
}

bool table_open(table *t) {
    return table_start(t, text_to_read(t->in)) && table_find_header(t);
}

static bool are_alike(const row *one, const row *other) {
    for (size_t k = 0; k < one->filled && one->filled == other->filled; k++)
        if (!cells_match(one->items[k], other->items[k]))
            return false;
    return one->filled == other->filled;
}

/* Files that were joined bring their titles and headers with them. In a table of text, a row may
 * truly be the same as the header. */
static bool repeats_top(table *t) {
    bool repeats = false;
    for (const row *r = t->top + t->above - min_size(t->above, 20); r < t->top + t->above; r++) {
        const bool is_alike = (!r->is_comment || r == t->header) && are_alike(r, &t->cells);
        t->headers += is_alike && r == t->header;
        repeats |= is_alike;
    }
    return repeats && (!t->may_hold_any_text ||
                       count_numbers(&t->top[min_size(t->above, t->top_count - 1)]) > 0);
}

/* Takes the latest row again, with its mark, if it is more like data than a comment. */
static bool take_comment_as_data(table *t) {
    if (!t->may_hold_any_text || t->by.is_blank || t->width == 1 || is_number(t->cells.items[0]))
        return false;
    cell rest = {t->cells.whole.start, t->rest.end};
    take_row(&t->cells, &rest, &t->by);
    t->rest = table_fits(t, &t->cells) ? rest : t->rest;
    return table_fits(t, &t->cells);
}

bool table_next(table *t) {
    row *r = &t->cells;
    if (t->held != NULL)
        return t->held_rows < t->held->rows && take_held_row(t, r);
    while (!t->in->has_failed && take_filled_row(r, &t->rest, &t->by) && count_row(t)) {
        if (isdigit((unsigned char)*r->whole.start) && table_fits(t, r))
            return true;
        if (repeats_top(t) || (r->is_comment && !take_comment_as_data(t)))
            continue;
        while (t->is_ragged && r->count < t->width)
            add_cell(r, (cell){r->whole.end, r->whole.end});
        if (table_fits(t, r) || !starts_with(r->whole, "#") || is_missing(r->items[0]))
            return table_fits(t, r) || fail_width(t, r);
    }
    return false;
}
