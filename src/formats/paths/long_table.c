/* From sightings in any order to a row for each time. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "formats/paths/sightings.h"

/* Files keep their order, and otherwise numbers come first. */
static int compare_labels(const void *first, const void *second) {
    const label *x = *(const label *const *)first, *y = *(const label *const *)second;
    const int named = (x->number.form == NUMERAL_MISSING) - (y->number.form == NUMERAL_MISSING);
    if (x->file != y->file)
        return x->file > y->file ? 1 : -1;
    if (named != 0)
        return named;
    if (x->number.form == NUMERAL_MISSING)
        return name_order(x->spelling, y->spelling);
    if (isnormal(x->rough) && fabs(x->rough - y->rough) > fabs(x->rough) * 1e-12)
        return x->rough > y->rough ? 1 : -1;
    return numeral_order(x->samples, x->number, y->number);
}

/* Leaves one label of each rank at the start of `sorted`. */
static void rank_labels(label_set *set) {
    label **next = set->sorted = memory_new(set->count, sizeof(label *));
    for (const name *n = set->spellings.first; n != NULL; n = name_next(n))
        *next++ = n->meaning;
    qsort(set->sorted, set->count, sizeof(label *), compare_labels);
    for (size_t k = 0; k < set->count; k++) {
        label *l = set->sorted[k];
        if (k == 0 || compare_labels(&set->sorted[set->ranks - 1], &l) != 0)
            set->sorted[set->ranks++] = l;
        l->rank = (uint32_t)(set->ranks - 1);
    }
}

static void name_particles(const long_table *t) {
    sample_table *samples = t->reader->samples;
    rename_particles(samples, memory_zeroed(t->particles.ranks, sizeof(text)), t->particles.ranks);
    for (size_t k = 0; k < samples->particles; k++) {
        const label *l = t->particles.sorted[k];
        if (l->number.form != NUMERAL_MISSING && strpbrk(l->spelling, ".eE") != NULL) {
            numeral_value(t->reader->scratch, samples, l->number);
            text_integer(&samples->names[k], mpq_numref(t->reader->scratch));
        } else {
            text_add(&samples->names[k], l->spelling);
        }
    }
}

/* A simulation that is restarted writes its last frame again. */
static bool are_alike(const long_table *t, const sighting *one, const sighting *other) {
    const sample_table *samples = t->reader->samples;
    if (one->x.form == NUMERAL_MISSING || other->x.form == NUMERAL_MISSING)
        return one->x.form == other->x.form;
    return numeral_order(samples, one->x, other->x) == 0 &&
           numeral_order(samples, one->y, other->y) == 0;
}

static size_t file_of(const long_table *t, const sighting *s) {
    size_t k = 0;
    while (t->file_ends.items[k] <= (size_t)(s - t->sightings))
        k++;
    return k;
}

static bool fail_repeat(const long_table *t, const sighting *earlier, const sighting *s) {
    static const char branches[] =
        "if the track splits or merges, give each branch a name of its own";
    const path_reader *r = t->reader;
    const bool is_dump = r->file.source.format != FORMAT_TABLE,
               may_restart = is_dump || r->file.source.at.block > 0;
    advise(r->request, is_dump ? OPTION_TIME : OPTION_PARTICLE, "0");
    if (!r->has_several_files)
        return fail_at(r->in, (span){s->start, s->start},
                       "this repeats time %s for particle %s, which line %zu has already; %s%s",
                       s->time->spelling, s->particle->spelling,
                       source_line(r->in->source, earlier->start),
                       is_dump       ? "to count the frames instead, write "
                       : may_restart ? "if each of the joined files is a particle, write "
                                     : branches,
                       may_restart ? advised_call(r->request) : "");
    const path_request *q = r->request;
    const phrase one = q->quoting->brief_string(q->files[file_of(t, earlier)]),
                 other = q->quoting->brief_string(q->files[file_of(t, s)]);
    if (file_of(t, earlier) == file_of(t, s))
        return fail_at(r->in, r->place, "%s repeats time %s for particle %s; %s", one.words,
                       s->time->spelling, s->particle->spelling, branches);
    return fail_at(r->in, r->place, "%s and %s both have particle %s at time %s; %s, write %s",
                   one.words, other.words, s->particle->spelling, s->time->spelling,
                   is_dump ? "to count the frames instead"
                           : "if each file has particles of its own",
                   advised_call(r->request));
}

static bool find_lives(long_table *t) {
    t->first_of = memory_zeroed(t->particles.ranks, sizeof(uint32_t));
    for (size_t k = t->count; k > 0; k--) {
        sighting *s = &t->sightings[k - 1];
        s->next = t->first_of[s->particle->rank];
        t->goes_back |= s->next != 0 && t->sightings[s->next - 1].time->rank < s->time->rank;
        t->first_of[s->particle->rank] = (uint32_t)k;
    }
    t->lives = memory_new(t->particles.ranks, sizeof(period));
    OWNED_BLOCK const sighting **latest_at = memory_zeroed(t->times.ranks, sizeof(sighting *));
    read_context *in = t->reader->in;
    for (size_t particle = 0; particle < t->particles.ranks; particle++) {
        t->lives[particle] = NEVER;
        for (uint32_t k = t->first_of[particle];
             k != 0 && !in->has_failed && keep_reading(in, (span){0, 0});) {
            const sighting *s = &t->sightings[k - 1], *other = latest_at[s->time->rank];
            if (other != NULL && other->particle->rank == particle && !are_alike(t, other, s))
                fail_repeat(t, other, s);
            latest_at[s->time->rank] = s;
            if (s->x.form != NUMERAL_MISSING)
                period_include(&t->lives[particle], s->time->rank);
            k = s->next;
        }
    }
    return !in->has_failed;
}

