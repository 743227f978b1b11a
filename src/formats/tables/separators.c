/* Where in a file the table is, and what separates its cells. */
#include "formats/tables/table.h"

enum { MOST_LINES = 200, FEWEST_LINES = 20, ENOUGH_BYTES = 1 << 17 };

bool has_file_ending(const read_context *in, const char *list) {
    const char *dot = strrchr(in->source->name.bytes, '.');
    return dot != NULL && is_among(cell_of(dot), list);
}

cell text_to_read(const read_context *in) {
    cell rest = {in->source->text.bytes, in->source->text.bytes + in->source->text.length};
    for (size_t k = 0; k < in->skipped_lines && rest.start < rest.end; k++)
        take_line(&rest);
    return rest;
}

/* The line under a Markdown table's header. */
static bool is_rule(cell line) {
    return is_only(line, "-|: \t") && holds(line, '-') && holds(line, '|');
}

bool find_markdown(read_context *in, cell *rest) {
    cell table = {0}, fenced = {0};
    for (cell lines = *rest, before = cell_of(""); lines.start < lines.end;) {
        const cell line = trimmed(take_line(&lines));
        const bool opens_table = table.end != rest->end && is_rule(line) && holds(before, '|');
        const bool is_fence = starts_with(line, "```|~~~");
        cell *block =
            opens_table || (table.end == rest->end && !holds(line, '|')) ? &table : &fenced;
        if ((block == &table || is_fence) && block->end == rest->end)
            block->end = line.start;
        else if ((opens_table || (is_fence && table.start == NULL)) && block->start != NULL)
            fail_at(in, span_of(in, opens_table ? before : line),
                    "this is another table in the same file; keep each in a file of its own");
        else if (opens_table || is_fence)
            *block = (cell){opens_table ? before.start : lines.start, rest->end};
        before = line;
    }
    *rest = table.start != NULL ? table : fenced.start != NULL ? fenced : *rest;
    return table.start != NULL;
}

static bool is_comment(cell line) {
    return starts_with(line, "%|# |#\t") || cells_equal(line, cell_of("#"));
}

/* As Python, NumPy and MATLAB print a row of a matrix. */
static cell inside_brackets(cell line) {
    cell inside = line;
    while (pass(&inside, "["))
        continue;
    while (inside.start < inside.end && strchr("],;", inside.end[-1]) != NULL)
        inside.end--;
    const bool is_closed = inside.end < line.end && *inside.end == ']';
    return is_closed && !holds(inside, ']') && !holds(inside, '[') ? inside : line;
}

bool take_filled_row(row *r, cell *rest, const separator *by) {
    for (bool follows_blank = false; rest->start < rest->end; follows_blank = true) {
        cell after = *rest;
        /* Most rows start with a digit or a letter, and need no second look. */
        const bool may_be_marked =
            strchr("#%[|-:", *rest->start) != NULL || (signed char)*rest->start <= ' ';
        const cell line = may_be_marked ? trimmed(take_line(&after)) : cell_of("");
        const bool is_remark = may_be_marked && !by->is_markdown && is_comment(line);
        const bool may_be_list = may_be_marked && (by->is_blank || by->stops[',']);
        cell inside = is_remark                               ? (cell){line.start + 1, line.end}
                      : may_be_list && starts_with(line, "[") ? inside_brackets(line)
                                                              : line;
        const bool is_inside = inside.start != line.start;
        take_row(r, is_inside ? &inside : rest, by);
        if (is_inside) {
            *rest = after;
            r->whole = line;
        }
        r->is_comment = is_remark;
        r->follows_blank = follows_blank;
        if (r->filled > 0 && !(by->is_markdown && is_rule(line)))
            return true;
    }
    return false;
}

cell first_lines(cell rest) {
    const char *const start = rest.start;
    for (size_t count = 0, bytes = 0; rest.start < rest.end && count < MOST_LINES &&
                                      (count < FEWEST_LINES || bytes < ENOUGH_BYTES);) {
        const cell line = trimmed(take_line(&rest));
        const bool counts = !is_comment(line) && !is_only(line, ",; \t");
        count += counts;
        bytes += counts ? cell_length(line) : 0;
    }
    return (cell){start, rest.start};
}

/* How well a separator suits some lines. */
typedef struct {
    size_t lines, agreeing;   /* on the commonest number of cells */
    size_t width;             /* without the empty cells that all of those end with */
    bool has_first, has_last; /* row among them */
    bool has_header;          /* the first of them has a letter, and all that follow it agree */
    size_t numbers,
        faults; /* in the last row; 1 if it has text, and 2 for each torn cell at either end */
} trial;

