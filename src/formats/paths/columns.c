/* Which columns hold the particle, the time and the positions: those that the user names, or that a
 * known program has, or the only ones that could. */
#include <fnmatch.h>
#include <strings.h>

#include "formats/paths/file.h"
#include "grammar/names.h"

static const char *const role_names[ROLES] = {"particle", "time", "x", "y"};

typedef struct {
    path_file *file;
    bool *is_taken;
    text doubts; /* each with the options that settle it */
} choice;

static void add_doubt(choice *c, const char *format, ...) __attribute__((format(printf, 2, 3)));
static void add_doubt(choice *c, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_add(&c->doubts, c->doubts.length > 0 ? "\nAlso, " : "");
    text_vprintf(&c->doubts, format, arguments);
    va_end(arguments);
}

static void take(choice *c, column_role role, size_t column) {
    add_column(&c->file->columns[role], column);
    c->is_taken[column] = true;
}

bool match_columns(column_list *found, const headings *h, const char *patterns) {
    const size_t before = found->count;
    while (patterns != NULL && *patterns != '\0' && found->count == before) {
        OWNED(text) pattern = {0};
        text_append(&pattern, patterns, strcspn(patterns, "|"));
        patterns += pattern.length + (patterns[pattern.length] == '|');
        for (size_t k = 0; h->items != NULL && k < h->width; k++)
            if (fnmatch(pattern.bytes, h->items[k].path.bytes, 0) == 0)
                add_column(found, k);
    }
    return found->count > before;
}

/* Whether the words are among the others, in their order. */
static bool is_part_of(const char *words, const char *others) {
    cell rest = cell_of(others), other = {0};
    for (cell wanted = cell_of(words), word = {0}; take_word(&word, &wanted);) {
        do {
            if (!take_word(&other, &rest))
                return false;
        } while (!cells_equal(word, other));
    }
    return *words != '\0';
}

/* Adds those that it names most closely. Among several, "x" does not mean "Rotation X". */
static void add_named(column_list *found, const headings *h, const char *wanted) {
    enum { EXACTLY, IN_ANY_CASE, BY_WORDS, BY_SOME_WORDS, CLOSENESSES };
    OWNED(text) words = {0};
    add_words(&words, cell_of(wanted));
    for (size_t turn = 0; turn < 2 * (size_t)CLOSENESSES && found->count == 0; turn++) {
        for (const heading *own = h->items; own < h->items + h->width; own++) {
            const bool fits[CLOSENESSES] = {
                cells_equal(own->own, cell_of(wanted)),
                cell_length(own->own) == strlen(wanted) &&
                    strncasecmp(own->own.start, wanted, strlen(wanted)) == 0,
                words.length > 0 && strcmp(own->words.bytes, words.bytes) == 0,
                turn / 2 == BY_SOME_WORDS && is_part_of(words.bytes, own->path.bytes)};
            if (fits[turn / 2] && (turn % 2 == 1 || !is_other_quantity(own)))
                add_column(found, (size_t)(own - h->items));
        }
    }
}

static bool take_given(choice *c, column_role role, const given_column *given) {
    const path_file *f = c->file;
    const char *const name = given->name.bytes;
    OWNED(column_list) found = {0};
    if (name != NULL && f->headings.items != NULL)
        add_named(&found, &f->headings, name);
    else if (name == NULL && 1 <= given->number && given->number <= f->table.width)
        add_column(&found, given->number - 1);
    if (found.count == 0 && name == NULL)
        return ask_for_columns(f, "there is no such column for %s; they count from 1 to %zu",
                               role_names[role], f->table.width);
    if (found.count == 0 || (found.count > 1 && role < ROLE_X))
        return ask_for_columns(f, "%s column is named \"%.100s\", for %s; give its number",
                               found.count == 0 ? "no" : "more than one", name, role_names[role]);
    for (size_t k = 0; k < found.count; k++) {
        if (c->is_taken[found.items[k]])
            return ask_for_columns(f, "column %zu is used twice", found.items[k] + 1);
        take(c, role, found.items[k]);
    }
    return true;
}

