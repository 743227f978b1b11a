#include "formats/paths/headings.h"

#include "grammar/names.h"

static quantity quantity_named(cell word, const char *score) {
    static const char *const names[QUANTITIES] = {"x|lon|long|lng|longitude", "y|lat|latitude", "z",
                                                  "likelihood|confidence"};
    quantity q = QUANTITY_X;
    while (q < QUANTITIES && !is_among(word, names[q]))
        q++;
    return score != NULL && is_among(word, score) ? QUANTITY_LIKELIHOOD : q;
}

/* With `runs_on`, x may also start or end a word, as in ax or xpos. */
static heading heading_of(cell name, bool runs_on, const char *score) {
    heading h = {unquoted(name), .quantity = QUANTITIES};
    for (cell word = {0}, rest = h.own; h.quantity == QUANTITIES && take_word(&word, &rest);) {
        const cell parts[] = {word, {word.start, word.start + 1}, {word.end - 1, word.end}};
        for (size_t k = 0; k < (runs_on ? COUNT_OF(parts) : 1) && h.quantity == QUANTITIES; k++)
            h.quantity = quantity_named(h.marker = parts[k], score);
    }
    h.is_longitude = h.quantity <= QUANTITY_Y && cell_length(h.marker) > 1;
    return h;
}

bool is_named_as(const char *words, column_role role) {
    static const char *const nouns[] = {
        [ROLE_PARTICLE] = "particle|track|trajectory|traj|float|drifter|buoy|platform|wmo|cell|"
                          "agent|ped|pers|person|object|rod|individual|name|label|particleid|"
                          "trackid|trajectoryid|trackno|floatid|drifterid|buoyid|cellid|agentid|"
                          "pedid|persid|personid|objectid",
        [ROLE_TIME] = "t|ts|time|times|timestamp|date|datetime|frame|frames|frameid|frameno|"
                      "framenumber|step|timestep|slice|tsec|tms|timesec|timems"};
    static const char fillers[] = "id|idx|index|no|nr|num|number|n|°|s|sec|secs|seconds|ms|us|ns|"
                                  "min|minutes|h|hours|days|utc|stamp";
    cell noun = cell_of(""), last = noun;
    size_t count = 0;
    for (cell rest = cell_of(words); rest.start < rest.end && take_word(&last, &rest);) {
        count += !is_among(last, fillers);
        noun = is_among(last, fillers) ? noun : last;
    }
    if (role == ROLE_TIME) /* as in recording time, but not in body t */
        return is_among(cell_of(words), "sec|secs|seconds|position t") ||
               (is_among(noun, nouns[role]) && (count == 1 || cell_length(noun) > 2));
    return !is_named_as(words, ROLE_TIME) &&
           (is_among(last, "id") || (count == 1 && is_among(noun, nouns[role])));
}

/* How well a row would do as the header: 0 unless it names an x and a y. */
static size_t merit_of(const table *t, const row *r) {
    bool has[QUANTITIES + 1] = {false}, has_time = false;
    for (size_t k = 0; k < r->filled && !(has[QUANTITY_X] && has[QUANTITY_Y] && has_time); k++) {
        if (is_number(r->items[k]))
            continue;
        OWNED(text) words = {0};
        add_words(&words, r->items[k]);
        has[heading_of(r->items[k], false, NULL).quantity] = true;
        has_time |= is_named_as(words.bytes, ROLE_TIME);
    }
    return has[QUANTITY_X] && has[QUANTITY_Y]
               ? 1U + has_time + 2U * !r->is_comment + 4U * table_fits(t, r)
               : 0;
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

/* Among the rows above the first that is all numbers. */
static const row *find_row_of_axes(headings *h, table *t) {
    const row *best = NULL;
    size_t most = 0;
    for (row *r = t->top; r < t->top + t->top_count; r++) {
        if (t->held == NULL && !r->is_comment && r->filled == t->width &&
            count_numbers(r) == t->width)
            break;
        mend_short_header(t, r);
        if ((r->is_comment || starts_with(r->whole, "#") || t->by.is_blank) && !table_fits(t, r) &&
            count_numbers(r) < r->filled && r->whole.start != NULL)
            split_loosely(r);
        const size_t merit = merit_of(t, r);
        const bool is_usable = table_fits(t, r) || !(r->is_comment || t->by.is_blank);
        h->has_misfit |= merit > 0 && !is_usable;
        best = is_usable && merit > most ? r : best;
        most = best == r ? merit : most;
    }
    return best;
}

static bool has_data(const row *r, size_t end) {
    RATIONALS(time);
    for (const cell *c = r->items; c < r->items + min_size(r->filled, end); c++)
        if (is_number(*c) || is_missing(*c) || read_date(time, *c, DATES_DMY) ||
            read_date(time, *c, DATES_MDY) || read_clock(time, *c))
            return true;
    return false;
}

/* Makes a row a level of the header, if it says the same of each x as of its y. A spreadsheet
 * writes a merged cell only in its first column. */
static bool add_level(headings *h, const row *r, bool has_merged) {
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
        if (x == h->width || y == h->width)
            break;
        if (!cells_equal(cells[x], cells[y]))
            return false;
    }
    h->depth++;
    return true;
}

