#include "formats/paths/columns/columns.h"

#include <stdio.h>
#include <string.h>

#include "formats/paths/columns/candidates.h"
#include "formats/paths/columns/suggestions.h"

static bool take_column(finder *f, size_t k) {
    if (f->found->taken[k])
        return fail_at(f->request->in, f->source->headings[k].where, "%s would be used twice",
                       column_snippet(f->source, k).words);
    return f->found->taken[k] = true;
}

static void take_set(finder *f, column_set *role, column_set columns) {
    *role = columns;
    for (size_t k = 0; k < columns.count; k++)
        f->found->taken[columns.items[k]] = true;
}

static bool take_given(finder *f) {
    for (path_option role = 0; role < (path_option)ROLES && is_going(f); role++) {
        column_list *list = &f->given[role];
        f->is_given[role] = is_given(f->request, role);
        if (f->is_given[role])
            look_up_columns(list, f->source, role);
        else if (f->source->usual[role] != NO_COLUMN)
            add_column(list, f->source->usual[role]);
        f->is_given[role] |=
            list->count > 0 || (f->source->format != FORMAT_TABLE && role < OPTION_X);
        if (role < OPTION_X && list->count > MOST_JOINED && is_going(f))
            fail_at(f->request->in, f->source->place, "at most %d columns can make up the %s",
                    MOST_JOINED, option_name(role));
        column_set *set = role == OPTION_TIME ? &f->found->time : &f->found->particle;
        for (size_t k = 0; k < list->count && is_going(f) && take_column(f, list->items[k]); k++)
            if (role < OPTION_X)
                set->items[set->count++] = list->items[k];
    }
    return is_going(f);
}

/* Where only x or only y is given, the other has the same label, or with no names is beside it. */
static bool take_given_positions(finder *f, const position_list *all) {
    const column_list *xs = &f->given[OPTION_X], *ys = &f->given[OPTION_Y];
    const bool has_both = xs->count > 0 && ys->count > 0;
    if (has_both && xs->count != ys->count)
        return fail_at(f->request->in, f->source->place,
                       "x names %zu column%s and y names %zu; give two lists of one length",
                       xs->count, xs->count == 1 ? "" : "s", ys->count);
    const plane_axis other = xs->count > 0 ? AXIS_Y : AXIS_X;
    for (size_t k = 0; k < max_size(xs->count, ys->count) && is_going(f); k++) {
        const size_t own = (other == AXIS_Y ? xs : ys)->items[k];
        const position *p = has_both ? NULL : position_with(all, own);
        const size_t beside = f->source->has_names ? NO_COLUMN
                              : other == AXIS_Y    ? own + 1
                                                   : own - 1;
        const size_t partner = has_both ? ys->items[k] : p != NULL ? p->columns[other] : beside;
        if (!has_both && (partner >= f->source->width || f->found->taken[partner]))
            return fail_at(f->request->in, f->source->headings[own].where,
                           "no %s goes with this column by its name; give both x and y",
                           option_name(OPTION_X + other));
        f->found->taken[partner] = true;
        add_position(&f->found->positions, all, other == AXIS_Y ? own : partner,
                     other == AXIS_Y ? partner : own);
        position *added = &f->found->positions.items[f->found->positions.count - 1];
        if (f->source->headings[added->columns[AXIS_Y]].whole.length == 0 &&
            added->name.length == 0)
            text_add(&added->name, f->source->headings[added->columns[AXIS_X]].whole.bytes);
    }
    return is_going(f);
}

static bool are_numbered(const path_source *s, size_t first, size_t end, const char *stem,
                         size_t from) {
    bool numbered = first + 1 < end;
    for (size_t k = first; k < end && numbered; k++) {
        char expected[40];
        snprintf(expected, sizeof expected, " %s%zu ", stem, k - first + from);
        numbered = strcmp(name_of(&s->headings[k].own).joined, expected) == 0;
    }
    return numbered;
}

/* Or only those that MATLAB, R and pandas make up, such as Var1. */
static bool has_no_names(const path_source *s) {
    static const char *const stems[] = {"var", "v", "x", "column", "col"};
    const size_t first = s->index == 0, end = s->width - (s->index == s->width - 1);
    bool found = !s->has_names || are_numbered(s, first + 1, end, "xy", 1) ||
                 are_numbered(s, first, end, "", 0) || are_numbered(s, first, end, "column", 0);
    for (size_t k = 0; k < COUNT_OF(stems); k++)
        found |= are_numbered(s, first, end, stems[k], 1);
    return found && s->format == FORMAT_TABLE;
}