/* The columns that the file's program has for a role that the user has left out. */
static bool take_usual(choice *c, column_role role) {
    OWNED(column_list) found = {0};
    match_columns(&found, &c->file->headings, c->file->program->columns[role]);
    for (size_t k = 0; k < (role < ROLE_X ? min_size(found.count, 1) : found.count); k++)
        if (!c->is_taken[found.items[k]])
            take(c, role, found.items[k]);
    return c->file->columns[role].count > 0;
}

static void take_plain_positions(choice *c) {
    const headings *h = &c->file->headings;
    bool has_lone = false;
    for (const position *p = h->groups; p < h->groups + h->group_count; p++) {
        const size_t x = p->columns[QUANTITY_X], y = p->columns[QUANTITY_Y], one = min_size(x, y);
        if (one == NO_COLUMN || is_other_quantity(&h->items[one]))
            continue;
        if (x != NO_COLUMN && y != NO_COLUMN && !c->is_taken[x] && !c->is_taken[y]) {
            take(c, ROLE_X, x);
            take(c, ROLE_Y, y);
        } else {
            has_lone |= strpbrk(h->items[one].key.bytes, "0123456789") != NULL;
        }
    }
    const column_list *xs = &c->file->columns[ROLE_X];
    if (xs->count == 0)
        add_doubt(c, "no two columns are named as x and y; give x and y");
    else if (!is_one_family(h, xs) || has_lone)
        add_doubt(c, "the x's and y's are not plainly of one family; give x and y, as lists with a "
                     "column for each particle, or as \"x\" and \"y\" for all");
}

/* Where only x or only y is given, each has its partner by name, or beside it if there is none. */
static void take_partners(choice *c, column_role role) {
    const path_file *f = c->file;
    const column_list *given = &f->columns[ROLE_X + ROLE_Y - role];
    for (const size_t *k = given->items; k < given->items + given->count; k++) {
        const heading *h = heading_at(f, *k);
        const size_t partner = h == NULL          ? *k + (role == ROLE_Y ? 1 : SIZE_MAX)
                               : h->group == NULL ? NO_COLUMN
                                                  : h->group->columns[role - ROLE_X];
        if (partner < f->table.width && !c->is_taken[partner])
            take(c, role, partner);
    }
}

static column_list columns_left(const choice *c) {
    column_list left = {0};
    for (size_t k = 0; k < c->file->table.width; k++) {
        const heading *h = heading_at(c->file, k);
        const bool goes_with_position = h != NULL && h->group != NULL && h->quantity > QUANTITY_Y &&
                                        h->group->columns[QUANTITY_X] != NO_COLUMN;
        if (!c->is_taken[k] && !goes_with_position)
            add_column(&left, k);
    }
    return left;
}

/* A date and a time of day are one time, and so are a year, a month, a day and so on. */
static void take_time_in_parts(choice *c, const column_list *candidates) {
    static const char *const parts[] = {"year", "month", "day", "hour", "minute", "second"};
    const headings *h = &c->file->headings;
    OWNED(column_list) found = {0};
    if (candidates->count == 2 && match_columns(&found, h, "date"))
        match_columns(&found, h, "time");
    for (size_t k = 0; candidates->count == 0 && k < COUNT_OF(parts) && found.count == k; k++)
        match_columns(&found, h, parts[k]);
    for (size_t k = 0; k < found.count && found.count >= (candidates->count == 2 ? 2 : 3); k++)
        take(c, ROLE_TIME, found.items[k]);
}