static int compare_times(const void *first, const void *second) {
    const uint32_t x = (*(const sighting *const *)first)->time->rank,
                   y = (*(const sighting *const *)second)->time->rank;
    return (x > y) - (x < y);
}

static double path_length(const sample_table *samples, const sighting *const *path, size_t count) {
    double length = 0;
    for (size_t k = 1; k < count; k++)
        length +=
            hypot(numeral_roughly(samples, path[k]->x) - numeral_roughly(samples, path[k - 1]->x),
                  numeral_roughly(samples, path[k]->y) - numeral_roughly(samples, path[k - 1]->y));
    return length;
}

/* Rows may be in any order. But if sorting them by time makes the paths longer, then the time has
 * more likely started again, as a clock does at midnight. */
static void warn_of_wrapped_times(const long_table *t) {
    path_reader *r = t->reader;
    const sighting **path = NULL, *first_back = NULL;
    size_t capacity = 0, steps = 0, backwards = 0;
    double as_written = 0, as_sorted = 0;
    for (size_t particle = 0; particle < t->particles.ranks && t->goes_back && !r->in->has_failed;
         particle++) {
        size_t count = 0;
        for (uint32_t k = t->first_of[particle]; k != 0; k = t->sightings[k - 1].next) {
            const sighting *s = &t->sightings[k - 1];
            if (s->x.form == NUMERAL_MISSING)
                continue;
            steps += count > 0;
            if (count > 0 && s->time->rank < path[count - 1]->time->rank && backwards++ == 0)
                first_back = s;
            path = memory_reserve(path, &capacity, count + 1, sizeof(sighting *));
            path[count++] = s;
        }
        as_written += path_length(r->samples, path, count);
        if (count > 1)
            qsort(path, count, sizeof(sighting *), compare_times);
        as_sorted += path_length(r->samples, path, count);
        succeeded_at(r->in, r->place,
                     monitor_step(r->in->monitor, 16 * count + 4, PROGRESS_UNKNOWN));
    }
    memory_free(path);
    if (first_back == NULL || 2 * backwards > steps || as_sorted <= as_written * (1 + 1e-9))
        return;
    advise(r->request, OPTION_TIME, "0");
    caution(r->request,
            r->has_several_files ? r->place : (span){first_back->start, first_back->start},
            "the time of particle %s goes back to %s, and its rows are sorted by time, which makes "
            "the paths longer; if the "
            "time starts again, list all the columns that make it up, or to count each particle's "
            "rows instead, write %s",
            first_back->particle->spelling, first_back->time->spelling, advised_call(r->request));
}

/* There is a row for each time at which some kept particle was sampled. `kept` goes from times to
 * rows. */
static void fill_samples(const long_table *t, period *kept) {
    sample_table *samples = t->reader->samples;
    size_t *index_of = memory_zeroed(t->particles.ranks, sizeof *index_of); /* both from 1 */
    OWNED_BLOCK size_t *row_of = memory_zeroed(t->times.ranks, sizeof *row_of);
    size_t rows = 0;
    for (size_t k = 0, count = 0; k < t->particles.ranks; k++)
        index_of[k] = lasts_through(t->lives[k], *kept) ? ++count : 0;
    for (const sighting *s = t->sightings; s < t->sightings + t->count; s++) {
        if (index_of[s->particle->rank] != 0 && row_of[s->time->rank] == 0) {
            row_of[s->time->rank] = 1;
            rows++;
        }
    }
    for (size_t end = 0; end < 2; end++) { /* of a span that the user has chosen */
        size_t *row = &row_of[end == 0 ? kept->first : kept->last];
        rows += *row == 0;
        *row = 1;
    }
    if (samples_reserve(samples, rows) != DYN_OK) {
        fail_at(
            t->reader->in, t->reader->place,
            "there is not enough memory for %zu particles at each of %zu different times; round "
            "the "
            "times, so that the particles share them",
            samples->particles, rows);
    } else {
        for (size_t k = 0; k < t->times.ranks; k++) {
            if (row_of[k] != 0) {
                samples_add_row(samples)[TIME_COLUMN] = t->times.sorted[k]->number;
                row_of[k] = samples->rows;
            }
        }
        for (const sighting *s = t->sightings; s < t->sightings + t->count; s++) {
            const size_t index = index_of[s->particle->rank];
            if (index == 0)
                continue;
            numeral *cells = row_at(samples, row_of[s->time->rank] - 1);
            cells[column_of(samples, index - 1, AXIS_X)] = s->x;
            cells[column_of(samples, index - 1, AXIS_Y)] = s->y;
        }
        *kept = (period){row_of[kept->first] - 1, row_of[kept->last] - 1};
    }
    memory_free(index_of);
}

bool arrange_sightings(period *kept, long_table *t) {
    rank_labels(&t->times);
    rank_labels(&t->particles);
    name_particles(t);
    OWNED_BLOCK numeral *times = memory_new(t->times.ranks, sizeof *times);
    for (size_t k = 0; k < t->times.ranks; k++)
        times[k] = t->times.sorted[k]->number;
    if (find_lives(t))
        warn_of_wrapped_times(t);
    if (!t->reader->in->has_failed &&
        choose_period(kept, t->reader, t->lives, times, t->times.ranks))
        fill_samples(t, kept);
    return !t->reader->in->has_failed;
}