/* A long table may happen to have as many columns as a wide one. */
static bool check_wide(finder *f, column_set time) {
    enum { WIDEST = 11, FEWEST_ROWS = 20 };
    static const char rule[] = "with no header, a row is a time and then x and y for each particle";
    const bool increases = times_increase(f, time);
    if ((increases && (f->source->width > WIDEST || f->survey.rows < FEWEST_ROWS)) ||
        !advise_long_layout(f))
        return is_going(f);
    if (!increases)
        return fail_at(
            f->request->in, f->source->place,
            "%s, but these times do not increase; if each row is of one particle, the call "
            "may be %s",
            rule, advised_call(f->request));
    caution(f->request, f->source->place,
            "%s; but if each row is of one particle, as it seems, the call may be %s", rule,
            advised_call(f->request));
    return true;
}

/* What is not given is the time, and then x and y for each particle. */
static bool find_by_places(finder *f) {
    path_columns *c = f->found;
    const bool has_positions = f->is_given[OPTION_X] || f->is_given[OPTION_Y];
    if (has_positions && !take_given_positions(f, &(position_list){0}))
        return false;
    size_t unused = 0;
    for (size_t k = first_unused(f, 0); k != NO_COLUMN; k = first_unused(f, k + 1))
        unused++;
    const size_t rest = unused - (!f->is_given[OPTION_TIME] && unused > 0);
    if (has_positions) {
        if (!f->is_given[OPTION_TIME] && unused == 1)
            take_set(f, &c->time, only_column(first_unused(f, 0)));
        return true;
    }
    char problem[200];
    snprintf(problem, sizeof problem,
             "with no header, a row must be a time and then x and y for each particle, but this "
             "has %zu column%s",
             f->source->width, f->source->width == 1 ? "" : "s");
    if (rest == 0 || rest % 2 == 1 || (c->particle.count > 0 && rest > 2))
        return ask_for_positions(f, problem);
    const column_set time = f->is_given[OPTION_TIME] ? c->time : only_column(first_unused(f, 0));
    if (c->particle.count == 0 && !f->is_given[OPTION_PARTICLE] && !check_wide(f, time))
        return false;
    take_set(f, &c->time, time);
    warn_of_other_quantities(f);
    for (size_t x = first_unused(f, 0), y = 0; x != NO_COLUMN; x = first_unused(f, y)) {
        c->taken[x] = true;
        c->taken[y = first_unused(f, x)] = true;
        add_position(&c->positions, &(position_list){0}, x, y);
    }
    return true;
}

/* In a long table, x and y have well-known names, whatever else is named like a position. */
static bool find_positions(finder *f, bool may_be_long) {
    path_source *s = f->source;
    path_columns *c = f->found;
    position_list all = {0};
    pair_coordinates(&all, s);
    const candidates xs = find_candidates(s, OPTION_X, c->taken),
                     ys = find_candidates(s, OPTION_Y, c->taken);
    if (f->is_given[OPTION_X] || f->is_given[OPTION_Y]) {
        take_given_positions(f, &all);
    } else if (!may_be_long || xs.count == 0 || ys.count == 0 || s->is_stacked) {
        c->positions = all;
        all = (position_list){0};
        keep_plain_positions(&c->positions, s, c->taken);
    } else if (xs.count > 1 || ys.count > 1) {
        const candidates *twins = xs.count > 1 ? &xs : &ys;
        advise_columns(s, xs.count > 1 ? OPTION_Y : OPTION_X,
                       xs.count > 1 ? ys.columns : xs.columns, 1);
        fail_twins(s, xs.count > 1 ? OPTION_X : OPTION_Y, twins->columns[0], twins->columns[1]);
    } else {
        add_position(&c->positions, &all, xs.columns[0], ys.columns[0]);
    }
    positions_clear(&all);
    for (size_t k = 0; k < AXES * c->positions.count; k++)
        c->taken[c->positions.items[k / AXES].columns[k % AXES]] = true;
    return is_going(f);
}

/* trackpy's second column of frames. */
static void pass_time_again(finder *f, candidates *times) {
    const heading *h = f->source->headings;
    if (times->count < 2 ||
        strcmp(h[times->columns[0]].own.bytes, h[times->columns[1]].own.bytes) != 0)
        return;
    f->found->taken[f->found->time_again = times->columns[1]] = true;
    *times = find_candidates(f->source, OPTION_TIME, f->found->taken);
}

