/* Which columns hold the particle, the time and the positions: those that the user names, or that a
 * known program has, or the only ones that could. */

#include "formats/paths/reader.h"

static const char *const role_names[ROLES] = {"particle", "time", "x", "y"};

typedef struct {
    path_file *file;
    bool *is_taken;
    text doubts; /* each with the options that settle it */
} choice;

#define DOUBT(c, ...)                                                                              \
    (text_add(&(c)->doubts, (c)->doubts.length > 0 ? "\nAlso, " : ""),                             \
     text_printf(&(c)->doubts, __VA_ARGS__))

static void take(choice *c, column_role role, const size_t *columns, size_t count) {
    for (size_t k = 0; k < count; k++) {
        if (c->is_taken[columns[k]] && c->doubts.length == 0)
            DOUBT(c, "column %zu is used twice; give particle, time, x and y", columns[k] + 1);
        add_column(&c->file->columns[role], columns[k]);
        c->is_taken[columns[k]] = true;
    }
}

/* Whether the words are among a column's, in their order. Its own may come first or last. */
static bool is_part_of(const char *words, const heading *h) {
    OWNED(text) others = {0};
    text_printf(&others, "%s/%s", h->words.bytes, h->path.bytes);
    cell wanted = cell_of(words), word = {0};
    bool has_more = take_word(&word, &wanted);
    for (cell rest = cell_of(others.bytes), other = {0}; has_more && take_word(&other, &rest);)
        has_more = !cells_equal(word, other) || take_word(&word, &wanted);
    return *words != '\0' && !has_more;
}

/* Adds those that it names most closely. Among several, "x" does not mean "Rotation X". */
static void add_named(column_list *found, const headings *h, const char *wanted) {
    enum { EXACTLY, IN_ANY_CASE, BY_WORDS, BY_SOME_WORDS, CLOSENESSES };
    OWNED(text) words = {0};
    add_words(&words, cell_of(wanted));
    for (size_t turn = 0; turn < 2 * (size_t)CLOSENESSES && found->count == 0; turn++) {
        for (const heading *own = h->items; own != NULL && own < h->items + h->width; own++) {
            const bool fits[CLOSENESSES] = {
                strcmp(own->shown.bytes, wanted) == 0, strcasecmp(own->shown.bytes, wanted) == 0,
                words.length > 0 && strcmp(own->words.bytes, words.bytes) == 0,
                turn / 2 == BY_SOME_WORDS && is_part_of(words.bytes, own)};
            if (fits[turn / 2] && (turn % 2 == 1 || !is_other_quantity(own)))
                add_column(found, (size_t)(own - h->items));
        }
    }
}

static void take_given(choice *c, column_role role, const given_column *given) {
    const char *const name = given->name.bytes;
    OWNED(column_list) found = {0};
    if (name != NULL)
        add_named(&found, &c->file->headings, name);
    else if (1 <= given->number && given->number <= c->file->table.width)
        add_column(&found, given->number - 1);
    else
        DOUBT(c, "there is no such column for %s; they count from 1", role_names[role]);
    if (name != NULL && (found.count == 0 || (found.count > 1 && role < ROLE_X)))
        DOUBT(c, "%s column is named \"%.100s\", for %s; give its number",
              found.count == 0 ? "no" : "more than one", name, role_names[role]);
    take(c, role, found.items, found.count);
}

/* The columns that the file's program has for a role. */
static bool take_usual(choice *c, column_role role) {
    OWNED(column_list) found = {0};
    match_columns(&found, &c->file->headings, c->file->program->columns[role]);
    take(c, role, found.items, role < ROLE_X ? min_size(found.count, 1) : found.count);
    return found.count > 0;
}

static int by_key(const void *x, const void *y) {
    const heading *one = *(const heading *const *)x, *other = *(const heading *const *)y;
    const int order = name_order(one->key.bytes, other->key.bytes);
    return order != 0 ? order : (one > other) - (one < other);
}

/* Under a header of one row, they are sorted by name. */
static void take_plain_xs(choice *c) {
    const headings *h = &c->file->headings;
    OWNED_BLOCK const heading **xs = memory_new(h->width, sizeof(heading *));
    size_t count = 0;
    bool has_lone = false;
    for (const heading *own = h->items; own < h->items + h->width; own++) {
        if (own->quantity > QUANTITY_Y || is_other_quantity(own) || c->is_taken[own - h->items])
            continue;
        const bool is_paired = own->group->columns[QUANTITY_Y - own->quantity] != NO_COLUMN;
        has_lone |= !is_paired && strpbrk(own->key.bytes, "0123456789") != NULL;
        if (is_paired && own->quantity == QUANTITY_X)
            xs[count++] = own;
    }
    qsort(xs, count > 0 && strchr(xs[0]->key.bytes, '/') == NULL ? count : 0, sizeof(heading *),
          by_key);
    for (size_t k = 0; k < count; k++)
        take(c, ROLE_X, &xs[k]->group->columns[QUANTITY_X], 1);
    if (count == 0)
        DOUBT(c, "no two columns are named as x and y; give x and y");
    else if (has_lone || !is_one_family(h, &c->file->columns[ROLE_X]))
        DOUBT(c,
              "the x's and y's are not plainly of one family; give x and y as lists, with a column "
              "for each particle, or x = \"x\" for all");
}