/* Gives whether the role is settled or in doubt, and not just without a candidate. */
static bool take_named(choice *c, column_role role) {
    const path_file *f = c->file;
    if (is_given(f, role) || take_usual(c, role))
        return true;
    OWNED(column_list) found = {0};
    OWNED(text) numbers = {0};
    for (size_t k = 0; k < f->table.width && f->dump.format == NULL; k++)
        if (!c->is_taken[k] && is_named_as(heading_at(f, k)->words.bytes, role))
            add_column(&found, k);
    if (role == ROLE_TIME && f->dump.format == NULL)
        take_time_in_parts(c, &found);
    if (found.count == 1)
        take(c, role, found.items[0]);
    for (size_t k = 0; k < found.count; k++)
        text_printf(&numbers, "%s%zu", list_separator(k, found.count, " and "), found.items[k] + 1);
    if (f->columns[role].count == 0 && found.count > 1)
        add_doubt(c, "columns %.60s could each be the %s; give %s", numbers.bytes, role_names[role],
                  role_names[role]);
    return f->columns[role].count > 0 || found.count > 0;
}

static void choose_by_name(choice *c) {
    path_file *f = c->file;
    const bool has_usual = !is_given(f, ROLE_X) && !is_given(f, ROLE_Y) && take_usual(c, ROLE_X);
    if (has_usual) {
        take_usual(c, ROLE_Y);
        f->mirrors_y = f->program->mirrors_y;
    } else if (!is_given(f, ROLE_X) && !is_given(f, ROLE_Y)) {
        take_plain_positions(c);
    }
    const bool has_time = take_named(c, ROLE_TIME);
    const bool is_wide = has_usual && f->program->columns[ROLE_PARTICLE] == NULL;
    const bool has_particle = is_wide || take_named(c, ROLE_PARTICLE);
    const bool is_long = f->columns[ROLE_PARTICLE].count > 0;
    if (is_long && position_count(f) > 1 && !has_usual && !is_given(f, ROLE_X) &&
        !is_given(f, ROLE_Y) && c->doubts.length == 0)
        add_doubt(c, "a row has %zu positions for its particle; give x and y, or particle = 0",
                  position_count(f));

    OWNED(column_list) left = columns_left(c);
    const bool has_only_index = left.count == 1 && heading_at(f, left.items[0])->words.length == 0;
    if (f->dump.format != NULL) {
        if (!has_particle && f->dump.format == &lammps_program)
            add_doubt(c,
                      "this dump has no id, and LAMMPS does not keep its atoms in order; if they "
                      "were sorted, give particle = 0");
        return;
    }
    if (!has_time && !is_long && has_only_index)
        take(c, ROLE_TIME, left.items[0]);
    else if (!has_time && (is_long || left.count > 0))
        add_doubt(c, "no column is named as the time; give time, or time = 0 to count the rows");
    if (!has_particle && position_count(f) <= 1 &&
        left.count > !has_time + (size_t)has_only_index && f->request->file_count <= 1 &&
        position_count(f) > 0)
        add_doubt(c,
                  "no column is named as the particle; give particle, or particle = 0 if there is "
                  "none");
}

/* With no names, what is left must be just the time and then the positions. */
static void choose_by_place(choice *c) {
    static const char advice[] = "give time, x and y, and if a row is of one particle, particle";
    path_file *f = c->file;
    const row *header = f->table.header, *first = &f->table.top[f->table.above];
    c->is_taken[0] |= header != NULL && cell_length(header->items[0]) == 0;
    OWNED(column_list) left = columns_left(c);
    const bool has_x = is_given(f, ROLE_X) || is_given(f, ROLE_Y);
    const size_t times = !is_given(f, ROLE_TIME), pairs = left.count / 2;
    const bool is_exact = has_x ? times == 0 || left.count == 1
                                : left.count % 2 == times && pairs > 0 &&
                                      (pairs == 1 || f->columns[ROLE_PARTICLE].count == 0);
    const char *doubt = NULL;
    if (!is_exact)
        doubt = "its columns are not just a time and then x and y for each particle";
    else if (has_x && position_count(f) == 1 && !is_given(f, ROLE_PARTICLE) && left.count > times &&
             f->request->file_count <= 1)
        doubt = "another column may be the particle, unless you give particle = 0";
    else if (!has_x && times > 0 && f->columns[ROLE_PARTICLE].count == 0 &&
             !f->request->is_laid_out)
        doubt = doubt_of_layout(f, left.items[0]);
    if (f->table.held == NULL && header == NULL && !f->table.in->has_skip &&
        f->table.above < f->table.top_count && counts_from_zero(first, 0))
        add_doubt(c,
                  "the first row may be the numbers that pandas gives to columns; if so, give "
                  "skip = %zu, and if it is a sample, skip = 0",
                  source_line(f->table.in->source, place_of(&f->table, first->whole).start));
    if (doubt != NULL)
        add_doubt(c, "this table has no header, and %s; %s%s", doubt, advice,
                  is_exact && !has_x ? "; or if it is t, x1, y1, ..., just time = 1" : "");
    for (size_t k = 0; doubt == NULL && k < (has_x ? times : left.count); k++)
        take(c, k < times ? ROLE_TIME : ROLE_X + (k - times) % AXES, left.items[k]);
}

