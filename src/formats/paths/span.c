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
        count += lasts_through(c->lives[k], kept);
    return count;
}

/* The span with the most steps of pairs of particles, or NEVER. With each first time in turn,
 * `ending` counts the particles that are already there, by their last. */
static period fullest_span(const census *c) {
    OWNED_BLOCK size_t *ending = memory_zeroed(c->time_count, sizeof *ending);
    OWNED_BLOCK size_t *latest_born = memory_zeroed(c->time_count, sizeof *latest_born);
    OWNED_BLOCK size_t *born_before = memory_new(c->samples->particles, sizeof *born_before);
    for (size_t k = 0; k < c->samples->particles; k++) { /* in chains, from 1 */
        if (c->lives[k].first < c->time_count) {
            born_before[k] = latest_born[c->lives[k].first];
            latest_born[c->lives[k].first] = k + 1;
        }
    }
    period fullest = NEVER;
    double best = 0;
    for (size_t first = 0, horizon = 0; first < c->time_count; first++) {
        for (size_t k = latest_born[first]; k != 0; k = born_before[k - 1]) {
            ending[c->lives[k - 1].last]++;
            horizon = max_size(horizon, c->lives[k - 1].last);
        }
        if (latest_born[first] == 0)
            continue;
        for (size_t last = horizon, count = 0; last > first; last--) {
            count += ending[last];
            const double merit = (double)count * ((double)count - 1) * (double)(last - first);
            fullest = merit > best ? (period){first, last} : fullest;
            best = fmax(best, merit);
        }
        if (!keep_reading(c->reader->in, c->reader->place, (horizon - first) / 8 + 1,
                          PROGRESS_UNKNOWN))
            break;
    }
    return fullest;
}

static void add_period(text *out, const census *c, period p) {
    text_printf(out, "from %s", sample_time_phrase(c->samples, c->times[p.first]).words);
    text_printf(out, " to %s", sample_time_phrase(c->samples, c->times[p.last]).words);
}

/* As the option is written. A date would lose the decimals of its seconds. */
static void add_span_end(text *out, const census *c, size_t index) {
    RATIONALS(time);
    numeral_value(time, c->samples, c->times[index]);
    const bool is_date = c->samples->is_dated && mpz_cmp_ui(mpq_denref(time), 1) == 0;
    text_printf(out, is_date ? "\"%s\"" : "%s", time_phrase(time, is_date).words);
}

static bool ask_for_span(const census *c, text *words, period record) {
    text_add(words, "; the record runs ");
    add_period(words, c, record);
    const period fullest = fullest_span(c);
    if (fullest.first <= fullest.last) {
        text_add(words, ". Give a span: the fullest is span = [");
        add_span_end(words, c, fullest.first);
        text_add(words, ", ");
        add_span_end(words, c, fullest.last);
        text_printf(words, "], which keeps %zu of the %zu particles", count_lasting(c, fullest),
                    c->samples->particles);
    } else {
        text_add(words, ", and no two particles are there at the same times");
    }
    return fail_with_likelihood(c->reader, words->bytes);
}

/* How many of the times are before an end of the user's span, or with `end` 1, not after it. */
static size_t count_before(const census *c, size_t end) {
    RATIONALS(time);
    size_t low = 0;
    for (size_t high = c->time_count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        numeral_value(time, c->samples, c->times[middle]);
        const int order = mpq_cmp(time, c->reader->request->span[end]);
        const bool is_before = end == 0 ? order < 0 : order <= 0;
        *(is_before ? &low : &high) = middle + is_before;
    }
    return low;
}

static bool take_given_span(period *kept, const census *c, period record) {
    const size_t first = max_size(count_before(c, 0), record.first);
    const size_t end = min_size(count_before(c, 1), record.last + 1);
    *kept = (period){first, end - 1};
    OWNED(text) words = {0};
    text_add(&words,
             first < end ? "no particle lasts through that span" : "no sample is in that span");
    return (first < end && count_lasting(c, *kept) > 0) || ask_for_span(c, &words, record);
}

static double duration(const census *c, period p) {
    return numeral_distance(c->samples, c->times[p.first], c->times[p.last]);
}

static bool take_shared_span(period *kept, const census *c, period record) {
    size_t shortest = 0;
    *kept = record;
    for (size_t k = 0; k < c->samples->particles; k++) {
        const period life = c->lives[k], least = c->lives[shortest];
        *kept = (period){max_size(kept->first, life.first), min_size(kept->last, life.last)};
        if (least.first <= least.last &&
            (life.first > life.last || life.last - life.first < least.last - least.first))
            shortest = k;
    }
    if (kept->first <= kept->last && 2 * duration(c, *kept) >= duration(c, record) * (1 - 1e-9))
        return true;
    OWNED(text) words = {0};
    text_add(&words, "the particles share under half of the record: ");
    add_particle_name(&words, c->samples, shortest);
    const bool is_seen = c->lives[shortest].first <= c->lives[shortest].last;
    text_add(&words, is_seen ? " is there only " : " is never there");
    if (is_seen)
        add_period(&words, c, c->lives[shortest]);
    return ask_for_span(c, &words, record);
}

bool choose_span(period *kept, path_reader *r, const period *lives, const numeral *times,
                 size_t time_count) {
    sample_table *t = r->samples;
    const census c = {r, t, lives, times, time_count};
    period record = NEVER;
    for (size_t k = 0; k < t->particles; k++)
        record =
            (period){min_size(record.first, lives[k].first), max_size(record.last, lives[k].last)};
    if (record.first > record.last)
        return fail_with_likelihood(r, "no row of this table has a position");
    if (!(r->request->has_span ? take_given_span : take_shared_span)(kept, &c, record))
        return false;
    const size_t count = count_lasting(&c, *kept);
    if (count >= MAX_PUNCTURES)
        return fail_at(r->in, r->place, "there must be fewer than %d particles", MAX_PUNCTURES);
    if (count < t->particles || !lasts_through(*kept, record)) {
        text_printf(&t->account, "The whole record has %zu particles, and runs ", t->particles);
        add_period(&t->account, &c, record);
        text_add(&t->account, ".\n");
    }
    if (count == t->particles)
        return true;
    text *names = memory_zeroed(count, sizeof *names);
    for (size_t k = 0, index = 0; k < t->particles; k++)
        if (lasts_through(lives[k], *kept))
            add_particle_name(&names[index++], t, k);
    rename_particles(t, names, count);
    return true;
}
