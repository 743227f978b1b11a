#include "formats/paths/columns/suggestions.h"

#include <math.h>

enum { MOST_TRIED = 10 }; /* columns */

/* A long table's columns, and what speaks against them, the worst first. */
typedef struct {
    size_t roles[ROLES];
    bool has_few_steps, is_shuffled;
    double step;
    bool numbers_rows; /* its time, which is then likely to be an index */
} layout;

static bool is_better(const layout *x, const layout *y) {
    if (x->has_few_steps != y->has_few_steps)
        return y->has_few_steps;
    if (x->is_shuffled != y->is_shuffled)
        return y->is_shuffled;
    return x->step != y->step ? x->step < y->step : y->numbers_rows && !x->numbers_rows;
}

/* The first columns of numbers that vary, and have no other use. */
static bool fill_positions(finder *f, size_t roles[ROLES]) {
    for (size_t k = first_unused(f, 0); k != NO_COLUMN && roles[OPTION_Y] == NO_COLUMN;
         k = first_unused(f, k + 1))
        if (k != roles[OPTION_PARTICLE] && k != roles[OPTION_TIME] &&
            facts_of_column(&f->survey, k)->numbers > 0 &&
            facts_of_column(&f->survey, k)->distinct > 1)
            roles[roles[OPTION_X] == NO_COLUMN ? OPTION_X : OPTION_Y] = k;
    if (roles[OPTION_Y] != NO_COLUMN && f->found->positions.count == 0 &&
        has_word(f->source->headings[roles[OPTION_X]].words.bytes, " north northing row ")) {
        const size_t north = roles[OPTION_X];
        roles[OPTION_X] = roles[OPTION_Y];
        roles[OPTION_Y] = north;
    }
    return roles[OPTION_Y] != NO_COLUMN;
}

/* Given its particle and its time. False if it is not possible. */
static bool assess(layout *l, finder *f) {
    survey *v = &f->survey;
    const size_t particle = l->roles[OPTION_PARTICLE];
    const bool is_new = f->found->particle.count == 0;
    const column_set time =
        f->found->time.count > 0 ? f->found->time : only_column(l->roles[OPTION_TIME]);
    const column_facts *names = facts_of_column(v, particle);
    if (particle == time.items[0] || (is_new && (names->fractions > 0 || names->distinct < 2)) ||
        !fill_positions(f, l->roles))
        return false;
    const column_facts *when = facts_of_column(v, time.items[0]);
    const timing t = timing_of(v, only_column(particle), time);
    l->has_few_steps = 2 * names->distinct > names->filled;
    l->is_shuffled = !t.increases;
    l->numbers_rows = when->distinct == when->filled && when->dates + when->fractions == 0;
    const bool is_shared = 2 * when->distinct <= when->filled && !l->has_few_steps;
    if (!t.are_times || t.repeats || (l->is_shuffled && f->found->time.count == 0 && !is_shared))
        return false;
    l->step = mean_step(v, particle, time, l->roles[OPTION_X], l->roles[OPTION_Y]);
    /* A reading must not make the steps much longer than they are from row to row. */
    if (!l->is_shuffled && l->step > 2 * mean_step(v, NO_COLUMN, only_column(NO_COLUMN),
                                                   l->roles[OPTION_X], l->roles[OPTION_Y]))
        return false;
    /* Rows that could be one path must make much more sense as several. */
    return l->step < INFINITY &&
           (!is_new || !timing_of(v, only_column(NO_COLUMN), time).increases ||
            (!l->has_few_steps &&
             2 * l->step < mean_step(v, NO_COLUMN, time, l->roles[OPTION_X], l->roles[OPTION_Y])));
}

/* It is the one in which the particles move least. */
bool advise_long_layout(finder *f) {
    const path_columns *c = f->found;
    const position *p = c->positions.count > 0 ? c->positions.items : NULL;
    const layout known = {{c->particle.count > 0 ? c->particle.items[0] : NO_COLUMN,
                           c->time.count > 0 ? c->time.items[0] : NO_COLUMN,
                           p != NULL ? p->columns[AXIS_X] : NO_COLUMN,
                           p != NULL ? p->columns[AXIS_Y] : NO_COLUMN}};
    size_t unused[MOST_TRIED], count = 0;
    for (size_t k = first_unused(f, 0); k != NO_COLUMN && count < MOST_TRIED;
         k = first_unused(f, k + 1))
        unused[count++] = k;
    const size_t particles = c->particle.count > 0 ? 1 : count,
                 times = c->time.count > 0 ? 1 : count;
    layout best = known;
    bool found = false;
    for (size_t k = 0;
         k < particles * times && is_going(f) && keep_reading(f->request->in, f->source->place);
         k++) {
        layout tried = known;
        tried.roles[OPTION_PARTICLE] =
            c->particle.count > 0 ? c->particle.items[0] : unused[k / times];
        tried.roles[OPTION_TIME] = c->time.count > 0 ? c->time.items[0] : unused[k % times];
        if (assess(&tried, f) && (!found || is_better(&tried, &best))) {
            best = tried;
            found = true;
        }
    }
    for (path_option role = 0; found && role < (path_option)ROLES; role++)
        if (known.roles[role] == NO_COLUMN)
            advise_columns(f->source, role, &best.roles[role], 1);
    return found;
}

