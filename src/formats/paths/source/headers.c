/* The header of a table of trajectories: one row, a comment, or several rows. */
#include <string.h>

#include "formats/paths/source/source.h"

static column_name name_at(const table *t, const row *cells, size_t k) {
    const span where = bare_cell(t->lines.bytes, cells->items[k]);
    return name_in(t->lines.bytes + where.start, where.end - where.start);
}

static bool names_positions(const table *t) {
    size_t count[NO_AXIS + 1] = {0};
    for (size_t k = 0; k < t->header.count; k++)
        count[coordinate_named(name_at(t, &t->header, k), false).axis]++;
    return count[AXIS_X] > 0 && count[AXIS_Y] > 0;
}

/* Without a lead such as "columns:", or units that stand apart from their names. */
static void split_comment(table *t, span where, separator by) {
    const char *bytes = t->lines.bytes;
    const char *colon = memchr(bytes + where.start, ':', where.end - where.start);
    where.start = colon == NULL ? where.start : (uint32_t)(colon + 1 - bytes);
    split_row(&t->header, bytes, where, by);
    size_t kept = 0;
    for (size_t k = 0; k < t->header.filled; k++)
        if (strchr("([", bytes[t->header.items[k].where.start]) == NULL)
            t->header.items[kept++] = t->header.items[k];
    t->header.count = t->header.filled = kept;
}

/* Unless a row is the header, makes it the last comment above the table that names its positions,
 * however that is punctuated. */
static void find_header_in_comments(table *t, path_request *q) {
    line_reader lines = t->lines;
    lines.next = 0;
    line l, chosen = {{0, 0}};
    separator chosen_by = t->by;
    span doubtful = {0, 0};
    const uint32_t header_start = t->header.count == 0 ? UINT32_MAX : t->header.whole.start;
    for (line_reader ahead = lines; next_line(&ahead, &l) && l.whole.start < t->lines.next;)
        if (!l.is_comment && l.whole.start <= header_start && header_start <= l.whole.end)
            return;
    while (next_line(&lines, &l) && l.whole.start < t->lines.next) {
        for (separator by = BY_TABS; by <= BY_SPACES && l.is_comment; by++) {
            split_comment(t, l.inside, by);
            if (!names_positions(t))
                continue;
            doubtful = l.whole;
            chosen = t->header.count == t->width ? l : chosen;
            chosen_by = t->header.count == t->width ? by : chosen_by;
        }
    }
    t->header = (row){t->header.items, .capacity = t->header.capacity};
    if (chosen.is_comment)
        split_comment(t, chosen.inside, chosen_by);
    else if (doubtful.end > 0 && !is_given(q, OPTION_X))
        caution(q, doubtful,
                "this comment does not name the table's %zu columns, so they are taken to be t, "
                "x1, y1, x2, y2, and so on",
                t->width);
}

/* A number, a date or a time of day. */
static bool is_datum(const table *t, const row *cells, size_t k) {
    const span where = bare_cell(t->lines.bytes, cells->items[k]);
    RATIONALS(time);
    return number_marks(t->lines.bytes, where) != 0 ||
           read_date(time, t->lines.bytes, where, DATES_DMY) ||
           read_date(time, t->lines.bytes, where, DATES_MDY) ||
           read_clock(time, t->lines.bytes, where, true);
}

static bool has_only_words(const table *t, const row *cells) {
    for (size_t k = 0; k < cells->filled; k++)
        if (is_datum(t, cells, k))
            return false;
    return is_all_text(t, cells);
}

static bool is_filled(const row *cells, size_t k) {
    return cells->items[k].where.start < cells->items[k].where.end;
}

static bool read_fitting_row(table *t, line_reader *lines, row *cells) {
    line l;
    if (!next_line(lines, &l))
        return false;
    read_row(lines, &l, t->by, cells);
    return table_fits(t, cells) && !cells->unclosed;
}

static void add_cell_to_heading(path_source *s, const row *cells, size_t k, heading_part as) {
    const line_reader *lines = &s->table.lines;
    const cell c = {bare_cell(lines->bytes, cells->items[k]), cells->items[k].quoted};
    OWNED(text) part = {0};
    add_cell_text(&part, lines, c);
    add_to_heading(&s->headings[k], part.bytes, part.length, as);
    s->headings[k].where = as == PART_OWN ? c.where : s->headings[k].where;
}

