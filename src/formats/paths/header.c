/* Which rows are the header of a table of positions: one that names x and y, and any next to it
 * that say whose they are. */
#include "formats/paths/headings.h"

static bool names_time(const row *r) {
    size_t k = 0;
    while (k < r->filled && !is_named_as(r->items[k], ROLE_TIME))
        k++;
    return k < r->filled;
}

/* How well a row would do as the header: 0 unless it names an x and a y. */
static size_t merit_of(const table *t, const row *r) {
    bool has[QUANTITIES + 1] = {false};
    for (size_t k = 0; k < r->filled && !(has[QUANTITY_X] && has[QUANTITY_Y]); k++)
        has[quantity_of(&(cell){0}, r->items[k], false, NULL)] = true;
    const size_t merit =
        1U + 2U * table_fits(t, r) + 4U * !(r->is_comment || *r->whole.start == '#');
    return has[QUANTITY_X] && has[QUANTITY_Y] ? merit + names_time(r) : 0;
}

/* A comment may be punctuated otherwise than the data, and have a lead such as "columns:". Units
 * may stand apart from their names. */
static void split_loosely(row *r) {
    const row before = *r;
    const char *colon = memchr(r->whole.start, ':', cell_length(r->whole));
    cell rest = {colon != NULL ? colon + 1 : r->whole.start + r->is_comment, r->whole.end};
    const separator loose = separator_of(SPACES ",;|");
    take_row(r, &rest, &loose);
    size_t kept = 0;
    for (size_t k = 0; k < r->filled; k++)
        if (strchr("([", *r->items[k].start) == NULL)
            r->items[kept++] = r->items[k];
    *r = (row){r->items, kept, r->capacity, kept, before.whole, .is_comment = before.is_comment};
}

static bool has_data(const row *r, size_t end) {
    RATIONALS(time);
    for (const cell *c = r->items; c < r->items + min_size(r->filled, end); c++)
        if (is_number(*c) || is_missing(*c) || read_date(time, *c, DATES_DMY) ||
            read_date(time, *c, DATES_MDY) || read_clock(time, *c))
            return true;
    return false;
}

/* Among the rows above the first that is all numbers. A comment gives way to a row of names. */
static const row *find_row_of_axes(headings *h, table *t) {
    const row *best = NULL;
    size_t most = 0;
    for (row *r = t->top; r < t->top + t->top_count && (r->is_comment || t->held != NULL ||
                                                        count_numbers(r) < max_size(r->filled, 3));
         r++) {
        mend_short_header(t, r);
        const bool is_loose = r->is_comment || t->by.is_blank || starts_with(r->whole, "#");
        if (is_loose && !table_fits(t, r) && count_numbers(r) < r->filled)
            split_loosely(r);
        const size_t merit = merit_of(t, r);
        h->has_misfit |= merit > 0 && is_loose && !table_fits(t, r);
        if (merit > most && (table_fits(t, r) || !is_loose)) {
            best = r;
            most = merit;
        } else if (best != NULL && best->is_comment && !is_loose && table_fits(t, r) &&
                   !has_data(r, t->width)) {
            best = NULL;
        }
    }
    return best;
}

/* Whether a row says the same of each x as of its y. It leaves its cells after the levels, with
 * merged ones filled in, since a spreadsheet writes those only in their first column. */
static bool is_level(headings *h, const row *r, bool has_merged) {
    h->levels = memory_resize(h->levels, h->depth + 1, h->width * sizeof(cell));
    cell *cells = h->levels + h->depth * h->width, latest = cell_of("");
    for (size_t k = 0; k < h->width; k++) {
        cells[k] = k < r->filled ? unquoted(r->items[k]) : cell_of("");
        if (h->items[k].quantity < QUANTITIES)
            cells[k] = latest = has_merged && cell_length(cells[k]) == 0 ? latest : cells[k];
    }
    for (size_t x = 0, y = 0;; x++, y++) {
        while (x < h->width && h->items[x].quantity != QUANTITY_X)
            x++;
        while (y < h->width && h->items[y].quantity != QUANTITY_Y)
            y++;
        if (x == h->width || y == h->width || !cells_equal(cells[x], cells[y]))
            return x == h->width || y == h->width;
    }
}

/* Keeps the row that is_level has just passed. A column with no name of its own takes the last that
 * it has in such a row, unless that says whose positions are below the axes. */
