#include "formats/paths/period.h"

typedef struct {
    const path_reader *reader;
    const sample_table *samples;
    const period *lives;
    const numeral *times;
    size_t time_count;
    period kept;
} census;

/* With each first time in turn, `ending` counts the particles that are already there, by their
 * last.
 */
static bool find_best_period(census *c, read_context *in) {
    OWNED_BLOCK size_t *ending = memory_zeroed(c->time_count, sizeof *ending);
    size_t *latest_born = memory_zeroed(c->time_count, sizeof *latest_born); /* chains, from 1 */
    OWNED_BLOCK size_t *born_before = memory_new(c->samples->particles, sizeof *born_before);
    for (size_t k = 0; k < c->samples->particles; k++) {
        if (c->lives[k].first < c->time_count) {
            born_before[k] = latest_born[c->lives[k].first];
            latest_born[c->lives[k].first] = k + 1;
        }
    }
    double best = 0;
    size_t most = 0, horizon = 0;
    for (size_t first = 0; first < c->time_count && !in->has_failed; first++) {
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
        succeeded_at(in, (span){0, 0},
                     monitor_step(in->monitor, (horizon - first) / 8 + 1, PROGRESS_UNKNOWN));
    }
    memory_free(latest_born);
    return best > 0 || most == c->samples->particles;
}

static void add_period(text *out, const census *c, period p) {
    if (p.first > p.last)
        text_add(out, "never");
    else if (p.first == p.last)
        text_printf(out, "at %s", time_snippet(c->reader, c->times[p.first]).words);
    else
        text_printf(out, "from %s to %s", time_snippet(c->reader, c->times[p.first]).words,
                    time_snippet(c->reader, c->times[p.last]).words);
}

static void add_particles(text *out, const census *c, bool kept, size_t count) {
    enum { MOST_NAMED = 20 };
    text_add(out, count == 1 ? "particle " : "particles ");
    const size_t named = min_size(count, MOST_NAMED);
    /* Those that were there for part of the span come first, since another span might keep them. */
    for (size_t turn = 0, index = 0; index < named; turn++) {
        const size_t k = turn % c->samples->particles;
        const bool overlaps =
            c->lives[k].first <= c->kept.last && c->kept.first <= c->lives[k].last;
        if (lasts_through(c->lives[k], c->kept) != kept || overlaps != (turn == k))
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

static void advise_span(const census *c, path_request *q) {
    const numeral ends[] = {c->times[c->kept.first], c->times[c->kept.last]};
    sample_table as_written = {.long_numbers = c->samples->long_numbers,
                               .is_dated = c->samples->is_dated};
    RATIONALS(time);
    for (size_t end = 0; end < 2; end++) {
        numeral_value(time, c->samples, ends[end]);
        /* A date is written to the second. */
        as_written.is_dated &= mpz_cmp_ui(mpq_denref(time), 1) == 0;
    }
    const char *quote = as_written.is_dated ? "\"" : "";
    advise(q, OPTION_SPAN, "[%s%s%s, %s%s%s]", quote,
           q->quoting->brief_time(&as_written, ends[0]).words, quote, quote,
           q->quoting->brief_time(&as_written, ends[1]).words, quote);
}

static void tell_of_dropping(const census *c, const path_reader *r, size_t count) {
    const size_t dropped = c->samples->particles - count;
    const period ends[] = {{0, c->kept.first - 1}, {c->kept.last + 1, c->time_count - 1}};
    const bool is_cut[] = {c->kept.first > 0, c->kept.last + 1 < c->time_count};
    const bool is_asked = is_given(r->request, OPTION_SPAN);
    if (dropped == 0 && !is_cut[0] && !is_cut[1])
        return;
    OWNED(text) words = {0};
    text_add(&words, "kept ");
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
        if (is_asked)
            continue;
        size_t k = 0;
        while (!lasts_through(c->lives[k], c->kept) ||
               (end == 0 ? c->lives[k].first != c->kept.first : c->lives[k].last != c->kept.last))
            k++;
        text_add(&words, end == 0 ? ", before particle " : ", after particle ");
        add_particle_name(&words, c->samples, k);
        text_add(&words, end == 0 ? " starts" : " ends");
    }
    if (is_asked) {
        text_printf(&r->request->account, "For the span that was asked, dyn %s.\n", words.bytes);
    } else {
        advise_span(c, r->request);
        caution(r->request, r->place,
                "not every particle is there throughout; %s; for another choice, change the times "
                "in %s",
                words.bytes, advised_call(r->request));
    }
}

static size_t count_lasting(const census *c) {
    size_t count = 0;
    for (size_t k = 0; k < c->samples->particles; k++)
        count += lasts_through(c->lives[k], c->kept);
    return count;
}

/* How many of the times are before an end of the user's span, or with `end` 1, not after it. */
static size_t count_before(const census *c, const path_request *q, size_t end) {
    mpq_srcptr bound = q->span[end];
    RATIONALS(time);
    size_t low = 0;
    for (size_t high = c->time_count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        numeral_value(time, c->samples, c->times[middle]);
        const bool is_before = end == 0 ? mpq_cmp(time, bound) < 0 : mpq_cmp(time, bound) <= 0;
        *(is_before ? &low : &high) = middle + is_before;
    }
    return low;
}

static bool take_given_span(census *c, const path_reader *r) {
    const size_t first = count_before(c, r->request, 0), end = count_before(c, r->request, 1);
    c->kept = (period){first, end - 1};
    if (first < end && count_lasting(c) > 0)
        return true;
    OWNED(text) record = {0};
    add_period(&record, c, (period){0, c->time_count - 1});
    const bool has_other = find_best_period(c, r->in);
    if (has_other)
        advise_span(c, r->request);
    if (!r->in->has_failed)
        fail_at(r->in, r->place, "no %s that span, and the record runs %s%s%s",
                first < end ? "particle lasts through" : "sample is in", record.bytes,
                has_other ? "; the most is kept by " : "",
                has_other ? advised_call(r->request) : "");
    return false;
}

bool choose_period(period *kept, path_reader *r, const period *lives, const numeral *times,
                   size_t time_count) {
    census c = {r, r->samples, lives, times, time_count};
    if (time_count == 0)
        return fail_at(r->in, r->place, "this table has no row with a time");
    const bool found =
        is_given(r->request, OPTION_SPAN) ? take_given_span(&c, r) : find_best_period(&c, r->in);
    if (r->in->has_failed)
        return false;
    if (!found)
        return fail_at(r->in, r->place,
                       "no two particles have positions over the same span of time");
    const size_t count = count_lasting(&c);
    if (count >= MAX_PUNCTURES)
        return fail_at(r->in, r->place, "there must be fewer than %d particles", MAX_PUNCTURES);
    tell_of_dropping(&c, r, count);
    text *names = memory_zeroed(count, sizeof *names);
    for (size_t k = 0, index = 0; k < r->samples->particles; k++)
        if (lasts_through(lives[k], c.kept))
            add_particle_name(&names[index++], r->samples, k);
    rename_particles(r->samples, names, count);
    *kept = c.kept;
    return true;
}
