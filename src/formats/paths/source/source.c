#include "formats/paths/source/source.h"

void start_headings(path_source *s, size_t width) {
    s->width = width;
    s->headings = memory_zeroed(width, sizeof *s->headings);
    for (heading *h = s->headings; h < s->headings + width; h++) {
        text_add(&h->own, "");
        text_add(&h->whole, "");
        text_add(&h->brief, "");
        text_add(&h->words, " ");
        h->where = s->place;
    }
}

void add_to_heading(heading *h, const char *start, size_t length, heading_part part) {
    text_add(&h->whole, h->whole.length > 0 && length > 0 ? " " : "");
    text_append(&h->whole, start, length);
    text_add(&h->words, name_in(start, length).words + 1);
    if (part != PART_OTHER) {
        text_add(&h->brief, h->brief.length > 0 && length > 0 ? " " : "");
        text_append(&h->brief, start, length);
    }
    if (part == PART_OWN) {
        text_truncate(&h->own, 0);
        text_append(&h->own, start, length);
    }
}

static void note_lines_above(path_source *s, line_reader lines) {
    for (line l; s->has_names && s->above_count < MOST_LINES_ABOVE && next_line(&lines, &l) &&
                 l.whole.start < s->table.lines.next;) {
        if (l.whole.start <= s->place.start && s->place.start <= l.whole.end)
            s->header_line = s->above_count;
        s->above[s->above_count++] = trimmed(lines.bytes, l.whole);
    }
}

bool path_source_open(path_source *s, path_request *q) {
    *s = (path_source){q, .index = NO_COLUMN, .usual = {NO_COLUMN, NO_COLUMN, NO_COLUMN, NO_COLUMN},
                       .header_line = SIZE_MAX};
    if (q->origin != FROM_FRAME && open_dump(s))
        return !q->in->has_failed;
    if (!table_start(&s->table, q->in))
        return false;
    if (s->table.width == 0)
        return fail_at(q->in, (span){0, 0}, "this table has no rows");
    const line_reader start = s->table.lines;
    if (!succeeded_at(q->in, (span){0, 0}, need_memory(s->table.width, 8 * sizeof(heading))) ||
        !read_header(s))
        return false;
    note_lines_above(s, start);
    const size_t labels = q->origin == FROM_FRAME ? s->width - 1 : 0;
    s->index = s->has_names && s->headings[labels].whole.length == 0 ? labels : NO_COLUMN;
    return !q->in->has_failed;
}

void texts_free(text *texts, size_t count) {
    for (size_t k = 0; texts != NULL && k < count; k++)
        text_clear(&texts[k]);
    memory_free(texts);
}

void path_source_clear(path_source *s) {
    for (size_t k = 0; k < s->width; k++) {
        text_clear(&s->headings[k].own);
        text_clear(&s->headings[k].whole);
        text_clear(&s->headings[k].brief);
        text_clear(&s->headings[k].words);
    }
    texts_free(s->levels, s->level_count * s->width);
    memory_free(s->headings);
    table_clear(&s->table);
}

/* But for case, spaces and quotes. */
static bool are_alike(const char *bytes, span one, span other) {
    for (;; one.start++, other.start++) {
        while (one.start < one.end && (bytes[one.start] == ' ' || bytes[one.start] == '"'))
            one.start++;
        while (other.start < other.end && (bytes[other.start] == ' ' || bytes[other.start] == '"'))
            other.start++;
        if (one.start == one.end || other.start == other.end ||
            (bytes[one.start] | ' ') != (bytes[other.start] | ' '))
            return one.start == one.end && other.start == other.end;
    }
}

/* Which of the lines above the data it repeats, or their number. */
static size_t find_above(const path_source *s, span line) {
    line = trimmed(s->table.lines.bytes, line);
    size_t k = 0;
    while (k < s->above_count && !are_alike(s->table.lines.bytes, s->above[k], line))
        k++;
    return k;
}

bool next_source_row(path_source *s) {
    if (s->format != FORMAT_TABLE)
        return next_dump_row(s);
    line_reader ahead = s->table.lines;
    for (line l;
         s->above_count > 0 && !starts_with_digit(&ahead, ahead.next) && next_line(&ahead, &l);) {
        const size_t k = find_above(s, l.whole);
        if (k == s->above_count && !l.is_comment)
            break;
        s->table.lines = k < s->above_count ? ahead : s->table.lines;
        s->at.block += k == s->header_line;
    }
    return table_next(&s->table);
}

bool repeats_its_header(const path_source *s) {
    line_reader lines = s->table.lines;
    for (line l; s->header_line != SIZE_MAX && next_line(&lines, &l);)
        if (find_above(s, l.whole) == s->header_line)
            return true;
    return false;
}

bookmark start_looking_ahead(path_source *s) {
    const bookmark b = {s->table.lines, s->at, s->table.is_rereading};
    s->table.is_rereading = true;
    return b;
}

void stop_looking_ahead(path_source *s, bookmark b) {
    s->table.lines = b.lines;
    s->at = b.at;
    s->table.is_rereading = b.was_rereading;
}