/* Advises the unused columns as x, y, x, y and so on, after a time if that is still open. */
static bool advise_pairs(finder *f) {
    column_list lists[AXES] = {{0}};
    size_t k = first_unused(f, 0);
    if (f->found->time.count == 0 && !f->is_given[OPTION_TIME] && k != NO_COLUMN) {
        const bool is_time = times_increase(f, only_column(k));
        advise_columns(f->source, OPTION_TIME, &k, is_time);
        k = is_time ? first_unused(f, k + 1) : k;
    }
    const heading *h = f->source->headings;
    bool are_merged = false; /* a name stands over each x and y together */
    for (size_t j = k; j != NO_COLUMN && f->source->has_names; j = first_unused(f, j + 1))
        are_merged |= h[j].whole.length == 0;
    for (size_t count = 0; k != NO_COLUMN; k = first_unused(f, k + 1)) {
        const bool may_start =
            !are_merged || (k + 1 < f->source->width && h[k + 1].whole.length == 0);
        if (facts_of_column(&f->survey, k)->numbers > 0 &&
            rank_for(OPTION_TIME, &h[k].own) == NO_RANK && (count % AXES == AXIS_Y || may_start))
            add_column(&lists[count++ % AXES], k);
    }
    const size_t pairs = min_size(lists[AXIS_Y].count, f->found->particle.count > 0 ? 1 : SIZE_MAX);
    for (plane_axis axis = AXIS_X; axis < AXES; axis++) {
        advise_columns(f->source, OPTION_X + axis, lists[axis].items, pairs);
        memory_free(lists[axis].items);
    }
    return pairs > 0;
}

bool ask_for_positions(finder *f, const char *problem) {
    const bool is_long = (f->found->particle.count > 0 || f->found->time.count == 0 ||
                          !times_increase(f, f->found->time)) &&
                         advise_long_layout(f);
    if (!is_long && !advise_pairs(f))
        return fail_at(f->request->in, f->source->place,
                       "%s; there are too few columns of numbers for an x and a y", problem);
    return fail_at(f->request->in, f->source->place, "%s; if each row is %s, the call may be %s",
                   problem,
                   is_long || f->found->particle.count > 0 ? "of one particle" : "of one time",
                   advised_call(f->request));
}

/* A file with one x and one y has no braid unless it has many particles, or is one of many. */
static bool is_one_path(const finder *f) {
    return f->found->positions.count == 1 && f->request->origin != FROM_LIST;
}

bool ask_for_time(finder *f) {
    size_t increasing = first_unused(f, 0);
    for (size_t tried = 1; increasing != NO_COLUMN && !times_increase(f, only_column(increasing));
         tried++)
        increasing = tried < MOST_TRIED ? first_unused(f, increasing + 1) : NO_COLUMN;
    const bool may_be_long = f->found->particle.count > 0 || is_one_path(f) ||
                             (f->found->positions.count == 1 && increasing == NO_COLUMN);
    const bool is_long = may_be_long && advise_long_layout(f);
    if (!is_long)
        advise_columns(f->source, OPTION_TIME, &increasing, increasing != NO_COLUMN);
    return fail_at(f->request->in, f->source->place, "no column is named as the time; %s %s",
                   is_long || increasing != NO_COLUMN
                       ? "the call may be"
                       : "to count each particle's rows as its times, write",
                   advised_call(f->request));
}

/* Advises the pairs whose rates are that many columns on, and gives how many there are. */
static size_t advise_without_rates(finder *f, size_t time, size_t offset) {
    position_list list = {0};
    for (size_t x = first_unused(f, 0); x != NO_COLUMN && x + 1 + offset < f->source->width; x++)
        if (is_rate_of(&f->survey, x + offset, x, time) &&
            is_rate_of(&f->survey, x + 1 + offset, x + 1, time)) {
            add_position(&list, &(position_list){0}, x, x + 1);
            x++;
        }
    const size_t count = list.count;
    if (count > 0)
        advise_positions(f->source, &list, SIZE_MAX);
    positions_clear(&list);
    return count;
}