static void make_positions(path_file *f) {
    f->positions = memory_new(position_count(f), sizeof *f->positions);
    for (size_t k = 0; k < position_count(f); k++) {
        const size_t x = f->columns[ROLE_X].items[k], y = f->columns[ROLE_Y].items[k];
        const position *group = heading_at(f, x) == NULL ? NULL : heading_at(f, x)->group;
        const size_t height = f->mirrors_y ? QUANTITY_Y : QUANTITY_Z;
        f->positions[k] =
            (position){{x, y, group == NULL ? NO_COLUMN : group->columns[height],
                        group == NULL ? NO_COLUMN : group->columns[QUANTITY_LIKELIHOOD]}};
    }
    const bool is_chosen = is_given(f, ROLE_X) || is_given(f, ROLE_Y);
    f->checks_floor = !is_chosen && f->program->floor != FLOOR_IS_FIXED;
    for (size_t k = 0; k < position_count(f); k++)
        f->checks_floor &= f->positions[k].columns[QUANTITY_Z] != NO_COLUMN;
    if (position_count(f) > 1)
        name_positions(f, !is_chosen);
}

bool choose_columns(path_file *f) {
    OWNED_BLOCK bool *is_taken = memory_zeroed(f->table.width, sizeof *is_taken);
    choice c = {f, is_taken};
    for (column_role role = 0; role < ROLES; role++) {
        const given_columns *given = &f->request->columns[role];
        for (size_t k = 0; k < given->count; k++)
            if (!keep_reading(f->table.in, f->place, f->table.width, PROGRESS_UNKNOWN) ||
                !take_given(&c, role, &given->items[k]))
                return false;
    }
    if (is_given(f, ROLE_X) != is_given(f, ROLE_Y))
        take_partners(&c, is_given(f, ROLE_X) ? ROLE_Y : ROLE_X);
    (f->headings.items != NULL ? choose_by_name : choose_by_place)(&c);
    if (f->columns[ROLE_X].count != f->columns[ROLE_Y].count)
        add_doubt(&c,
                  "there are %zu columns for x and %zu for y; give both, as lists of one length",
                  f->columns[ROLE_X].count, f->columns[ROLE_Y].count);
    if (f->columns[ROLE_TIME].count > MOST_TIME_PARTS)
        add_doubt(&c, "a time has at most %d parts, from the year to the second", MOST_TIME_PARTS);
    if (c.doubts.length > 0)
        ask_for_columns(f, "%s", c.doubts.bytes);
    text_clear(&c.doubts);
    for (size_t k = 0; k < COUNT_OF(f->program->unreliable) && f->flags.count == 0; k++)
        if (match_columns(&f->flags, &f->headings, f->program->unreliable[k].column))
            f->bad_value = f->program->unreliable[k].value;
    if (!f->table.in->has_failed)
        make_positions(f);
    return !f->table.in->has_failed;
}