/* Each x has its y by name, or after it if there are no names. */
static void take_partners(choice *c) {
    const path_file *f = c->file;
    for (size_t k = 0; k < position_count(f); k++) {
        const heading *h = heading_at(f, f->columns[ROLE_X].items[k]);
        const size_t y = h == NULL ? f->columns[ROLE_X].items[k] + 1
                         : h->group == NULL
                             ? NO_COLUMN
                             : h->group->columns[f->mirrors_y ? QUANTITY_Z : QUANTITY_Y];
        take(c, ROLE_Y, &y, y < f->table.width);
    }
}

/* Not counting a z or a likelihood. */
static column_list columns_left(const choice *c) {
    column_list left = {0};
    for (size_t k = 0; k < c->file->table.width; k++) {
        const heading *h = heading_at(c->file, k);
        if (!c->is_taken[k] &&
            (h == NULL || h->group == NULL || h->group->columns[QUANTITY_X] == NO_COLUMN))
            add_column(&left, k);
    }
    return left;
}

/* Gives whether the role is settled or in doubt, and not just without a candidate. A date and a
 * time of day are one time, and so are a year, a month, a day and so on. */
static bool take_named(choice *c, column_role role) {
    static const char *const calendar[] = {"year",         "month",      "day",
                                           "time|hour|hr", "minute|min", "second|seconds|sec"};
    const path_file *f = c->file;
    if (is_given(f, role) || take_usual(c, role) || f->dump.format != NULL)
        return is_given(f, role) || f->columns[role].count > 0;
    OWNED(column_list) found = {0}, parts = {0};
    for (size_t k = 0; k < f->table.width; k++)
        if (!c->is_taken[k] && is_named_as(heading_at(f, k)->own, role))
            add_column(&found, k);
    const bool has_date = role == ROLE_TIME && match_columns(&parts, &f->headings, "date");
    for (size_t k = has_date ? 3 : 0; role == ROLE_TIME && k < COUNT_OF(calendar) &&
                                      match_columns(&parts, &f->headings, calendar[k]);)
        k++;
    if (parts.count == found.count && parts.count >= (has_date ? 2 : 3))
        take(c, role, parts.items, parts.count);
    else if (found.count > 1)
        DOUBT(c, "columns %zu and %zu could each be the %s; give %s", found.items[0] + 1,
              found.items[1] + 1, role_names[role], role_names[role]);
    else
        take(c, role, found.items, found.count);
    return found.count + f->columns[role].count > 0;
}

static void choose_by_name(choice *c) {
    path_file *f = c->file;
    const bool has_usual = !is_given(f, ROLE_X) && take_usual(c, ROLE_X);
    if (!has_usual && !is_given(f, ROLE_X))
        take_plain_xs(c);
    f->mirrors_y = f->program->mirrors_y && !is_given(f, ROLE_Y);
    if (!is_given(f, ROLE_Y) && !(has_usual && take_usual(c, ROLE_Y)))
        take_partners(c);
    const bool has_time = take_named(c, ROLE_TIME) || f->dump.format != NULL;
    const bool is_wide = f->program->name != NULL && f->program->columns[ROLE_PARTICLE] == NULL;
    const bool has_particle =
        is_wide || take_named(c, ROLE_PARTICLE) || f->dump.format == &xyz_program;
    const bool is_long = f->columns[ROLE_PARTICLE].count > 0;
    if (is_long && position_count(f) > 1 && !has_usual && !is_given(f, ROLE_X) &&
        c->doubts.length == 0)
        DOUBT(c, "a row has several positions for its particle; give x and y, or particle = 0");
    OWNED(column_list) left = columns_left(c);
    const bool has_only_index = left.count == 1 && heading_at(f, left.items[0])->words.length == 0;
    if (!has_time && !is_long && has_only_index)
        take(c, ROLE_TIME, left.items, 1);
    else if (!has_time && (is_long || left.count > 0))
        DOUBT(c, "no column is named as the time; give time, or time = 0 to count the rows");
    if (!has_particle && f->dump.format != NULL)
        DOUBT(c, "atoms with no id may be in any order; if these are sorted, give particle = 0");
    else if (!has_particle && position_count(f) == 1 && !has_only_index && left.count > !has_time &&
             f->request->files.count <= 1)
        DOUBT(c, "no column is named as the particle; give particle, or particle = 0 for none");
}

