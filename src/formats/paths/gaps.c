#include "formats/paths/gaps.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_GAPS_TOLD = 5 };

static const double long_step = 1.5; /* times the usual one */

typedef struct {
    const path_reader *reader;
    const sample_table *samples;
    period kept;
    double *times, *steps; /* since the first row, roughly; and scratch */
    size_t gaps;
} gap_search;

static numeral x_at(const gap_search *s, size_t row, size_t particle) {
    return row_at(s->samples, row)[column_of(s->samples, particle, AXIS_X)];
}

static phrase time_at(const gap_search *s, size_t row) {
    return time_snippet(s->reader, row_at(s->samples, row)[TIME_COLUMN]);
}

static const char *name_at(const gap_search *s, size_t particle) {
    return s->samples->names[particle].bytes;
}

static int compare_steps(const void *x, const void *y) {
    const double first = *(const double *)x, second = *(const double *)y;
    return (first > second) - (first < second);
}

static double median_step(const gap_search *s, size_t count) {
    qsort(s->steps, count, sizeof(double), compare_steps);
    return s->steps[(count - 1) / 2];
}

/* The next row in which the particle has a position, or the number of rows. */
static size_t next_known(const gap_search *s, size_t particle, size_t row) {
    while (row < s->samples->rows && x_at(s, row, particle).form == NUMERAL_MISSING)
        row++;
    return row;
}

/* A particle that is only sampled less often than the others has no gaps, unless the times are
 * frames.
 */
static void find_gaps_of(gap_search *s, size_t particle) {
    const size_t rows = s->samples->rows, first = next_known(s, particle, 0);
    size_t count = 0;
    for (size_t from = first, to = 0; (to = next_known(s, particle, from + 1)) < rows; from = to)
        s->steps[count++] = s->times[to] - s->times[from];
    const double usual = count == 0 ? 0 : median_step(s, count);
    for (size_t from = first, to = 0; (to = next_known(s, particle, from + 1)) < rows; from = to) {
        uint64_t place = 0;
        for (size_t row = from + 1; row < to && place == 0; row++)
            place = x_at(s, row, particle).digits;
        const bool skips_rows = to > from + 1;
        const bool is_long =
            (skips_rows && s->reader->is_frame) ||
            (s->times[to] - s->times[from] > long_step * usual &&
             (skips_rows || !is_whole_row(s->samples, from) || !is_whole_row(s->samples, to)));
        if ((place == 0 && !is_long) || to <= s->kept.first || from >= s->kept.last ||
            ++s->gaps > MOST_GAPS_TOLD)
            continue;
        caution(
            s->reader->request,
            place == 0 || s->reader->has_several_files
                ? s->reader->place
                : (span){(uint32_t)(place - 1), (uint32_t)(place - 1)},
            "particle %s has a gap; it is kept, and taken to go straight from time %s to time %s",
            name_at(s, particle), time_at(s, from).words, time_at(s, to).words);
    }
}

/* Among samples that are otherwise evenly spaced. */
static void find_pauses(gap_search *s) {
    const size_t count = s->kept.last - s->kept.first;
    const double *times = s->times + s->kept.first;
    for (size_t k = 0; k < count; k++)
        s->steps[k] = times[k + 1] - times[k];
    const double usual = count == 0 ? 0 : median_step(s, count);
    size_t even = 0;
    for (size_t k = 0; k < count; k++)
        even += fabs(s->steps[k] - usual) < usual / 10;
    for (size_t k = 0, row = s->kept.first; k < count && 4 * even >= 3 * count; k++, row++)
        if (times[k + 1] - times[k] > long_step * usual && is_whole_row(s->samples, row) &&
            is_whole_row(s->samples, row + 1) && ++s->gaps <= MOST_GAPS_TOLD)
            caution(s->reader->request, s->reader->place,
                    "the samples have a gap; every particle is kept, and taken to go straight from "
                    "time %s to time %s",
                    time_at(s, row).words, time_at(s, row + 1).words);
}

static void find_long_ways_round(const gap_search *s) {
    for (size_t k = 0; k < s->samples->particles; k++) {
        for (size_t from = next_known(s, k, 0), to = 0;
             (to = next_known(s, k, from + 1)) < s->samples->rows; from = to) {
            if (to <= s->kept.first || from >= s->kept.last ||
                fabs(numeral_roughly(s->samples, x_at(s, to, k)) -
                     numeral_roughly(s->samples, x_at(s, from, k))) <= 180)
                continue;
            caution(
                s->reader->request, s->reader->place,
                "the longitude of particle %s jumps by over 180 at time %s, and it is taken to go "
                "the long way round; if it only passed the edge of the map, add 360 to the "
                "longitudes on one side",
                name_at(s, k), time_at(s, to).words);
            return;
        }
    }
}

void describe_jumps(text *out, const sample_table *t, jumps found, const char *time) {
    text_add(out, "particle ");
    add_particle_name(out, t, found.particle);
    text_printf(out, " jumps from one side to the other in %c at time %s", "xy"[found.axis], time);
    if (found.count > 1)
        text_printf(out, ", in one of %zu such jumps", found.count);
    text_add(out, ", and is taken to pass all that lies between; if it wraps round a periodic box, "
                  "unwrap the positions, and if it was lost there, write NaN");
}

static void find_wrapping(const path_reader *r, period kept) {
    const trajectories paths = {r->samples, kept.first, kept.last - kept.first + 1};
    jumps found;
    if (!succeeded_at(r->in, r->place, find_jumps(&found, paths, r->in->monitor)) ||
        found.count == 0)
        return;
    OWNED(text) words = {0};
    describe_jumps(&words, r->samples, found,
                   time_snippet(r, row_at(r->samples, found.row)[TIME_COLUMN]).words);
    caution(r->request, r->place, "%s", words.bytes);
}

void warn_of_gaps(const path_reader *r, period kept) {
    const sample_table *t = r->samples;
    gap_search s = {r, t, kept, memory_new(t->rows, sizeof(double)),
                    memory_new(t->rows, sizeof(double))};
    bool is_patchy = false;
    RATIONALS(start, since);
    cell_value(start, t, 0, TIME_COLUMN);
    for (size_t row = 0; row < t->rows; row++) {
        cell_value(since, t, row, TIME_COLUMN);
        mpq_sub(since, since, start);
        s.times[row] = mpq_get_d(since);
        is_patchy = is_patchy || !is_whole_row(t, row);
    }
    for (size_t k = 0; is_patchy && k < t->particles && keep_reading(r->in, r->place); k++)
        find_gaps_of(&s, k);
    find_pauses(&s);
    if (s.gaps > MOST_GAPS_TOLD)
        caution(r->request, r->place,
                "there are %zu gaps in all, and each is bridged by a straight line", s.gaps);
    if (r->is_longitude)
        find_long_ways_round(&s);
    else
        find_wrapping(r, kept);
    memory_free(s.times);
    memory_free(s.steps);
}
