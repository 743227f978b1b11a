#include "formats/paths/columns/candidates.h"

#include <string.h>

#include "formats/paths/columns/look_up.h"

candidates find_candidates(const path_source *s, path_option role, const bool *taken) {
    candidates found = {0};
    for (size_t k = 0; k < s->width; k++) {
        const size_t rank = taken[k] ? NO_RANK : rank_for(role, &s->headings[k].own);
        if (rank == NO_RANK ||
            (found.count == MOST_CANDIDATES && rank >= found.ranks[found.count - 1]))
            continue;
        size_t place = found.count - (found.count == MOST_CANDIDATES);
        found.count = place + 1;
        for (; place > 0 && found.ranks[place - 1] > rank; place--) {
            found.columns[place] = found.columns[place - 1];
            found.ranks[place] = found.ranks[place - 1];
        }
        found.columns[place] = k;
        found.ranks[place] = rank;
    }
    return found;
}

bool fail_twins(path_source *s, path_option role, size_t first, size_t second) {
    advise_columns(s, role, &first, 1);
    return fail_at(s->request->in, s->headings[second].where,
                   "%s and %s could each be the %s; for the first, write %s",
                   column_snippet(s, first).words, column_snippet(s, second).words,
                   option_name(role), advised_call(s->request));
}

static void mention_rival(path_source *s, path_option role, size_t chosen, size_t rival) {
    advise_columns(s, role, &rival, 1);
    caution(s->request, s->headings[rival].where,
            "%s is taken for the %s, but %s could be; if it is, write %s",
            column_snippet(s, chosen).words, option_name(role), column_snippet(s, rival).words,
            advised_call(s->request));
}

column_set find_calendar(const path_source *s) {
    static const char *const parts[MOST_JOINED] = {" year ", " month ",  " day ",
                                                   " hour ", " minute ", " second "};
    column_set found = {0};
    for (size_t part = 0; part < MOST_JOINED && found.count == part; part++)
        for (size_t k = 0; k < s->width && found.count == part; k++)
            if (strcmp(s->headings[k].words.bytes, parts[part]) == 0)
                found.items[found.count++] = k;
    return found.count >= 3 ? found : (column_set){0};
}

column_set likeliest_time(survey *v, const candidates *times) {
    size_t date = NO_COLUMN, clock = NO_COLUMN;
    for (size_t k = times->count; times->count > 1 && k-- > 0;) {
        const column_facts *f = facts_of_column(v, times->columns[k]);
        date = f->dates > 0 && f->clocks == 0 ? times->columns[k] : date;
        clock = f->dates == 0 && f->clocks > 0 ? times->columns[k] : clock;
    }
    if (date != NO_COLUMN && clock != NO_COLUMN)
        return (column_set){2, {date, clock}};
    return only_column(times->count == 0 ? NO_COLUMN : times->columns[0]);
}

/* A column that numbers the rows is no particle, unless all the rows are of one moment. */
static bool names_each_row(survey *v, size_t k, column_set time) {
    const column_facts *f = facts_of_column(v, k);
    return time.count > 0 && f->distinct == f->filled &&
           facts_of_column(v, time.items[time.count - 1])->distinct > 1;
}

size_t choose_particle(survey *v, const candidates *particles, column_set time) {
    size_t chosen = particles->count;
    for (size_t k = 0; k < particles->count; k++) {
        const size_t column = particles->columns[k];
        if (facts_of_column(v, column)->filled == 0 || names_each_row(v, column, time) ||
            (time.count > 0 && timing_of(v, only_column(column), time).repeats))
            continue;
        if (chosen == particles->count)
            chosen = k;
        else if (agree_in_grouping(v, particles->columns[chosen], column))
            continue;
        else if (particles->ranks[k] == particles->ranks[chosen])
            return fail_twins(v->source, OPTION_PARTICLE, particles->columns[chosen], column);
        else
            mention_rival(v->source, OPTION_PARTICLE, particles->columns[chosen], column);
    }
    for (size_t k = 0; chosen == particles->count && k < particles->count; k++)
        chosen = names_each_row(v, particles->columns[k], time) ? chosen : k;
    return chosen == particles->count ? NO_COLUMN : particles->columns[chosen];
}

static bool may_be_temperature(size_t rank) {
    return rank == 1;
}

column_set choose_time(survey *v, const candidates *times, column_set particle) {
    const column_set likeliest = likeliest_time(v, times);
    if (times->count < 2 || likeliest.count > 1)
        return likeliest;
    bool increases[MOST_CANDIDATES], is_possible[MOST_CANDIDATES];
    size_t chosen = times->count;
    for (size_t k = 0; k < times->count; k++) {
        const timing t = timing_of(v, particle, only_column(times->columns[k]));
        increases[k] = t.increases;
        is_possible[k] = t.increases || (t.are_times && !t.repeats && particle.count > 0 &&
                                         times->ranks[k] < LOOSE_RANK);
        if (is_possible[k] &&
            (chosen == times->count ||
             (t.increases && !increases[chosen] && may_be_temperature(times->ranks[chosen]))))
            chosen = k;
    }
    if (chosen == times->count)
        return likeliest;
    const size_t column = times->columns[chosen];
    for (size_t k = 0; k < times->count && !v->source->request->in->has_failed; k++) {
        if (k == chosen || !is_possible[k])
            continue;
        const bool is_as_good = increases[k] || !increases[chosen];
        if (times->ranks[k] == times->ranks[chosen] && is_as_good)
            fail_twins(v->source, OPTION_TIME, column, times->columns[k]);
        else if (k < chosen || (is_as_good && (may_be_temperature(times->ranks[chosen]) ||
                                               !agree_in_order(v, column, times->columns[k]))))
            mention_rival(v->source, OPTION_TIME, column, times->columns[k]);
    }
    return only_column(column);
}