/* With no names, what is left must be just the time and then the positions. */
static void choose_by_place(choice *c) {
    path_file *f = c->file;
    const table *t = &f->table;
    const bool has_x = is_given(f, ROLE_X), is_long = f->columns[ROLE_PARTICLE].count > 0;
    if (has_x && !is_given(f, ROLE_Y))
        take_partners(c);
    c->is_taken[0] |= t->header != NULL && cell_length(t->header->items[0]) == 0; /* an index */
    OWNED(column_list) left = columns_left(c);
    const size_t times = !is_given(f, ROLE_TIME), pairs = left.count / 2;
    if (t->header == NULL && !t->in->has_skip && t->above < t->top_count &&
        counts_from_zero(&t->top[t->above], 0))
        DOUBT(c,
              "row 1 may be pandas' numbers for the columns; give skip = 1, or if not, skip = 0");
    if (has_x ? times > 0 && left.count != 1
              : left.count % 2 != times || pairs == 0 || (is_long && pairs > 1))
        DOUBT(c, NO_HEADER("is not just a time and then x and y for each particle"));
    else if (position_count(f) == 1 && !is_given(f, ROLE_PARTICLE) && left.count > times &&
             f->request->files.count <= 1)
        DOUBT(c, "another column may be the particle; give particle, or particle = 0 for none");
    for (size_t k = 0; c->doubts.length == 0 && k < (has_x ? times : left.count); k++)
        take(c, k < times ? ROLE_TIME : ROLE_X + (k - times) % AXES, &left.items[k], 1);
    f->is_implied = !has_x && times > 0 && !is_long && !f->request->is_laid_out;
}

static void make_positions(path_file *f) {
    const size_t count = position_count(f);
    const position none = {{NO_COLUMN, NO_COLUMN, NO_COLUMN, NO_COLUMN}};
    bool checks_floor = !is_given(f, ROLE_Y) && f->program->floor != FLOOR_IS_FIXED;
    f->positions = memory_new(count, sizeof *f->positions);
    for (size_t k = 0; k < count; k++) {
        const heading *x = heading_at(f, f->columns[ROLE_X].items[k]);
        const size_t *group = (x == NULL || x->group == NULL ? &none : x->group)->columns;
        f->positions[k] =
            (position){{f->columns[ROLE_X].items[k], f->columns[ROLE_Y].items[k],
                        group[f->mirrors_y ? QUANTITY_Y : QUANTITY_Z], group[QUANTITY_LIKELIHOOD]}};
        checks_floor &= f->positions[k].columns[QUANTITY_Z] != NO_COLUMN;
    }
    f->ranges = checks_floor ? memory_new(count, sizeof *f->ranges) : NULL;
    for (size_t k = 0; checks_floor && k < DIMENSIONS * count; k++)
        f->ranges[k / DIMENSIONS][k % DIMENSIONS] = (struct range){INFINITY, -INFINITY};
    f->names = count > 1 ? name_positions(&f->headings, &f->columns[ROLE_X]) : NULL;
    for (size_t k = 0; k < COUNT_OF(f->program->flags) && f->flags.count == 0; k++)
        if (match_columns(&f->flags, &f->headings, f->program->flags[k].column))
            f->sound_values = f->program->flags[k].sound_values;
}

bool choose_columns(path_file *f) {
    OWNED_BLOCK bool *is_taken = memory_zeroed(f->table.width, sizeof *is_taken);
    choice c = {f, is_taken};
    for (column_role role = 0; role < ROLES; role++)
        for (size_t k = 0; k < f->request->columns[role].count && c.doubts.length == 0 &&
                           keep_reading(f->table.in, f->place, f->table.width, PROGRESS_UNKNOWN);
             k++)
            take_given(&c, role, &f->request->columns[role].items[k]);
    if (c.doubts.length == 0)
        (f->headings.items != NULL ? choose_by_name : choose_by_place)(&c);
    if (c.doubts.length == 0 && f->columns[ROLE_X].count != f->columns[ROLE_Y].count)
        DOUBT(&c, "each x needs its y; give both, as columns or as lists of one length");
    if (c.doubts.length > 0)
        ask_for_columns(f, c.doubts.bytes);
    else if (!f->table.in->has_failed)
        make_positions(f);
    text_clear(&c.doubts);
    return !f->table.in->has_failed;
}
