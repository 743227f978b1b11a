#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "grammar/names.h"
#include "lang/files/paths/layouts.h"

/* One way of writing a time or a particle. 1 and 1.0 get the same rank. */
typedef struct {
    const sample_table *samples;
    const char *spelling;
    numeral number; /* missing, for a particle with a name */
    double rough;
    uint32_t rank;
} label;

typedef struct {
    name_table spellings;
    const name *latest; /* in sorted rows, the next is this again or the one after it */
    label **sorted;
    size_t count, ranks;
} label_set;

typedef struct {
    const label *time, *particle;
    numeral x, y;
    uint32_t start; /* of its row */
    uint32_t next;  /* of the same particle, from 1 */
} sighting;

typedef struct {
    path_reader *reader;
    label_set times, particles;
    sighting *sightings;
    size_t count;
    uint32_t *first_of; /* each particle, from 1 */
    period *lives;
} long_table;

static bool is_spelt(const name *n, const char *start, size_t length) {
    return n != NULL && n->hh.keylen == length && memcmp(n->spelling, start, length) == 0;
}

/* Its `spelling` is NULL if it is new. */
static label *find_label(label_set *set, const path_reader *r, size_t column) {
    const span where = cell_in_row(r, column);
    const char *start = r->table.lines.bytes + where.start;
    const size_t length = where.end - where.start;
    if (!is_spelt(set->latest, start, length)) {
        const name *next = set->latest == NULL ? NULL : name_next(set->latest);
        set->latest =
            is_spelt(next, start, length) ? next : name_intern(&set->spellings, start, length);
    }
    return set->latest->meaning;
}

static void add_label(label_set *set, label *l, const sample_table *samples) {
    l->samples = samples;
    l->spelling = set->latest->spelling;
    l->rough = l->number.form == NUMERAL_MISSING ? 0 : numeral_roughly(samples, l->number);
    set->count++;
}

static bool read_sighting(long_table *t) {
    path_reader *r = t->reader;
    label *time = find_label(&t->times, r, r->columns.time);
    if (time->spelling == NULL) {
        if (!read_time(&time->number, r))
            return false;
        add_label(&t->times, time, r->samples);
    }
    label *particle = find_label(&t->particles, r, r->columns.particle);
    if (particle->spelling == NULL) {
        sample_table apart = {0}; /* only a whole number is one: cell 1.1 is not cell 1.10 */
        if (!read_plain_decimal(&particle->number, &apart, r->table.lines.bytes,
                                cell_in_row(r, r->columns.particle), r->plain_mark) ||
            particle->number.exponent < 0)
            particle->number.form = NUMERAL_MISSING;
        add_label(&t->particles, particle, r->samples);
    }
    sighting *s = &t->sightings[t->count++];
    *s = (sighting){time, particle, .start = r->table.cells.whole.start};
    return read_position(&s->x, &s->y, r, r->columns.positions[0]);
}

/* Numbers come first. */
static int compare_labels(const void *first, const void *second) {
    const label *x = *(const label *const *)first, *y = *(const label *const *)second;
    const int named = (x->number.form == NUMERAL_MISSING) - (y->number.form == NUMERAL_MISSING);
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
    samples->particles = t->particles.ranks;
    samples->names = memory_zeroed(samples->particles, sizeof(text));
    for (size_t k = 0; k < samples->particles; k++) {
        const label *l = t->particles.sorted[k];
        if (l->number.form != NUMERAL_MISSING && strpbrk(l->spelling, ".eE") != NULL)
            text_printf(&samples->names[k], "%.0f", l->rough);
        else
            text_add(&samples->names[k], l->spelling);
    }
}

static bool fail_repeat(const long_table *t, const sighting *earlier, const sighting *s) {
    interpreter *in = t->reader->in;
    return fail(
        in, (span){s->start, s->start},
        "this repeats time %s for particle %s, which line %zu has already; if the track splits or "
        "merges, give each branch a name of its own",
        s->time->spelling, s->particle->spelling, source_line(in->source, earlier->start));
}

static bool find_lives(long_table *t) {
    t->first_of = memory_zeroed(t->particles.ranks, sizeof(uint32_t));
    for (size_t k = t->count; k > 0; k--) {
        sighting *s = &t->sightings[k - 1];
        s->next = t->first_of[s->particle->rank];
        t->first_of[s->particle->rank] = (uint32_t)k;
    }
    t->lives = memory_new(t->particles.ranks, sizeof(period));
    const sighting **latest_at = memory_zeroed(t->times.ranks, sizeof(sighting *));
    interpreter *in = t->reader->in;
    for (size_t particle = 0; particle < t->particles.ranks; particle++) {
        t->lives[particle] = NEVER;
        for (uint32_t k = t->first_of[particle];
             k != 0 && in->flow == FLOW_NORMAL && keep_going(in, (span){0, 0});) {
            const sighting *s = &t->sightings[k - 1], *other = latest_at[s->time->rank];
            if (other != NULL && other->particle->rank == particle)
                fail_repeat(t, other, s);
            latest_at[s->time->rank] = s;
            if (s->x.form != NUMERAL_MISSING)
                period_include(&t->lives[particle], s->time->rank);
            k = s->next;
        }
    }
    memory_free(latest_at);
    return in->flow == FLOW_NORMAL;
}

/* There is a row for each time at which some kept particle was sampled. `kept` goes from times to
 * rows. */
static void fill_samples(const long_table *t, period *kept) {
    sample_table *samples = t->reader->samples;
    size_t *index_of = memory_zeroed(t->particles.ranks, sizeof *index_of); /* both from 1 */
    size_t *row_of = memory_zeroed(t->times.ranks, sizeof *row_of), rows = 0;
    for (size_t k = 0, count = 0; k < t->particles.ranks; k++)
        index_of[k] = lasts_through(t->lives[k], *kept) ? ++count : 0;
    for (const sighting *s = t->sightings; s < t->sightings + t->count; s++) {
        if (index_of[s->particle->rank] != 0 && row_of[s->time->rank] == 0) {
            row_of[s->time->rank] = 1;
            rows++;
        }
    }
    if (samples_reserve(samples, rows) != DYN_OK) {
        fail(t->reader->in, t->reader->table.header.whole,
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
    memory_free(row_of);
    memory_free(index_of);
}

static void arrange(long_table *t, period *kept) {
    rank_labels(&t->times);
    rank_labels(&t->particles);
    name_particles(t);
    numeral *times = memory_new(t->times.ranks, sizeof *times);
    for (size_t k = 0; k < t->times.ranks; k++)
        times[k] = t->times.sorted[k]->number;
    if (find_lives(t) && choose_period(kept, t->reader, t->lives, times, t->times.ranks))
        fill_samples(t, kept);
    memory_free(times);
}

static void labels_clear(label_set *set) {
    names_clear(&set->spellings);
    memory_free(set->sorted);
}

bool read_long_table(period *kept, path_reader *r) {
    const size_t most = most_rows(r);
    if (!succeeded(r->in, r->table.header.whole, memory_room(most, sizeof(sighting))))
        return false;
    const label_set no_labels = {{.meaning_size = sizeof(label)}};
    long_table t = {r, no_labels, no_labels, memory_new(most, sizeof(sighting))};
    while (next_path_row(r) && read_sighting(&t))
        continue;
    if (r->in->flow == FLOW_NORMAL)
        arrange(&t, kept);
    labels_clear(&t.times);
    labels_clear(&t.particles);
    memory_free(t.sightings);
    memory_free(t.first_of);
    memory_free(t.lives);
    return r->in->flow == FLOW_NORMAL;
}