/* R writes no name over its row names. */
static bool take_short_header(table *t) {
    line_reader rest = t->lines;
    line l;
    if (!next_line(&rest, &l) || l.is_comment)
        return false;
    read_row(&rest, &l, t->by, &t->header);
    if (t->header.count + 1 != t->width || t->header.filled != t->header.count ||
        !has_only_words(t, &t->header) || !names_positions(t)) {
        t->header.count = 0;
        return false;
    }
    t->header.items = memory_reserve(t->header.items, &t->header.capacity, t->width, sizeof(cell));
    memmove(t->header.items + 1, t->header.items, t->header.count * sizeof(cell));
    t->header.items[0] = (cell){{l.whole.start, l.whole.start}};
    t->header.count = t->header.filled = t->width;
    t->lines = rest;
    return true;
}

/* Rows whose first cell is empty may stand over the header, and hold numbers. */
static bool take_header_under_notes(table *t) {
    enum { MOST_NOTES = 4 };
    line_reader rest = t->lines;
    size_t notes = 0;
    bool has_number = false, fits = false;
    for (; (fits = read_fitting_row(t, &rest, &t->header)) && !is_filled(&t->header, 0) &&
           notes < MOST_NOTES;
         notes++)
        has_number |= !has_only_words(t, &t->header);
    const bool found = fits && has_number && is_filled(&t->header, 0) && t->header.filled > 2 &&
                       has_only_words(t, &t->header);
    t->header.count = found ? t->header.count : 0;
    t->lines = found ? rest : t->lines;
    return found;
}

static bool read_plain_header(path_source *s) {
    enum { MOST_FURTHER_HEADERS = 3 };
    table *t = &s->table;
    if (!take_short_header(t) && !take_header_under_notes(t) && !table_find_header(t))
        return false;
    find_header_in_comments(t, s->request);
    s->has_names = t->header.count > 0;
    s->place = s->has_names ? t->header.whole : t->cells.whole;
    start_headings(s, t->width);
    for (size_t k = 0; k < t->width && s->has_names; k++)
        add_cell_to_heading(s, &t->header, k, PART_OWN);
    /* TrackMate repeats its header in other words, and ERDDAP adds a row of units. */
    line_reader rest = t->lines;
    for (size_t k = 0; k < MOST_FURTHER_HEADERS && s->has_names &&
                       read_fitting_row(t, &rest, &t->cells) && has_only_words(t, &t->cells);
         k++)
        t->lines = rest;
    return true;
}

/* A header of several rows has one that says just x, y, x, y, and others that say whose they are.
 */
enum { MOST_ROWS = 12, MOST_BELOW = 4 };
typedef struct {
    row rows[MOST_ROWS + MOST_BELOW + 1];
    size_t count, of_axes;
    size_t *axes; /* of each column, as that row has them */
} stack;

static bool is_row_of_axes(const path_source *s, stack *h, const row *cells) {
    size_t count[NO_AXIS + 1] = {0};
    for (size_t k = 0; k < s->table.width; k++) {
        const coordinate_name name = coordinate_named(name_at(&s->table, cells, k), false);
        h->axes[k] = name.axis != NO_AXIS && name.label.words[1] == '\0' ? name.axis : NO_AXIS;
        count[h->axes[k]]++;
    }
    const bool one_will_do = s->request->origin == FROM_FRAME ||
                             strcmp(name_at(&s->table, cells, 0).joined, " coords ") == 0;
    return count[AXIS_X] == count[AXIS_Y] && count[AXIS_X] >= (one_will_do ? 1 : 2);
}

/* A spreadsheet writes a merged cell only in its first column. */
static text *texts_of_row(const table *t, const row *cells, bool fills_forward) {
    text *texts = memory_zeroed(t->width, sizeof *texts);
    for (size_t k = 0; k < t->width; k++) {
        add_cell_text(&texts[k], &t->lines,
                      (cell){bare_cell(t->lines.bytes, cells->items[k]), cells->items[k].quoted});
        if (fills_forward && k > 0 && texts[k].length == 0)
            text_add(&texts[k], texts[k - 1].bytes);
    }
    return texts;
}

/* Whether it says the same of each x as of its y. */
static bool labels_particles(const stack *h, const text *texts, size_t width) {
    for (size_t x = 0, y = 0;; x++, y++) {
        while (x < width && h->axes[x] != AXIS_X)
            x++;
        while (y < width && h->axes[y] != AXIS_Y)
            y++;
        if (x == width || strcmp(texts[x].bytes, texts[y].bytes) != 0)
            return x == width;
    }
}

