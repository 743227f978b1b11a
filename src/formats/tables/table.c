#include "formats/tables/table.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

enum { SAMPLED_ROWS = 200, MOST_TITLES = 60, MOST_WARNINGS = 3 };

void table_clear(table *t) {
    memory_free(t->header.items);
    memory_free(t->cells.items);
}

void warn_of_skipping(const read_context *in, size_t *warnings, span where, const char *taken_for) {
    if (++*warnings <= MOST_WARNINGS)
        warn_at(in, where, "this row is taken for a %s, and skipped%s", taken_for,
                *warnings == MOST_WARNINGS ? "; no more such rows will be mentioned" : "");
}

static bool is_number(const table *t, const row *cells, size_t k) {
    return number_marks(t->lines.bytes, trimmed(t->lines.bytes, cells->items[k].where)) != 0;
}

static size_t count_numbers(const table *t, const row *cells) {
    size_t count = 0;
    for (size_t k = 0; k < cells->filled; k++)
        count += is_number(t, cells, k);
    return count;
}

/* A cut through {1;-2} or "a|b" was not made at a separator. */
static bool cuts_brackets(const char *bytes, const row *cells) {
    for (const cell *c = cells->items; c < cells->items + cells->filled; c++) {
        long open =
            !c->quoted && c->where.start < c->where.end && bytes[c->where.start] == '"' &&
            memchr(bytes + c->where.start + 1, '"', c->where.end - c->where.start - 1) == NULL;
        for (const char *at = bytes + c->where.start; !c->quoted && at < bytes + c->where.end; at++)
            open +=
                (*at == '(' || *at == '[' || *at == '{') - (*at == ')' || *at == ']' || *at == '}');
        if (open > 0)
            return true;
    }
    return false;
}

/* How well a separator suits the first rows. */
typedef struct {
    size_t rows, divided; /* those that it cuts at all */
    size_t agreeing;      /* on the commonest number of cells */
    size_t width;
    size_t numbers, filled; /* in the last row */
} trial;

static trial try_separator(table *t, line_reader lines, separator by) {
    size_t counts[SAMPLED_ROWS], fills[SAMPLED_ROWS];
    trial found = {0};
    for (line l; found.rows < SAMPLED_ROWS && next_line(&lines, &l);) {
        if (l.is_comment)
            continue;
        read_row(&lines, &l, by, &t->cells);
        counts[found.rows] =
            cuts_brackets(lines.bytes, &t->cells) && by != BY_NOTHING ? 0 : t->cells.count;
        fills[found.rows++] = t->cells.filled;
        found.divided += t->cells.count > 1;
    }
    found.numbers = found.rows == 0 ? 0 : count_numbers(t, &t->cells);
    found.filled = found.rows == 0 ? 0 : t->cells.filled;
    const size_t least = by == BY_NOTHING || lines.is_markdown ? 1 : 2;
    for (size_t k = found.rows; k-- > 0;) {
        size_t agreeing = 0, width = 0;
        for (size_t j = 0; j < found.rows && counts[k] >= least; j++) {
            agreeing += counts[j] == counts[k];
            width = counts[j] == counts[k] ? max_size(width, fills[j]) : width;
        }
        if (agreeing > found.agreeing || (agreeing == found.agreeing && width > found.width)) {
            found.agreeing = agreeing;
            found.width = width;
        }
    }
    return found;
}

static size_t merit(trial found, separator by) {
    const bool all_numbers = found.filled > 1 && found.numbers == found.filled;
    if (found.agreeing == 0 || (2 * found.divided <= found.rows && found.filled < 2) ||
        (by == BY_SPACES && found.numbers == 0 && found.agreeing < found.rows))
        return 0;
    const size_t score = found.agreeing + found.divided + (all_numbers ? found.rows : 0);
    /* Text has spaces in it, and a comma often has one after it. */
    return by == BY_SPACES && !all_numbers ? (score + 2) / 3 : score;
}

/* Excel's line sep=; settles it. */
static bool take_declared_separator(line_reader *lines, separator *by) {
    static const char marks[] = "\t;|, ";
    line_reader ahead = *lines;
    line l;
    if (!next_line(&ahead, &l))
        return false;
    const char *at = lines->bytes + l.whole.start + (lines->bytes[l.whole.start] == '"');
    if (strncmp(at, "sep=", strlen("sep=")) != 0 || at[4] == '\0' || strchr(marks, at[4]) == NULL)
        return false;
    *by = (separator)(strchr(marks, at[4]) - marks);
    *lines = ahead;
    return true;
}