/* No column is named as the time. In a wide table it is the one column that is left, if any is. */
static bool settle_time(finder *f) {
    path_source *s = f->source;
    size_t unused = 0, last = s->index;
    for (size_t k = first_unused(f, 0); k != NO_COLUMN; k = first_unused(f, k + 1)) {
        if (s->headings[k].whole.length > 0 || !s->has_names) {
            unused++;
            last = k;
        }
    }
    /* A header of several rows stands over an index, as pandas writes it. */
    const size_t index = s->index != NO_COLUMN ? s->index : first_unused(f, 0) == 0 ? 0 : NO_COLUMN;
    const bool is_index =
        s->is_stacked && index != NO_COLUMN && times_increase(f, only_column(index));
    if (f->found->particle.count > 0 ||
        (!is_index && (unused > 1 || (unused == 1 && !times_increase(f, only_column(last))))))
        return ask_for_time(f);
    take_set(f, &f->found->time, only_column(is_index ? index : last));
    if (f->found->time.count == 0)
        caution(f->request, s->place,
                "no column is the time, so the rows are at times 1, 2, and so on");
    else if (!is_index)
        caution(f->request, s->headings[last].where, "%s is taken for the time",
                last == s->index ? "the index" : column_snippet(s, last).words);
    return true;
}

/* Programs have relied on Python's frames being read so, whatever their names. */
static bool may_go_by_places(finder *f) {
    const path_source *s = f->source;
    const size_t width = s->width - (s->index != NO_COLUMN);
    for (path_option role = 0; role < (path_option)ROLES; role++)
        if (f->is_given[role])
            return false;
    return f->request->origin == FROM_FRAME && width % 2 == 1 && width > 1 &&
           times_increase(f, only_column(0));
}

static bool find_by_names(finder *f) {
    path_source *s = f->source;
    path_columns *c = f->found;
    const candidates particles = f->is_given[OPTION_PARTICLE] || s->is_stacked
                                     ? (candidates){0}
                                     : find_candidates(s, OPTION_PARTICLE, c->taken);
    if (!find_positions(f, particles.count > 0 || c->particle.count > 0))
        return false;
    if (c->positions.count == 0 && may_go_by_places(f)) {
        caution(f->request, s->place,
                "no column is named as a position, so they are taken to be t, x1, y1, x2, y2, and "
                "so on");
        return find_by_places(f);
    }
    candidates times =
        f->is_given[OPTION_TIME] ? (candidates){0} : find_candidates(s, OPTION_TIME, c->taken);
    pass_time_again(f, &times);
    if (times.count == 0 && !f->is_given[OPTION_TIME])
        take_set(f, &c->time, find_calendar(s));
    const column_set likely = times.count == 0 ? c->time : likeliest_time(&f->survey, &times);
    if (particles.count > 0 && (c->positions.count < 2 || !times_increase(f, likely))) {
        const size_t chosen = choose_particle(&f->survey, &particles, likely);
        take_set(f, &c->particle, only_column(is_going(f) ? chosen : NO_COLUMN));
    }
    for (size_t k = 0; k < times.count; k++)
        if (c->taken[times.columns[k]])
            times = find_candidates(s, OPTION_TIME, c->taken);
    if (times.count > 0 && is_going(f))
        take_set(f, &c->time, choose_time(&f->survey, &times, c->particle));
    if (times.count > 0 && c->time.count == 1 &&
        rank_for(OPTION_TIME, &s->headings[c->time.items[0]].own) == LOOSE_RANK)
        caution(f->request, s->headings[c->time.items[0]].where, "%s is taken for the time",
                column_snippet(s, c->time.items[0]).words);
    return is_going(f) &&
           (c->positions.count > 0 || ask_for_positions(f, "no column is named as a position"));
}

bool find_path_columns(path_columns *found, path_source *s) {
    *found =
        (path_columns){.time_again = NO_COLUMN, .taken = memory_zeroed(s->width, sizeof(bool))};
    finder f = {s, s->request, found, {s}};
    if (take_given(&f) && (has_no_names(s) ? find_by_places : find_by_names)(&f) &&
        (found->time.count > 0 || f.is_given[OPTION_TIME] || settle_time(&f)) && check_rows(&f)) {
        found->names =
            name_positions(&found->positions, s, !f.is_given[OPTION_X] && !f.is_given[OPTION_Y]);
        account_for_columns(found, &f.survey);
    }
    for (size_t role = 0; role < ROLES; role++)
        memory_free(f.given[role].items);
    survey_clear(&f.survey);
    return is_going(&f);
}

void path_columns_clear(path_columns *found) {
    texts_free(found->names, found->positions.count);
    memory_free(found->taken);
    positions_clear(&found->positions);
}
