#include "lang/files/paths/keeping.h"

typedef struct {
    const sample_table *samples;
    const period *lives;
    const numeral *times;
    size_t time_count;
    period kept;
} census;

/* With each first time in turn, `ending` counts the particles that are already there, by their
 * last.
 */
static bool find_best_period(census *c, interpreter *in) {
    size_t *ending = memory_zeroed(c->time_count, sizeof *ending);
    size_t *latest_born = memory_zeroed(c->time_count, sizeof *latest_born); /* chains, from 1 */
    size_t *born_before = memory_new(c->samples->particles, sizeof *born_before);
    for (size_t k = 0; k < c->samples->particles; k++) {
        if (c->lives[k].first < c->time_count) {
            born_before[k] = latest_born[c->lives[k].first];
            latest_born[c->lives[k].first] = k + 1;
        }
    }
    double best = 0;
    size_t most = 0, horizon = 0;
    for (size_t first = 0; first < c->time_count && in->flow == FLOW_NORMAL; first++) {
        if (latest_born[first] == 0)
            continue;
        for (size_t k = latest_born[first]; k != 0; k = born_before[k - 1]) {
            ending[c->lives[k - 1].last]++;
            horizon = max_size(horizon, c->lives[k - 1].last);
        }
        for (size_t last = horizon + 1, count = 0; last-- > first;) {
            count += ending[last];
            const double merit = (double)count * (double)(count - 1) * (double)(last - first);
            if (merit > best || (merit == best && count > most)) {
                c->kept = (period){first, last};
                best = merit;
                most = count;
            }
        }
        succeeded(in, (span){0, 0},
                  monitor_step(&in->monitor, (horizon - first) / 8 + 1, PROGRESS_UNKNOWN));
    }
    memory_free(born_before);
    memory_free(latest_born);
    memory_free(ending);
    return best > 0 || most == c->samples->particles;
}

static void add_period(text *out, const census *c, period p) {
    if (p.first > p.last)
        text_add(out, "never");
    else if (p.first == p.last)
        text_printf(out, "at %s", numeral_time_phrase(c->samples, c->times[p.first]).words);
    else
        text_printf(out, "from %s to %s", numeral_time_phrase(c->samples, c->times[p.first]).words,
                    numeral_time_phrase(c->samples, c->times[p.last]).words);
}

static void add_particles(text *out, const census *c, bool kept, size_t count) {
    enum { MOST_NAMED = 20 };
    text_add(out, count == 1 ? "particle " : "particles ");
    const size_t named = min_size(count, MOST_NAMED);
    for (size_t k = 0, index = 0; index < named; k++) {
        if (lasts_through(c->lives[k], c->kept) != kept)
            continue;
        text_add(out, list_separator(index++, named + (named < count), " and "));
        add_particle_name(out, c->samples, k);
        if (!kept) {
            text_add(out, " (seen ");
            add_period(out, c, c->lives[k]);
            text_add(out, ")");
        }
    }
    if (named < count)
        text_printf(out, " and %zu more", count - named);
}

static void warn_of_dropping(const census *c, const path_reader *r, size_t count) {
    const size_t dropped = c->samples->particles - count;
    const period ends[] = {{0, c->kept.first - 1}, {c->kept.last + 1, c->time_count - 1}};
    const bool is_cut[] = {c->kept.first > 0, c->kept.last + 1 < c->time_count};
    if (dropped == 0 && !is_cut[0] && !is_cut[1])
        return;
    text words = {0};
    text_add(&words, "not every particle is there throughout; kept ");
    add_particles(&words, c, true, count);
    text_add(&words, ", ");
    add_period(&words, c, c->kept);
    if (dropped > 0) {
        text_add(&words, "; dropped ");
        add_particles(&words, c, false, dropped);
    }
    for (size_t end = 0; end < 2; end++) {
        if (!is_cut[end])
            continue;
        text_add(&words, "; dropped the samples ");
        add_period(&words, c, ends[end]);
        size_t k = 0;
        while (!lasts_through(c->lives[k], c->kept) ||
               (end == 0 ? c->lives[k].first != c->kept.first : c->lives[k].last != c->kept.last))
            k++;
        text_add(&words, end == 0 ? ", before particle " : ", after particle ");
        add_particle_name(&words, c->samples, k);
        text_add(&words, end == 0 ? " starts" : " ends");
    }
    warn(r->in, r->table.header.whole, "%s", words.bytes);
    text_clear(&words);
}

static void keep_names(sample_table *samples, const census *c, size_t count) {
    text *names = memory_zeroed(count, sizeof *names);
    for (size_t k = 0, index = 0; k < samples->particles; k++) {
        if (lasts_through(c->lives[k], c->kept))
            add_particle_name(&names[index++], samples, k);
        if (samples->names != NULL)
            text_clear(&samples->names[k]);
    }
    memory_free(samples->names);
    samples->names = names;
    samples->particles = count;
}

bool choose_period(period *kept, path_reader *r, const period *lives, const numeral *times,
                   size_t time_count) {
    census c = {r->samples, lives, times, time_count};
    if (time_count == 0)
        return fail(r->in, r->table.header.whole, "this table has no row with a time");
    const bool found = find_best_period(&c, r->in);
    if (r->in->flow != FLOW_NORMAL)
        return false;
    if (!found)
        return fail(r->in, r->table.header.whole,
                    "no two particles have positions over the same span of time");
    size_t count = 0;
    for (size_t k = 0; k < r->samples->particles; k++)
        count += lasts_through(lives[k], c.kept);
    if (count >= MAX_PUNCTURES)
        return fail(r->in, r->table.header.whole, "there must be fewer than %d particles",
                    MAX_PUNCTURES);
    warn_of_dropping(&c, r, count);
    keep_names(r->samples, &c, count);
    *kept = c.kept;
    return true;
}