void name_columns(headings *h, const row *names) {
    h->width = max_size(h->width, names->filled);
    h->items = memory_new(h->width, sizeof *h->items);
    for (size_t k = 0; k < h->width; k++)
        h->items[k] = heading_of(k < names->count ? names->items[k] : cell_of(""), false, NULL);
}

/* Adds the rows above and below that of the axes, and gives the one after them. pandas may put
 * numbers for its particles below it, and the name of its index in a row of its own. */
static const row *add_levels(headings *h, const table *t, const row *axes) {
    enum { MOST_BELOW = 4 };
    const row *first = axes, *end = axes + 1;
    while (first > t->top && !first->follows_blank && !first[-1].is_comment &&
           add_level(h, first - 1, t->held == NULL))
        first--;
    h->depth = 0;
    for (const row *r = first; r < axes; r++)
        add_level(h, r, t->held == NULL);
    size_t xs = 0;
    for (size_t k = 0; k < h->width; k++)
        xs += h->items[k].quantity == QUANTITY_X && cell_length(h->items[k].own) == 1;
    for (; end < t->top + t->top_count && end <= axes + MOST_BELOW && !end->is_comment; end++) {
        const bool has_label = cell_length(h->items[0].own) == 0 &&
                               cell_length(end->items[0]) > 0 && !has_data(end, 1);
        const bool is_text = t->held != NULL || !has_data(end, h->width);
        const bool is_level = (is_text || (xs > 1 && has_label)) && (xs > 1 || t->held != NULL) &&
                              add_level(h, end, false);
        if (!is_level && !is_text)
            break;
    }
    return end;
}

/* A column with no name of its own takes the last that it has in another row. */
void complete_headings(headings *h) {
    for (size_t k = 0; k < h->width; k++) {
        heading *own = &h->items[k];
        const bool is_nameless = cell_length(own->own) == 0;
        for (size_t level = 0; level < h->depth; level++) {
            const cell c = level_at(h, level, k);
            if (own->quantity < QUANTITIES && cell_length(c) > 0) {
                add_words(&own->path, c);
                text_add(&own->path, "/");
            }
            own->own = is_nameless && cell_length(c) > 0 ? c : own->own;
        }
        add_words(&own->words, own->own);
        text_add(&own->path, own->words.bytes);
    }
}

/* As Var1, Var2, ... are, or t, XY_1, XY_2, ..., or pandas' numbers. */
static bool are_made_up(const headings *h) {
    const char *second = h->width > 2 ? h->items[1].words.bytes : "";
    const size_t stem = strcspn(second, "0123456789");
    for (size_t k = 1; k < h->width; k++)
        if (strncmp(h->items[k].words.bytes, second, stem) != 0 ||
            h->items[k].words.length <= stem ||
            !is_only(cell_of(h->items[k].words.bytes + stem), "0123456789"))
            return false;
    return h->width > 2;
}

bool find_headings(headings *h, table *t) {
    if (!succeeded_at(t->in, place_of(t, t->rest), need_memory(t->width, 4 * sizeof(heading))))
        return false;
    const row *axes = find_row_of_axes(h, t);
    if (axes != NULL && axes->is_comment) { /* which gives way to a row of names */
        const row *below = axes;
        while (below < t->top + t->top_count && (below->is_comment || !table_fits(t, below)))
            below++;
        axes = below < t->top + t->top_count && !has_data(below, t->width) ? NULL : axes;
    }
    if (axes == NULL && t->held == NULL && !table_find_header(t))
        return false;
    if (axes != NULL || t->held != NULL)
        t->header = axes != NULL ? axes : t->top;
    if (t->header == NULL)
        return true;
    t->width = h->width = table_fits(t, t->header) ? t->width : t->header->filled;
    name_columns(h, t->header);
    table_pass(t, (size_t)(add_levels(h, t, t->header) - t->top));
    complete_headings(h);
    if (are_made_up(h))
        headings_clear(h);
    return true;
}