static void add_level(headings *h, bool is_below) {
    enum { LONGEST_SHOWN = 24 }; /* longer ones are serial numbers */
    const cell *cells = h->levels + h->depth++ * h->width, *first = NULL;
    bool varies = false;
    for (size_t k = 0; k < h->width; k++) {
        first = first == NULL && h->items[k].quantity == QUANTITY_X ? &cells[k] : first;
        varies |= h->items[k].quantity == QUANTITY_X && !cells_equal(*first, cells[k]);
    }
    for (size_t k = 0; k < h->width; k++) {
        heading *own = &h->items[k];
        own->own = cell_length(cells[k]) > 0 && !(is_below && varies) ? cells[k] : own->own;
        if (own->quantity == QUANTITIES || cell_length(cells[k]) == 0)
            continue;
        const size_t start = own->path.length;
        add_words(&own->path, cells[k]);
        for (const char *at = own->path.bytes + start; varies && *at != '\0'; at++)
            text_append(&own->key, *at == ' ' ? "_" : at, 1);
        text_add(&own->path, "/");
        if (varies)
            text_printf(&own->key, "/%zu ", h->depth);
        if (varies && cell_length(cells[k]) <= LONGEST_SHOWN) {
            add_cell_text(&own->shown, cells[k]);
            text_add(&own->shown, " ");
        }
    }
}

/* Gives the row after the header. Below the axes, other rows of text are passed over. pandas may
 * put numbers for its particles there, and the name of its index in a row of its own. */
static const row *add_levels(headings *h, const table *t, const row *axes) {
    enum { MOST_BELOW = 4 };
    const bool is_file = t->held == NULL;
    size_t bare = 0;
    for (size_t k = 0; k < axes->filled; k++) {
        h->items[k].quantity = quantity_of(&(cell){0}, unquoted(axes->items[k]), false, NULL);
        bare += is_among(axes->items[k], "x");
    }
    const row *r = axes;
    while (r > t->top && (!r->follows_blank || r[-1].filled > 2) && !r[-1].is_comment &&
           is_level(h, r - 1, is_file))
        r--;
    h->titles = (size_t)(r - t->top);
    for (; r < axes && is_level(h, r, is_file); r++)
        add_level(h, false);
    for (r++; r < t->top + t->top_count && r <= axes + MOST_BELOW && !r->is_comment; r++) {
        const bool is_text = !is_file || !has_data(r, h->width);
        const bool has_label =
            cell_length(axes->items[0]) == 0 && cell_length(r->items[0]) > 0 && !has_data(r, 1);
        if ((bare > 1 || !is_file) && (is_text || has_label) && is_level(h, r, false))
            add_level(h, true);
        else if (!is_text)
            break;
    }
    return r;
}

/* As Var1, Var2, ... are, or t, XY_1, XY_2, ..., or pandas' numbers. */
static bool are_made_up(const headings *h) {
    const char *second = h->width > 2 ? h->items[1].words.bytes : "";
    const size_t stem = strcspn(second, "0123456789");
    for (const heading *own = h->items + 1; own < h->items + h->width; own++)
        if (strncmp(own->words.bytes, second, stem) != 0 || own->words.length <= stem ||
            !is_only(cell_of(own->words.bytes + stem), "0123456789"))
            return false;
    return h->width > 2;
}

bool find_headings(headings *h, table *t) {
    if (!succeeded_at(t->in, place_of(t, t->rest),
                      need_memory(t->width * (t->top_count > 0), 4 * sizeof(heading))))
        return false;
    t->header = find_row_of_axes(h, t);
    if (t->header == NULL && t->held != NULL)
        t->header = t->top_count > 0 ? t->top : NULL;
    else if (t->header == NULL && !table_find_header(t))
        return false;
    if (t->header != NULL && t->header->is_comment && merit_of(t, t->header) == 0 &&
        !names_time(t->header))
        t->header = NULL; /* a remark that happens to have a word for each column */
    if (t->header == NULL)
        return true;
    t->width = h->width = table_fits(t, t->header) ? t->width : t->header->filled;
    h->items = memory_zeroed(h->width, sizeof *h->items);
    for (size_t k = 0; k < h->width; k++)
        h->items[k].quantity = QUANTITIES;
    table_pass(t, (size_t)(add_levels(h, t, t->header) - t->top));
    name_columns(h, t->header);
    if (are_made_up(h))
        headings_clear(h);
    return true;
}