void table_measure(table *t, line_reader lines) {
    t->by = lines.is_markdown ? BY_PIPES : BY_NOTHING;
    const bool settled = lines.is_markdown || take_declared_separator(&lines, &t->by);
    t->lines = lines;
    size_t best = 0;
    for (separator by = BY_TABS; !settled && by <= BY_SPACES; by++) {
        const size_t score = merit(try_separator(t, lines, by), by);
        t->by = score > best ? by : t->by;
        best = max_size(best, score);
    }
    const trial found = try_separator(t, lines, t->by);
    t->width = max_size(found.width, found.rows > 0);
    t->separator_is_sure = settled;
}

bool is_all_text(const table *t, const row *cells) {
    for (size_t k = 0; k < cells->filled; k++)
        if (is_number(t, cells, k) || is_missing(t->lines.bytes, cells->items[k].where))
            return false;
    return true;
}

bool is_numbered_header(const table *t, const row *cells) {
    bool numbered = cells->filled > 1 && cells->items[0].where.start == cells->items[0].where.end;
    for (size_t k = 1; k < cells->filled && numbered; k++) {
        char digits[24];
        const size_t length = (size_t)snprintf(digits, sizeof digits, "%zu", k - 1);
        const span where = cells->items[k].where;
        numbered = length == where.end - where.start &&
                   memcmp(t->lines.bytes + where.start, digits, length) == 0;
    }
    return numbered;
}

/* Whether the next row could be a header, with numbers right under it. */
static bool next_is_text(table *t, line_reader lines) {
    line l;
    for (size_t k = 0; k < 2; k++) {
        if (!next_line(&lines, &l))
            return false;
        read_row(&lines, &l, t->by, &t->cells);
        if (t->cells.filled != t->width || is_all_text(t, &t->cells) != (k == 0))
            return false;
    }
    return true;
}

/* Leaves `lines` at the first row of the table proper, which may be its header. Titles are narrower
 * than the table, or wider, or are padded out by a spreadsheet. */
static void find_first_row(table *t, line_reader *first) {
    line_reader lines = t->lines;
    bool found = false;
    for (size_t seen = 0; seen < MOST_TITLES; seen++) {
        const line_reader before = lines;
        line l;
        if (!next_line(&lines, &l))
            return;
        if (l.is_comment) {
            seen--;
            continue;
        }
        read_row(&lines, &l, t->by, &t->cells);
        if (!table_fits(t, &t->cells))
            continue;
        const bool is_full = t->cells.filled == t->width;
        const bool is_text = is_all_text(t, &t->cells);
        if ((is_full && is_text) || (!found && (is_full || t->cells.filled > 1 || !is_text))) {
            *first = before;
            found = true;
        }
        const bool stands_apart = lines.next < lines.end && lines.bytes[lines.next] == '\n';
        if ((is_full && !(is_text && stands_apart && t->width > 1 && next_is_text(t, lines))) ||
            (!is_full && t->cells.filled > 0 && is_number(t, &t->cells, 0)))
            return;
    }
}

static bool fail_width(const table *t) {
    const row *cells = &t->cells;
    if (cells->unclosed)
        return fail_at(t->lines.in, cells->whole, "a quote in this row is never closed");
    const size_t count = cells->count < t->width ? cells->count : cells->filled;
    return fail_at(
        t->lines.in, cells->whole, "this row has %zu cell%s, but the table has %zu columns%s",
        count, count == 1 ? "" : "s", t->width,
        count > t->width ? "; a cell that holds the separator needs quotes, and a column of "
                           "row numbers needs a name"
                         : "");
}

static void swap_rows(row *x, row *y) {
    const row spare = *x;
    *x = *y;
    *y = spare;
}

/* NumPy writes its header as a comment. */
static void take_comment_as_header(table *t, const line *comment) {
    split_row(&t->header, t->lines.bytes, comment->inside, t->by);
    if (t->header.filled != t->width || t->width == 1 || !is_all_text(t, &t->header))
        t->header.count = 0;
}

/* Under one word, 1,5 could be one number or two. */
static bool could_be_one_column(table *t) {
    line_reader lines = t->lines;
    for (line l; next_line(&lines, &l);)
        if (!l.is_comment &&
            (number_marks(lines.bytes, trimmed(lines.bytes, l.whole)) & WITH_COMMA) == 0)
            return false;
    return t->by == BY_COMMAS;
}