bool level_varies(const headings *h, size_t level) {
    const cell *first = NULL;
    for (size_t k = 0; k < h->width; k++) {
        if (h->items[k].quantity != QUANTITY_X)
            continue;
        first = first != NULL ? first : &h->levels[level * h->width + k];
        if (!cells_equal(*first, level_at(h, level, k)))
            return true;
    }
    return false;
}

void add_heading(text *out, const headings *h, size_t column) {
    for (size_t level = 0; level < h->depth && h->items[column].quantity < QUANTITIES; level++) {
        enum { LONGEST = 24 }; /* longer ones are serial numbers */
        if (level_varies(h, level) && cell_length(level_at(h, level, column)) <= LONGEST) {
            add_cell_text(out, level_at(h, level, column));
            text_add(out, " ");
        }
    }
    add_cell_text(out, h->items[column].own);
}

void add_label(text *out, const heading *h) {
    const char *end = NULL; /* of the last part */
    text_add(out, "");
    for (cell word = {0}, rest = h->own; take_word(&word, &rest);) {
        const bool has_marker =
            h->quantity < QUANTITIES && word.start <= h->marker.start && h->marker.end <= word.end;
        if (has_marker)
            word = word.start == h->marker.start ? (cell){h->marker.end, word.end}
                                                 : (cell){word.start, h->marker.start};
        if (word.start == word.end)
            continue;
        if (end != NULL && end < word.start)
            text_append(out, strchr("-_.:/ ", *end) != NULL ? end : "_", 1);
        add_cell_text(out, word);
        end = word.end;
    }
}

static void make_key(heading *own, const headings *h, const bool *varies) {
    OWNED(text) label = {0};
    add_label(&label, own);
    text_add(&own->key, own->is_longitude ? "@ " : "");
    for (size_t level = 0; level < h->depth; level++) {
        const size_t start = own->key.length;
        if (!varies[level])
            continue;
        text_printf(&own->key, "%zu_", level);
        add_words(&own->key, level_at(h, level, (size_t)(own - h->items)));
        for (char *at = own->key.bytes + start; *at != '\0'; at++)
            *at = *at == ' ' ? '_' : *at;
        text_add(&own->key, " ");
    }
    add_words(&own->key, cell_of(label.bytes));
}

void group_columns(headings *h, const char *score) {
    bool has[QUANTITIES + 1] = {false};
    OWNED_BLOCK bool *varies = memory_new(h->depth, sizeof *varies);
    for (size_t level = 0; level < h->depth; level++)
        varies[level] = level_varies(h, level);
    for (size_t k = 0; k < h->width; k++)
        has[h->items[k].quantity] = true;
    h->groups = memory_new(h->width, sizeof *h->groups);
    name_table seen = {.meaning_size = QUANTITIES * sizeof(size_t)},
               places = {.meaning_size = sizeof(position *)};
    for (heading *own = h->items; own < h->items + h->width; own++) {
        const heading found = heading_of(own->own, !has[QUANTITY_X] || !has[QUANTITY_Y], score);
        own->marker = found.marker;
        own->quantity = found.quantity;
        if (own->quantity == QUANTITIES)
            continue;
        make_key(own, h, varies);
        /* Under t,x,y,x,y the second x goes with the second y. */
        const size_t length = own->key.length;
        size_t *counts = name_intern(&seen, own->key.bytes, length)->meaning;
        text_printf(&own->key, "\n%zu", counts[own->quantity]++);
        position **group = name_intern(&places, own->key.bytes, own->key.length)->meaning;
        text_truncate(&own->key, length);
        if (*group == NULL)
            *group = memset(&h->groups[h->group_count++], 0xff, sizeof(position));
        own->group = *group;
        own->group->columns[own->quantity] = (size_t)(own - h->items);
    }
    names_clear(&seen);
    names_clear(&places);
}

void headings_clear(headings *h) {
    for (size_t k = 0; h->items != NULL && k < h->width; k++) {
        text_clear(&h->items[k].words);
        text_clear(&h->items[k].path);
        text_clear(&h->items[k].key);
    }
    memory_free(h->items);
    memory_free(h->levels);
    memory_free(h->groups);
    *h = (headings){.has_misfit = h->has_misfit};
}
