#include "formats/tables/rows.h"

#include "grammar/unicode.h"

size_t starts_with(cell c, const char *list) {
    for (cell one = {list, list}; *one.end != '\0'; one.start = one.end + 1) {
        one.end = one.start + strcspn(one.start, "|");
        if (cells_equal(one, (cell){c.start, c.start + min_size(cell_length(one), cell_length(c))}))
            return cell_length(one);
    }
    return 0;
}

bool is_only(cell c, const char *allowed) {
    while (pass(&c, allowed))
        continue;
    return c.start == c.end;
}

static inline bool is_visible_ascii(char byte) {
    return (signed char)byte > ' ';
}

static bool is_padding(const char *at) {
    return !is_visible_ascii(*at) && (strchr("\t\r\n", *at) != NULL || is_space(at));
}

static const char *last_character(cell c) {
    while (!starts_character(*--c.end))
        continue;
    return c.end;
}

cell trimmed(cell c) {
    while (c.start < c.end && is_padding(c.start))
        c.start += character_bytes(*c.start);
    while (c.start < c.end && is_padding(last_character(c)))
        c.end = last_character(c);
    return c;
}

cell unquoted(cell c) {
    static const char quotes[] = "\"|'|`|\u201c|\u201d";
    c = trimmed(c);
    if (c.start == c.end || isalnum((unsigned char)*c.start))
        return c;
    const cell inside = {c.start + starts_with(c, quotes), last_character(c), c.form};
    const bool is_quoted = c.start < inside.start && inside.start <= inside.end &&
                           starts_with((cell){inside.end, c.end}, quotes) > 0;
    return is_quoted ? trimmed(inside) : c;
}

void add_cell_text(text *out, cell c) {
    text_append(out, c.start, c.form == CELL_BARE ? cell_length(c) : 0);
    for (; c.form != CELL_BARE && c.start < c.end; c.start++) {
        const bool is_break = c.form == CELL_MARKDOWN && starts_with(c, "<br>");
        const bool is_escape = c.form == CELL_QUOTED
                                   ? *c.start == '"'
                                   : *c.start == '\\' && ispunct((unsigned char)c.start[1]);
        c.start += is_break ? strlen("br>") : is_escape && c.start + 1 < c.end;
        text_append(out, is_break ? "\n" : c.start, 1);
    }
}

static void pass_line_end(cell *rest, const char *at) {
    at += at + 2 < rest->end && memcmp(at, "\r\r\n", 3) == 0; /* as Python on Windows may write */
    at += at < rest->end && *at == '\r';
    rest->start = at + (at < rest->end && *at == '\n');
}

cell take_line(cell *rest) {
    const cell line = {rest->start,
                       rest->start + min_size(strcspn(rest->start, "\r\n"), cell_length(*rest))};
    pass_line_end(rest, line.end);
    return line;
}

separator separator_of(const char *characters) {
    separator by = {.stops = {['\r'] = true, ['\n'] = true}, .is_blank = *characters == ' '};
    for (; *characters != '\0'; characters++)
        by.stops[(unsigned char)*characters] = true;
    return by;
}

static inline const char *next_stop(const char *at, const char *end, const separator *by) {
    for (const char *const start = at;; at++) {
        while (at < end && !by->stops[(unsigned char)*at])
            at++;
        if (!by->is_markdown || at == end || *at != '|' || at == start || at[-1] != '\\')
            return at;
    }
}

/* For a cell that starts with a quote. Gives where it ends, or NULL if the quote is only part of
 * its text, as in "a" b. */
static const char *take_quoted(row *r, cell *c, const char *end, const separator *by) {
    const char *closing = c->start;
    while ((closing = memchr(closing + 1, '"', (size_t)(end - closing - 1))) != NULL &&
           closing + 1 < end && closing[1] == '"')
        closing++;
    r->has_open_quote |= closing == NULL;
    const char *stop = closing == NULL ? NULL : next_stop(closing + 1, end, by);
    if (stop == NULL || cell_length(trimmed((cell){closing + 1, stop})) > 0)
        return NULL;
    *c = (cell){c->start + 1, closing, CELL_QUOTED};
    return stop;
}

void take_row(row *r, cell *rest, const separator *by) {
    *r = (row){r->items, .capacity = r->capacity, .whole = *rest};
    for (const char *at = rest->start;; at++) {
        const char *const start = at;
        at = next_stop(at, rest->end, by);
        cell *c = add_cell(r, (cell){start, at, by->is_markdown ? CELL_MARKDOWN : CELL_BARE});
        if (start < at && !(is_visible_ascii(*start) && is_visible_ascii(at[-1])))
            *c = trimmed(*c);
        if (c->start < c->end && *c->start == '"' && !by->is_markdown) {
            const char *stop = take_quoted(r, c, rest->end, by);
            at = stop == NULL ? at : stop;
        }
        const bool is_last = at == rest->end || *at == '\n' || *at == '\r';
        if (c->start < c->end || c->form == CELL_QUOTED)
            r->filled = r->count;
        else if (by->is_blank || (by->is_markdown && (start == rest->start || is_last)))
            r->count--;
        if (is_last) {
            r->whole.end = at;
            pass_line_end(rest, at);
            return;
        }
    }
}