typedef struct {
    size_t cells, filled, lines;
    cell whole;
} row_shape;

static size_t count_lines(cell rest) {
    size_t count = 0;
    for (; rest.start < rest.end; count++)
        take_line(&rest);
    return count;
}

/* A cut through {1;-2} was not made at a separator. */
static bool is_torn(cell c) {
    return c.form == CELL_BARE &&
           (holds(c, '{') != holds(c, '}') || holds(c, '[') != holds(c, ']') || holds(c, '"'));
}

static trial try_separator(cell lines, const separator *by, size_t fewest) {
    row_shape shapes[MOST_LINES];
    size_t count = 0;
    trial found = {0};
    OWNED(row) r = {0};
    while (count < MOST_LINES && take_filled_row(&r, &lines, by))
        if (!r.is_comment)
            shapes[count++] = (row_shape){r.count, r.filled, count_lines(r.whole), r.whole};
    for (size_t k = 0; k < count; k++) {
        if (k > 0 && shapes[k].cells == shapes[k - 1].cells)
            continue;
        trial own = {.has_first = shapes[0].cells == shapes[k].cells,
                     .has_last = shapes[count - 1].cells == shapes[k].cells};
        for (const row_shape *s = shapes; s < shapes + count; s++) {
            const bool agrees = s->cells == shapes[k].cells;
            own.has_header =
                agrees &&
                (own.agreeing > 0 ? own.has_header : !is_only(s->whole, "0123456789.,;|+-eE\" \t"));
            own.lines += s->lines;
            own.agreeing += agrees ? s->lines : 0;
            own.width = max_size(own.width, agrees ? s->filled : 0);
        }
        if (own.width >= fewest && (own.agreeing > found.agreeing ||
                                    (own.agreeing == found.agreeing && own.width > found.width)))
            found = own;
    }
    for (size_t end = 0; end < 2 && count > 0; end++) {
        cell line = shapes[end * (count - 1)].whole;
        take_filled_row(&r, &line, by);
        for (size_t k = 0; k < r.filled; k++) {
            found.numbers += end == 1 && is_number(r.items[k]);
            found.faults += 2 * (size_t)is_torn(r.items[k]);
        }
    }
    found.faults += found.numbers < r.filled;
    return found;
}

size_t usual_width(cell lines, const separator *by) {
    return try_separator(lines, by, 1).width;
}

static trial try_characters(cell lines, const char *characters, bool may_be_words) {
    const separator by = separator_of(characters);
    const trial found = try_separator(lines, &by, 2);
    const bool ends_well = found.has_last && found.numbers > 0;
    /* Text has spaces in it, so they must do more. */
    const bool is_table =
        by.is_blank ? found.agreeing == found.lines || (found.numbers > 0 && !may_be_words)
                    : 2 * found.agreeing + found.has_first > found.lines || ends_well;
    return is_table ? found : (trial){0};
}

const char *choose_separator(const table *t) {
    const cell lines = first_lines(t->rest);
    const bool may_be_words = t->may_hold_any_text && has_file_ending(t->in, ".csv|.tsv");
    const char *const candidates[] = {"\t", ";", ",", "|", t->other_separator, NULL}, *chosen = "";
    trial best = {0};
    for (const char *const *each = candidates; *each != NULL; each++) {
        const trial own = try_characters(lines, *each, false);
        const bool is_wider = own.faults == best.faults && own.faults > 0 && own.width > best.width;
        if (own.agreeing > best.agreeing ||
            (own.agreeing == best.agreeing && (own.faults < best.faults || is_wider))) {
            best = own;
            chosen = *each;
        }
    }
    /* Under a header with no comma, the commas of 0 1,5 2,5 do not separate. */
    const trial spaced = try_characters(lines, SPACES, may_be_words);
    const bool fit_better = spaced.faults == 0 && best.faults > 0 && !best.has_header;
    const bool wins_ties = !t->may_hold_any_text || t->in->mark == WITH_COMMA;
    if (spaced.agreeing + (wins_ties && spaced.agreeing > 0) > best.agreeing &&
        (best.agreeing == 0 || fit_better))
        return SPACES;
    const separator commas = separator_of(","); /* with which a spreadsheet may pad one column */
    return best.agreeing == 0 && try_separator(lines, &commas, 2).width == 0 ? "," : chosen;
}
