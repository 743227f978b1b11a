#include "formats/tables/rows.h"

#include <ctype.h>
#include <string.h>

uint32_t affix(const char *bytes, span where, const char *const *strings, bool at_end) {
    for (; *strings != NULL; strings++) {
        const uint32_t length = (uint32_t)strlen(*strings);
        if (length <= where.end - where.start &&
            memcmp(bytes + (at_end ? where.end - length : where.start), *strings, length) == 0)
            return length;
    }
    return 0;
}

static uint32_t padding(const char *bytes, span where, bool at_end) {
    static const char *const spaces[] = {" ",      "\t",     "\r",     "\u00a0", "\u2009",
                                         "\u200b", "\u202f", "\ufeff", NULL};
    if (where.start == where.end)
        return 0;
    return is_visible_ascii(bytes[at_end ? where.end - 1 : where.start])
               ? 0
               : affix(bytes, where, spaces, at_end);
}

span without_padding(const char *bytes, span where) {
    for (uint32_t length = 0; (length = padding(bytes, where, false)) > 0;)
        where.start += length;
    for (uint32_t length = 0; (length = padding(bytes, where, true)) > 0;)
        where.end -= length;
    return where;
}

bool take_line(line_reader *r, span *found) {
    if (r->next >= r->end || r->in->has_failed || !keep_reading(r->in, (span){r->next, r->next}))
        return false;
    const char *newline = memchr(r->bytes + r->next, '\n', r->end - r->next);
    *found = (span){r->next, newline == NULL ? r->end : (uint32_t)(newline - r->bytes)};
    r->next = found->end + 1;
    return true;
}

bool holds(const char *bytes, span where, char wanted) {
    return memchr(bytes + where.start, wanted, where.end - where.start) != NULL;
}

static bool is_only(const char *bytes, span where, const char *allowed) {
    return strspn(bytes + where.start, allowed) >= where.end - where.start;
}

static bool is_rule(const char *bytes, span where) {
    return is_only(bytes, where, "-=+|: \t") && holds(bytes, where, '-') &&
           (holds(bytes, where, '|') || strncmp(bytes + where.start, "---", 3) == 0);
}

/* Whether a quoted cell is still open after this line. */
static bool is_open_after(const char *bytes, span where, bool open) {
    for (uint32_t at = where.start; at < where.end; at++)
        if (bytes[at] == '"')
            open = !open && (at == where.start || strchr(",;\t\"", bytes[at - 1]) != NULL);
    return open;
}

typedef struct {
    span first, second;
    size_t count;
    bool open;
} blocks;

static void open_block(blocks *b, uint32_t start, uint32_t end) {
    *(b->count++ == 0 ? &b->first : &b->second) = (span){start, end};
    b->open = true;
}

static void close_block(blocks *b, uint32_t end) {
    if (b->open && b->count == 1)
        b->first.end = end;
    b->open = false;
}

bool lines_start(line_reader *r, read_context *in) {
    const text *all = &in->source->text;
    *r = (line_reader){in, all->bytes, 0, (uint32_t)strlen(all->bytes)};
    if (r->end < all->length)
        return fail_at(in, (span){r->end, r->end},
                       "this is not a text file; save the table as CSV");
    blocks fenced = {0}, piped = {0};
    bool quoted = false;
    const span whole = {0, r->end};
    const bool is_bare = !holds(r->bytes, whole, '|') && !holds(r->bytes, whole, '`') &&
                         !holds(r->bytes, whole, '~');
    for (span now, before = {0, 0}; !is_bare && take_line(r, &now); before = now) {
        const span core = trimmed(r->bytes, now);
        const bool is_fence = !quoted && (strncmp(r->bytes + core.start, "```", 3) == 0 ||
                                          strncmp(r->bytes + core.start, "~~~", 3) == 0);
        if (is_fence && fenced.open)
            close_block(&fenced, now.start);
        else if (is_fence)
            open_block(&fenced, (uint32_t)min_size(r->next, r->end), r->end);
        if (!holds(r->bytes, now, '|'))
            close_block(&piped, now.start);
        else if (!quoted && !piped.open && is_rule(r->bytes, core) && holds(r->bytes, before, '|'))
            open_block(&piped, before.start, r->end);
        quoted = !piped.open && holds(r->bytes, now, '"') ? is_open_after(r->bytes, now, quoted)
                                                          : quoted;
    }
    const blocks *found = piped.count > 0 ? &piped : &fenced;
    if (!in->has_failed && found->count > 1)
        fail_at(in, (span){found->second.start, found->second.start},
                "this is another table in the same file; keep each in a file of its own");
    r->is_markdown = piped.count > 0;
    r->next = found->count > 0 ? found->first.start : 0;
    r->end = found->count > 0 ? found->first.end : r->end;
    return !in->has_failed;
}

/* As Python, NumPy and MATLAB print a row of a matrix. */
static span inside_brackets(const char *bytes, span whole, span core) {
    while (core.end > core.start && strchr(",;", bytes[core.end - 1]) != NULL)
        core.end--;
    if (bytes[core.start] != '[' || bytes[core.end - 1] != ']')
        return whole;
    core.start += (uint32_t)strspn(bytes + core.start, "[");
    while (core.end > core.start && bytes[core.end - 1] == ']')
        core.end--;
    return holds(bytes, core, ']') ? whole : core;
}

