/* The span of time that is kept, and the particles that last through it. */
#include "formats/paths/reader.h"

typedef struct {
    path_reader *reader;
    const sample_table *samples;
    const period *lives;
    const numeral *times;
    size_t time_count;
} census;

static size_t count_lasting(const census *c, period kept) {
    size_t count = 0;
    for (size_t k = 0; k < c->samples->particles; k++)
        count += kept.first <= kept.last && lasts_through(c->lives[k], kept);
    return count;
}

/* The span with the most steps of pairs of particles, or NEVER. With each first time in turn,
 * `ending` counts the particles that are already there, by their last. */
static period fullest_span(const census *c) {
    OWNED_BLOCK size_t *ending = memory_zeroed(c->time_count, sizeof *ending);
    OWNED_BLOCK size_t *latest_born = memory_zeroed(c->time_count + 1, sizeof *latest_born);
    OWNED_BLOCK size_t *born_before = memory_new(c->samples->particles, sizeof *born_before);
    for (size_t k = 0; k < c->samples->particles; k++) { /* in chains, from 1 */
        born_before[k] = latest_born[min_size(c->lives[k].first, c->time_count)];
        latest_born[min_size(c->lives[k].first, c->time_count)] = k + 1;
    }
    period fullest = NEVER;
    double best = 0;
    for (size_t first = 0, horizon = 0; first < c->time_count && !c->reader->in->has_failed;
         first++) {
        for (size_t k = latest_born[first]; k != 0; k = born_before[k - 1]) {
            ending[c->lives[k - 1].last]++;
            horizon = max_size(horizon, c->lives[k - 1].last);
        }
        size_t last = horizon;
        for (size_t count = 0; latest_born[first] != 0 && last > first; last--) {
            count += ending[last];
            const double merit = (double)count * ((double)count - 1) * (double)(last - first);
            fullest = merit > best ? (period){first, last} : fullest;
            best = merit > best ? merit : best;
        }
        keep_reading(c->reader->in, c->reader->record.place, (horizon - last) / 8 + 1,
                     PROGRESS_UNKNOWN);
    }
    return fullest;
}

/* As the option is written. A date would lose the decimals of its seconds. */
static phrase span_phrase(const census *c, period p) {
    text words = {0};
    RATIONALS(time);
    for (size_t end = 0; end < 2 && p.first <= p.last; end++) {
        numeral_value(time, c->samples, c->times[end == 0 ? p.first : p.last]);
        const bool is_date = c->samples->is_dated && mpz_cmp_ui(mpq_denref(time), 1) == 0;
        text_printf(&words, is_date ? "%s\"%s\"" : "%s%s", end == 0 ? "[" : ", ",
                    time_phrase(time, is_date).words);
    }
    text_add(&words, p.first <= p.last ? "]" : "no time");
    return phrase_of(&words);
}

/* How many of the times are before an end of the user's span, or with `end` 1, not after it. */
static size_t count_before(const census *c, size_t end) {
    const numeral bound = exact_numeral(c->reader->samples, c->reader->request->span[end]);
    size_t count = 0;
    while (count < c->time_count && numeral_order(c->samples, c->times[count], bound) < (int)end)
        count++;
    return count;
}

static double duration(const census *c, period p) {
    return p.first > p.last ? -1
                            : numeral_distance(c->samples, c->times[p.first], c->times[p.last]);
}

static bool ask_for_span(const census *c, period record, size_t briefest) {
    OWNED(text) words = {0};
    text_add(&words, c->reader->request->has_span ? "no particle has samples throughout that span"
                                                  : "the particles share under half of the record");
    text_printf(&words, "; it runs over %s, and particle ", span_phrase(c, record).words);
    add_particle_name(&words, c->samples, briefest);
    text_printf(&words, " over %s", span_phrase(c, c->lives[briefest]).words);
    const period fullest = fullest_span(c);
    if (fullest.first <= fullest.last)
        text_printf(
            &words, "\nGive a span. The fullest is span = %s, which keeps %zu of the %zu particles",
            span_phrase(c, fullest).words, count_lasting(c, fullest), c->samples->particles);
    return fail_at(c->reader->in, c->reader->record.place, "%s", words.bytes);
}

bool choose_span(path_reader *r, const period *lives, const numeral *times, size_t time_count) {
    sample_table *t = r->samples;
    const census c = {r, t, lives, times, time_count};
    period seen = NEVER, kept = {0, SIZE_MAX};
    const period whole = {0, time_count - 1};
    size_t briefest = 0;
    for (size_t k = 0; k < t->particles; k++) {
        seen = (period){min_size(seen.first, lives[k].first), max_size(seen.last, lives[k].last)};
        kept = (period){max_size(kept.first, lives[k].first), min_size(kept.last, lives[k].last)};
        briefest = duration(&c, lives[k]) < duration(&c, lives[briefest]) ? k : briefest;
    }
    if (seen.first > seen.last)
        return fail_at(
            r->in, r->record.place, "no row of this table has a position%s",
            r->unreliable > 0 ? " and a track; if all are of one particle, give particle = 0" : "");
    const size_t end = r->request->has_span ? min_size(count_before(&c, 1), seen.last + 1) : 0;
    if (r->request->has_span)
        kept = end == 0 ? NEVER : (period){max_size(count_before(&c, 0), seen.first), end - 1};
    const size_t count = count_lasting(&c, kept);
    if (count == 0 ||
        (!r->request->has_span && 2 * duration(&c, kept) < duration(&c, whole) * (1 - 1e-9)))
        return ask_for_span(&c, whole, briefest);
    if (count < t->particles || !lasts_through(kept, whole))
        text_printf(&t->account, "The whole record has %zu particles, and runs over %s.\n",
                    t->particles, span_phrase(&c, whole).words);
    text *names = count == t->particles ? NULL : memory_zeroed(count, sizeof *names);
    for (size_t k = 0, index = 0; k < t->particles && names != NULL; k++)
        if (lasts_through(lives[k], kept))
            add_particle_name(&names[index++], t, k);
    if (names != NULL)
        rename_particles(t, names, count);
    r->record.kept = kept;
    return count < MAX_PUNCTURES ||
           fail_at(r->in, r->record.place, "there must be fewer than %d particles", MAX_PUNCTURES);
}