static bool advise_without_heights(finder *f, size_t first) {
    const size_t width = f->source->width;
    bool are_level = (width - first) % COORDINATES == 0;
    position_list list = {0};
    for (size_t x = first; x < width && are_level; x += COORDINATES) {
        are_level = facts_of_column(&f->survey, x + AXIS_Z)->distinct == 1 &&
                    facts_of_column(&f->survey, x)->distinct > 1;
        add_position(&list, &(position_list){0}, x, x + 1);
    }
    if (are_level)
        advise_positions(f->source, &list, SIZE_MAX);
    positions_clear(&list);
    return are_level;
}

void warn_of_other_quantities(finder *f) {
    enum { WIDEST = 100, FEWEST_ROWS = 5 };
    const size_t first = first_unused(f, 0), width = f->source->width;
    if (f->found->time.count != 1 || width > WIDEST || first + 2 * (size_t)AXES > width ||
        f->survey.rows < FEWEST_ROWS)
        return;
    const size_t time = f->found->time.items[0],
                 offsets[] = {AXES, COORDINATES, (width - first) / 2};
    const char *what = NULL;
    for (size_t k = 0; k < COUNT_OF(offsets) && what == NULL; k++)
        if (first + offsets[k] < width && is_rate_of(&f->survey, first + offsets[k], first, time) &&
            advise_without_rates(f, time, offsets[k]) > 0)
            what = "the velocities of others";
    if (what == NULL && !advise_without_heights(f, first))
        return;
    advise_columns(f->source, OPTION_TIME, &time, 1);
    caution(f->request, f->source->place,
            "with no header, the columns after the time are taken for x and y in turn, but "
            "some look like %s; if so, write %s",
            what != NULL ? what : "a z that never changes", advised_call(f->request));
}

/* An hour beside a date; or a run's number, where each run has its own particle 1. */
static bool advise_second_column(finder *f) {
    const path_columns *c = f->found;
    const column_facts *when = facts_of_column(&f->survey, c->time.items[0]);
    size_t tried = 0;
    for (size_t k = first_unused(f, 0); k != NO_COLUMN && tried++ < 2 * (size_t)MOST_TRIED;
         k = first_unused(f, k + 1)) {
        const column_facts *facts = facts_of_column(&f->survey, k);
        const bool is_hour = c->time.count == 1 && when->dates > 0 && when->clocks == 0 &&
                             (facts->clocks > 0 ||
                              has_word(f->source->headings[k].words.bytes, " hour hours hr time "));
        column_set both = is_hour ? c->time : c->particle;
        both.items[both.count++] = k;
        if (facts->fractions == 0 && facts->filled > 0 &&
            (is_hour || 2 * facts->distinct <= facts->filled) &&
            !timing_of(&f->survey, is_hour ? c->particle : both, is_hour ? both : c->time)
                 .repeats) {
            advise_columns(f->source, is_hour ? OPTION_TIME : OPTION_PARTICLE, both.items,
                           both.count);
            return true;
        }
    }
    return false;
}

bool check_rows(finder *f) {
    path_source *s = f->source;
    path_columns *c = f->found;
    read_context *in = f->request->in;
    if (c->particle.count > 0 && c->positions.count > 1 && !f->is_given[OPTION_X] &&
        !f->is_given[OPTION_Y]) {
        advise_positions(s, &c->positions, 1);
        return fail_at(
            in, s->headings[c->positions.items[1].columns[AXIS_X]].where,
            "each row has %zu positions for its particle; x and y may list several, each "
            "as a particle of its own, or for just the first, write %s",
            c->positions.count, advised_call(f->request));
    }
    const size_t other = first_unused(f, 0);
    if (other == NO_COLUMN || c->time.count == 0 || s->format != FORMAT_TABLE ||
        (c->particle.count == 0 && f->is_given[OPTION_PARTICLE]))
        return true;
    if (c->particle.count > 0)
        return c->particle.count == MOST_JOINED ||
               !timing_of(&f->survey, c->particle, c->time).repeats || !advise_second_column(f) ||
               fail_at(in, s->headings[c->particle.items[0]].where,
                       "a particle has two rows for one time, unless another column is part of its "
                       "name or of the time; if so, write %s",
                       advised_call(f->request));
    const bool is_alone = is_one_path(f) && !repeats_its_header(s);
    bool is_named = (is_alone || !times_increase(f, c->time)) && advise_long_layout(f);
    if (!is_named && is_alone) {
        const column_facts *facts = facts_of_column(&f->survey, other);
        is_named = facts->filled > 0 && facts->numbers + facts->dates + facts->clocks == 0;
        if (is_named)
            advise_columns(s, OPTION_PARTICLE, &other, 1);
    }
    return !is_named ||
           fail_at(in, s->place,
                   "each row seems to be of one particle, but no column is named as the "
                   "particle; the call may be %s",
                   advised_call(f->request));
}