/* pandas' particles may be numbers. Such a row has none under a name that comes only once. */
static bool continues_header(const table *t, const stack *h, const row *cells) {
    if (has_only_words(t, cells))
        return true;
    text *texts = texts_of_row(t, cells, false),
         *names = texts_of_row(t, &h->rows[h->of_axes], false);
    bool has_lone_name = false, continues = labels_particles(h, texts, t->width);
    for (size_t k = 0; k < t->width && continues; k++) {
        bool is_lone = h->axes[k] == NO_AXIS;
        for (size_t j = 0; j < t->width && is_lone && names[k].length > 0; j++)
            is_lone = j == k || strcmp(names[j].bytes, names[k].bytes) != 0;
        has_lone_name |= is_lone;
        continues = !is_lone || !is_datum(t, cells, k);
    }
    texts_free(texts, t->width);
    texts_free(names, t->width);
    return continues && has_lone_name;
}

static bool find_stack(path_source *s, stack *h) {
    table *t = &s->table;
    line_reader lines = t->lines;
    bool found = false;
    for (size_t seen = 0; seen < MOST_LINES_ABOVE && !found && h->count < MOST_ROWS; seen++) {
        h->count = read_fitting_row(t, &lines, &h->rows[h->count]) ? h->count + 1 : 0;
        found = h->count > 0 && is_row_of_axes(s, h, &h->rows[h->count - 1]);
    }
    if (!found)
        return false;
    h->of_axes = h->count - 1;
    for (line_reader rest = lines;
         h->count <= h->of_axes + MOST_BELOW && read_fitting_row(t, &rest, &h->rows[h->count]) &&
         continues_header(t, h, &h->rows[h->count]);
         h->count++)
        lines = rest;
    t->lines = h->count > 1 ? lines : t->lines;
    return h->count > 1;
}

static bool tells_particles_apart(const stack *h, const text *texts, size_t width) {
    enum { LONGEST = 24 }; /* longer ones are serial numbers */
    const text *first = NULL;
    bool differs = false;
    for (size_t k = 0; k < width; k++) {
        if (h->axes[k] == NO_AXIS)
            continue;
        first = first == NULL ? &texts[k] : first;
        differs |= strcmp(first->bytes, texts[k].bytes) != 0;
        if (texts[k].length > LONGEST)
            return false;
    }
    return differs;
}

/* That of the axes, or failing that the last that says anything of the column. */
static size_t row_of_own_name(const stack *h, size_t k) {
    size_t last = h->count - 1;
    while (last > 0 && !is_filled(&h->rows[last], k))
        last--;
    return is_filled(&h->rows[h->of_axes], k) ? h->of_axes : last;
}

static void add_level(path_source *s, const stack *h, size_t index) {
    const row *cells = &h->rows[index];
    text *texts = texts_of_row(&s->table, cells, index < h->of_axes);
    const bool is_level = index != h->of_axes && labels_particles(h, texts, s->width);
    const heading_part usual =
        is_level && tells_particles_apart(h, texts, s->width) ? PART_TELLING : PART_OTHER;
    bool names_index = index > h->of_axes; /* as pandas does, in a row of its own */
    for (size_t k = 0; k < s->width; k++)
        names_index &= h->axes[k] == NO_AXIS || texts[k].length == 0;
    bool is_leading = true; /* such a column has the names of the rows themselves */
    for (size_t k = 0; k < s->width; k++) {
        is_leading &= h->axes[k] == NO_AXIS;
        if (h->axes[k] != NO_AXIS && is_level)
            add_to_heading(&s->headings[k], texts[k].bytes, texts[k].length, usual);
        else if (is_filled(cells, k) && (names_index || index == row_of_own_name(h, k)))
            add_cell_to_heading(s, cells, k, PART_OWN);
        else if (is_filled(cells, k) && h->axes[k] == NO_AXIS)
            add_cell_to_heading(s, cells, k, is_leading ? PART_OTHER : usual);
    }
    if (!is_level) {
        texts_free(texts, s->width);
        return;
    }
    s->levels = memory_resize(s->levels, s->level_count + 1, s->width * sizeof(text));
    memcpy(s->levels + s->level_count++ * s->width, texts, s->width * sizeof(text));
    memory_free(texts);
}

bool read_header(path_source *s) {
    stack h = {.axes = memory_new(s->table.width, sizeof(size_t))};
    s->has_names = s->is_stacked = find_stack(s, &h);
    if (s->is_stacked) {
        s->place = h.rows[h.of_axes].whole;
        start_headings(s, s->table.width);
    }
    for (size_t k = 0; s->is_stacked && k < h.count; k++)
        add_level(s, &h, k);
    for (size_t k = 0; k < COUNT_OF(h.rows); k++)
        memory_free(h.rows[k].items);
    memory_free(h.axes);
    return !s->request->in->has_failed && (s->is_stacked || read_plain_header(s));
}