static void pass_titles(table *t, uint32_t end, bool has_header) {
    read_context *in = t->lines.in;
    for (line l; t->lines.next < end && next_line(&t->lines, &l);) {
        if (l.is_comment) {
            take_comment_as_header(t, &l);
            continue;
        }
        read_row(&t->lines, &l, t->by, &t->cells);
        const size_t numbers = count_numbers(t, &t->cells);
        const bool divided = t->cells.filled > 1 && t->by != BY_SPACES;
        if (!has_header &&
            (numbers == t->cells.filled ||
             (divided && t->cells.count + 1 >= t->width && !table_fits(t, &t->cells))))
            fail_width(t);
        else if (!has_header && !t->separator_is_sure && t->cells.count == 1 &&
                 could_be_one_column(t))
            fail_at(in, l.whole,
                    "this could head one column with decimal commas, or be a title over two; add a "
                    "first line sep=; for one column, or sep=, for two");
        else if (!has_header || numbers == t->cells.filled ||
                 (divided && !table_fits(t, &t->cells)))
            warn_of_skipping(in, &t->warnings, l.whole, "title");
    }
}

/* Moves past the comments that follow, noting the last that could be a header. */
static void pass_comments(table *t, line_reader *lines, line *next) {
    for (line_reader ahead = *lines; next_line(&ahead, next) && next->is_comment; *lines = ahead)
        take_comment_as_header(t, next);
}

/* A row such as n,1,2 above rows of numbers. */
static bool may_be_header_too(table *t, line_reader rest) {
    row below = {0};
    line l;
    bool doubtful = false;
    if (next_line(&rest, &l))
        read_row(&rest, &l, t->by, &below);
    for (size_t k = 0; k < min_size(below.filled, t->cells.filled); k++) {
        const span where = t->cells.items[k].where;
        doubtful |= where.start < where.end && !is_number(t, &t->cells, k) &&
                    !is_missing(rest.bytes, where) && is_number(t, &below, k);
    }
    memory_free(below.items);
    return doubtful;
}

bool table_start(table *t, read_context *in) {
    line_reader lines;
    if (lines_start(&lines, in))
        table_measure(t, lines);
    return !in->has_failed;
}

bool table_open(table *t, read_context *in) {
    return table_start(t, in) && table_find_header(t);
}

bool table_find_header(table *t) {
    read_context *in = t->lines.in;
    line_reader first = t->lines;
    if (t->width == 0)
        return !in->has_failed;
    if (!first.is_markdown)
        find_first_row(t, &first);
    line l;
    pass_comments(t, &first, &l);
    line_reader rest = first;
    if (!next_line(&rest, &l))
        return !in->has_failed;
    read_row(&rest, &l, t->by, &t->cells);
    const bool has_header =
        table_fits(t, &t->cells) && !t->cells.unclosed &&
        (first.is_markdown || is_all_text(t, &t->cells) || is_numbered_header(t, &t->cells));
    pass_titles(t, first.next, has_header || t->header.count > 0);
    read_row(&rest, &l, t->by, &t->cells);
    if (has_header)
        swap_rows(&t->header, &t->cells);
    else if (!in->has_failed && t->header.count == 0 && may_be_header_too(t, rest))
        warn_at(in, l.whole,
                "this row is read as data, since a header has no number among its names");
    t->lines = has_header ? rest : first;
    return !in->has_failed;
}

static void warn_of_total(const table *t) {
    for (size_t k = 0; k < t->cells.filled; k++) {
        const span where = t->cells.items[k].where;
        const size_t length = where.end - where.start;
        if ((length == strlen("total") &&
             strncasecmp(t->lines.bytes + where.start, "total", length) == 0) ||
            (length == strlen("sum") &&
             strncasecmp(t->lines.bytes + where.start, "sum", length) == 0))
            warn_at(t->lines.in, where,
                    "this last row is read like the others; delete it if it only adds them up");
    }
}

bool table_next(table *t) {
    line l;
    while (next_line(&t->lines, &l)) {
        read_row(&t->lines, &l, t->by, &t->cells);
        const bool fits = table_fits(t, &t->cells) && !t->cells.unclosed;
        line_reader rest = t->lines;
        if (fits && !l.is_comment && !t->is_rereading && !starts_with_digit(&rest, rest.next) &&
            !next_line(&rest, &(line){0}))
            warn_of_total(t);
        if (!l.is_comment)
            return fits || fail_width(t);
        if (fits && t->by != BY_SPACES && !t->is_rereading)
            warn_of_skipping(t->lines.in, &t->warnings, l.whole, "comment");
    }
    return false;
}