bool next_line(line_reader *r, line *found) {
    while (take_line(r, &found->whole)) {
        if (starts_with_digit(r, found->whole.start)) {
            *found = (line){found->whole, found->whole};
            return true;
        }
        const span core = trimmed(r->bytes, found->whole);
        const char *start = r->bytes + core.start;
        if (is_only(r->bytes, core, ",; \t") || is_rule(r->bytes, core))
            continue;
        found->is_comment = !r->is_markdown &&
                            (*start == '%' || (*start == '#' && isspace((unsigned char)start[1])));
        found->inside = found->is_comment ? (span){core.start + 1, found->whole.end}
                                          : inside_brackets(r->bytes, found->whole, core);
        return true;
    }
    return false;
}

static inline uint32_t cell_end(const char *bytes, span range, separator by) {
    static const char marks[][3] = {"\t\t", ";;", "||", ",,", " \t", "\n\n", ",;"};
    const char one = marks[by][0], other = marks[by][1];
    const char *at = bytes + range.start, *const end = bytes + range.end;
    if (by != BY_PIPES)
        while (at < end && *at != one && *at != other && *at != '\n')
            at++;
    else
        while (at < end && *at != one && *at != '\n')
            at += 1 + (*at == '\\' && at + 1 < end && at[1] != '\n');
    return (uint32_t)(at - bytes);
}

/* Reads the cell at the start of `range`, and gives where it ends. */
static uint32_t take_cell(row *cells, const char *bytes, span range, separator by) {
    const uint32_t plain_end = cell_end(bytes, range, by);
    cell *found = &cells->items[cells->count++];
    *found = (cell){trimmed(bytes, (span){range.start, plain_end})};
    if (by == BY_PIPES || found->where.start == found->where.end ||
        bytes[found->where.start] != '"')
        return plain_end;
    uint32_t closing = found->where.start + 1;
    for (; closing < range.end && (bytes[closing] != '"' || bytes[closing + 1] == '"'); closing++)
        closing += bytes[closing] == '"';
    cells->unclosed |= closing >= range.end;
    if (closing >= range.end)
        return plain_end;
    const uint32_t end = cell_end(bytes, (span){closing + 1, range.end}, by);
    const span rest = trimmed(bytes, (span){closing + 1, end});
    if (rest.start < rest.end) /* as in "a" b, where the quotes are only part of the text */
        return plain_end;
    *found = (cell){{found->where.start + 1, closing}, true};
    return end;
}

void split_row(row *cells, const char *bytes, span range, separator by) {
    *cells = (row){cells->items, .capacity = cells->capacity, .whole = range};
    for (uint32_t at = range.start;; at++) {
        if (cells->count == cells->capacity)
            cells->items =
                memory_reserve(cells->items, &cells->capacity, cells->count + 1, sizeof(cell));
        const bool is_first = at == range.start;
        at = take_cell(cells, bytes, (span){at, range.end}, by);
        const bool is_last = at >= range.end || bytes[at] == '\n';
        const cell *latest = &cells->items[cells->count - 1];
        if (latest->quoted || latest->where.start < latest->where.end)
            cells->filled = cells->count;
        else if (by == BY_SPACES || (by == BY_PIPES && (is_first || is_last)))
            cells->count--;
        if (is_last) {
            cells->whole.end = at;
            return;
        }
    }
}

void read_row(line_reader *r, const line *start, separator by, row *cells) {
    const bool is_bare = start->inside.start == start->whole.start;
    split_row(cells, r->bytes, is_bare ? (span){start->whole.start, r->end} : start->inside, by);
    r->next = (uint32_t)max_size(r->next, cells->whole.end + 1);
}

separator find_separator(const line_reader *r, span line) {
    if (r->is_markdown)
        return BY_PIPES;
    size_t commas = 0, semicolons = 0, tabs = 0, pipes = 0;
    line = trimmed(r->bytes, line);
    while (line.end > line.start && strchr(",;", r->bytes[line.end - 1]) != NULL)
        line.end--;
    bool quoted = false;
    for (const char *at = r->bytes + line.start; at < r->bytes + line.end; at++) {
        quoted ^= *at == '"';
        commas += !quoted && *at == ',';
        semicolons += !quoted && *at == ';';
        pipes += !quoted && *at == '|';
        tabs += !quoted && *at == '\t' && at[-1] != ',' && at[-1] != ';';
    }
    if (semicolons > 0)
        return semicolons == 1 && commas > 0 ? BY_COMMAS_AND_ONE_SEMICOLON : BY_SEMICOLONS;
    if (tabs > 0)
        return BY_TABS;
    if (pipes > 0 && pipes >= commas / 2)
        return BY_PIPES;
    return commas > 0 ? BY_COMMAS : BY_SPACES;
}

void add_cell_text(text *out, const line_reader *r, cell c) {
    text_add(out, "");
    const char *end = r->bytes + c.where.end;
    for (const char *at = r->bytes + c.where.start; at < end; at++) {
        if (r->is_markdown && end - at >= 4 && strncmp(at, "<br>", 4) == 0) {
            text_add(out, "\n");
            at += 3;
            continue;
        }
        at += at + 1 < end && (r->is_markdown ? *at == '\\' && ispunct((unsigned char)at[1])
                                              : c.quoted && *at == '"');
        text_append(out, at, 1);
    }
}
