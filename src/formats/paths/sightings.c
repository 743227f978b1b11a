/* From sightings in any order, each of one particle at one time, to a row for each time. */
#include <stdio.h>
#include <stdlib.h>

#include "formats/paths/reader.h"
#include "grammar/names.h"

typedef struct {
    const sample_table *samples;
    numeral value;
    uint32_t rank;     /* among the times; 1 and 1.0 have the same */
    periodic_box *box; /* of its frame in a dump, or NULL */
} moment;

typedef struct {
    const char *name;
    double order;   /* its file's, if it is named after one; or else its number, or infinity */
    uint32_t rank;  /* among the particles, and then among those that are kept, or UINT32_MAX */
    uint32_t count; /* of its rows, where those are its times */
} particle;

typedef struct {
    const moment *time;
    const particle *particle;
    numeral x, y;
    uint32_t mark; /* of its row */
} sighting;

/* Ways of writing something. In sorted rows, the next is the latest again or the one after it. */
typedef struct {
    name_table all;
    const name *latest;
} spellings;

struct sightings {
    path_reader *reader;
    spellings times, cells; /* the second mean particles, by way of `particles` */
    name_table particles;
    sighting *items;
    size_t count, capacity;
    column_list file_ends; /* how many there were after each file */
};

sightings *sightings_new(path_reader *r) {
    const sightings none = {r,
                            {{.meaning_size = sizeof(moment)}},
                            {{.meaning_size = sizeof(particle *)}},
                            {.meaning_size = sizeof(particle)}};
    return memory_copy(&none, 1, sizeof none);
}

void sightings_free(sightings *s) {
    for (const name *n = s->times.all.first; n != NULL; n = name_next(n))
        memory_free(((moment *)n->meaning)->box);
    names_clear(&s->times.all);
    names_clear(&s->cells.all);
    names_clear(&s->particles);
    column_list_clear(&s->file_ends);
    memory_free(s->items);
    memory_free(s);
}

static bool is_spelt(const name *n, cell c) {
    return n != NULL && cells_equal((cell){n->spelling, n->spelling + n->hh.keylen}, c);
}

static void *meaning_of(spellings *s, cell c) {
    if (!is_spelt(s->latest, c)) {
        const name *next = s->latest == NULL ? NULL : name_next(s->latest);
        s->latest = is_spelt(next, c) ? next : name_intern(&s->all, c.start, cell_length(c));
    }
    return s->latest->meaning;
}

/* That of the latest row, or `count` if there is no column for it. NULL after an error. */
static const moment *find_time(sightings *s, uint32_t count) {
    path_reader *r = s->reader;
    char digits[16];
    if (count > 0)
        snprintf(digits, sizeof digits, "%u", count);
    moment *m = meaning_of(&s->times, count > 0 ? cell_of(digits) : cell_for(r, ROLE_TIME));
    if (m->samples != NULL)
        return m;
    m->samples = r->samples;
    if (count > 0)
        m->value = numeral_of(r->samples, (decimal){.digits = count});
    else
        read_time(&m->value, r);
    if (r->needs_box) {
        const periodic_box box = box_of_frame(r);
        m->box = memory_copy(&box, 1, sizeof box);
    }
    return r->in->has_failed ? NULL : m;
}

/* A whole number is one however it is written. But cell 1.1 is not cell 1.10. */
static particle *particle_named(sightings *s, text *words, size_t file) {
    decimal number = {0};
    const bool is_number =
        file == 0 && read_short_decimal(&number, cell_of(words->bytes), s->reader->marks.usual);
    for (; number.exponent < 0 && number.digits % 10 == 0; number.exponent++)
        number.digits /= 10;
    const bool is_whole = is_number && 0 <= number.exponent && number.exponent < BRIEF_DIGITS;
    RATIONALS(exact);
    if (is_whole)
        decimal_value(exact, number);
    if (is_whole && !is_only(cell_of(words->bytes), "0123456789")) {
        text_truncate(words, 0);
        text_integer(words, mpq_numref(exact));
    }
    const name *n = name_intern(&s->particles, words->bytes, words->length);
    particle *p = n->meaning;
    p->name = n->spelling;
    p->order = file > 0 ? 1e100 * (double)file : is_whole ? mpq_get_d(exact) : 1e99;
    return p;
}

/* Where no column names the particle. */
typedef struct {
    size_t file;        /* from 1 */
    const char *name;   /* of a particle that is alone in it */
    const moment *time; /* of the row before */
    size_t restarts;    /* of the time, if the user has said that each starts a particle */
    size_t headers;     /* at the row before */
    bool take_turns;    /* the particles' rows do, at each time */
} naming;

static void add_part(text *words, const char *part, size_t number) {
    text_add(words, words->length > 0 ? " " : "");
    if (part != NULL)
        text_add(words, part);
    else
        text_printf(words, "%zu", number);
}

/* Of position k in the latest row. */
static particle *find_particle(sightings *s, const naming *n, size_t k) {
    path_reader *r = s->reader;
    const path_file *f = &r->file;
    const bool has_column = f->columns[ROLE_PARTICLE].count > 0, is_dump = f->dump.format != NULL;
    const size_t part = is_dump ? f->dump.atom : f->table.headers + n->restarts + 1;
    const size_t place[] = {n->file, part, k};
    const cell key = has_column
                         ? cell_for(r, ROLE_PARTICLE)
                         : (cell){(const char *)place, (const char *)(place + COUNT_OF(place))};
    particle *unshared = NULL;
    particle **known = has_column && position_count(f) > 1 ? &unshared : meaning_of(&s->cells, key);
    if (*known != NULL)
        return *known;
    const bool is_alone = position_count(f) == 1 && !is_dump, is_apart = is_given(f, ROLE_PARTICLE);
    const bool after_file = !has_column && r->request->file_count > 1 && (is_alone || is_apart);
    OWNED(text) words = {0};
    text_add(&words, after_file ? n->name : "");
    if (has_column)
        add_spelling(&words, key);
    else if (is_dump || ((is_alone || is_apart) && (part > 1 || !after_file)))
        add_part(&words, NULL, part);
    if (position_count(f) > 1)
        add_part(&words, f->names != NULL ? f->names[k].bytes : NULL, k + 1);
    return *known = particle_named(s, &words, after_file ? n->file : 0);
}

/* With no column for the particle, the time must go on, unless it is to start another. */
static bool follow_time(naming *n, const moment *time, path_reader *r) {
    const path_file *f = &r->file;
    const bool goes_on = time != NULL && n->time != NULL && n->headers == f->table.headers &&
                         f->columns[ROLE_PARTICLE].count == 0 && f->dump.format == NULL;
    const int order = goes_on ? numeral_order(r->samples, time->value, n->time->value) : 1;
    if (order <= 0 && !is_given(f, ROLE_PARTICLE))
        return fail_order(r, order, n->time->value);
    n->take_turns |= order == 0;
    n->restarts = order <= 0 ? n->restarts + 1 : n->take_turns && goes_on ? 0 : n->restarts;
    n->time = time;
    n->headers = f->table.headers;
    return true;
}

bool add_sightings(sightings *s, size_t file, const char *name) {
    path_reader *r = s->reader;
    const path_file *f = &r->file;
    const size_t most = s->count + most_rows(r) * position_count(f);
    if (most > s->capacity &&
        !succeeded_at(r->in, f->place, need_memory(most + s->capacity / 2, sizeof(sighting))))
        return false;
    s->items = memory_reserve(s->items, &s->capacity, most, sizeof(sighting));
    for (naming n = {file + 1, name}; next_path_row(r);) {
        const moment *time = f->columns[ROLE_TIME].count == 0 ? NULL : find_time(s, 0);
        for (size_t k = 0;
             k < position_count(f) && !r->in->has_failed && (k > 0 || follow_time(&n, time, r));
             k++) {
            particle *p = find_particle(s, &n, k);
            sighting *next = &s->items[s->count];
            *next = (sighting){time != NULL ? time : find_time(s, ++p->count), p,
                               .mark = row_mark(&f->table)};
            s->count += read_position(&next->x, &next->y, r, k) && is_known(next->x);
        }
    }
    add_column(&s->file_ends, s->count);
    if (HASH_COUNT(s->particles.first) == 1 && r->request->file_count == 1 &&
        f->columns[ROLE_PARTICLE].count == 0 && f->dump.format == NULL)
        ((particle *)s->particles.first->meaning)->name = name;
    return !r->in->has_failed;
}

static int by_time(const void *first, const void *second) {
    const moment *x = *(moment *const *)first, *y = *(moment *const *)second;
    return numeral_order(x->samples, x->value, y->value);
}

static int by_order(const void *first, const void *second) {
    const particle *x = *(particle *const *)first, *y = *(particle *const *)second;
    return x->order != y->order ? (x->order > y->order) - (x->order < y->order)
                                : name_order(x->name, y->name);
}

static void **sorted_meanings(const name_table *names, int (*compare)(const void *, const void *)) {
    void **all = memory_new(HASH_COUNT(names->first), sizeof *all), **next = all;
    for (const name *n = names->first; n != NULL; n = name_next(n))
        *next++ = n->meaning;
    qsort(all, HASH_COUNT(names->first), sizeof *all, compare);
    return all;
}

static bool fail_sighting(const sightings *s, const sighting *at, const char *problem,
                          const char *advice) {
    const path_reader *r = s->reader;
    OWNED(text) words = {0};
    size_t file = 0;
    while (s->file_ends.items[file] <= (size_t)(at - s->items))
        file++;
    if (r->request->file_count > 1)
        text_printf(&words, "in %.200s, ", r->request->files[file]);
    text_printf(&words, "particle %.100s %s %s; %s", at->particle->name, problem,
                sample_time_phrase(r->samples, at->time->value).words, advice);
    return r->request->file_count > 1 ? fail_at(r->in, r->place, "%s", words.bytes)
                                      : fail_row(&r->file.table, at->mark, words.bytes);
}

/* A simulation that is restarted writes its last frame again, and that does no harm. */
static bool place_sighting(const sightings *s, const sighting *at, numeral *cells) {
    const path_reader *r = s->reader;
    numeral *x = cells + column_of(r->samples, at->particle->rank, AXIS_X),
            *y = x + r->samples->particles;
    if (is_known(*x) &&
        (numeral_order(r->samples, *x, at->x) != 0 || numeral_order(r->samples, *y, at->y) != 0))
        return fail_sighting(
            s, at, "has a second position at time",
            r->is_dump ? "to count the frames instead, give time = 0"
            : r->request->file_count > 1
                ? "if each file has particles of its own, give particle = 0"
                : "if other columns help to tell the particle or the time, give them all in a "
                  "list" FILTER_ADVICE);
    *x = at->x;
    *y = at->y;
    return true;
}

/* There is a row for each time at which some kept particle was seen. `kept` goes from times to
 * rows. */
static bool fill_samples(const sightings *s, period *kept, moment *const *times, size_t count) {
    path_reader *r = s->reader;
    sample_table *t = r->samples;
    OWNED_BLOCK size_t *row_of = memory_zeroed(count, sizeof *row_of); /* from 1 */
    row_of[kept->first] = row_of[kept->last] = 1;
    for (const sighting *at = s->items; at < s->items + s->count; at++)
        row_of[at->time->rank] |= at->particle->rank != UINT32_MAX;
    size_t rows = 0;
    for (size_t k = 0; k < count; k++)
        row_of[k] = row_of[k] == 0 ? 0 : ++rows;
    if (samples_reserve(t, rows) != DYN_OK)
        return fail_at(r->in, r->place,
                       "there is not enough memory for %zu particles at each of %zu different "
                       "times; round the times, so that the particles share them",
                       t->particles, rows);
    r->boxes = r->needs_box ? memory_zeroed(rows, sizeof *r->boxes) : NULL;
    for (size_t k = 0; k < count && keep_reading(r->in, r->place, t->particles, PROGRESS_UNKNOWN);
         k++) {
        if (row_of[k] != 0 && r->boxes != NULL && times[k]->box != NULL)
            r->boxes[t->rows] = *times[k]->box;
        if (row_of[k] != 0)
            samples_add_row(t)[TIME_COLUMN] = times[k]->value;
    }
    for (const sighting *at = s->items;
         at < s->items + s->count && keep_reading(r->in, r->place, 1, PROGRESS_UNKNOWN); at++)
        if (at->particle->rank != UINT32_MAX)
            place_sighting(s, at, row_at(t, row_of[at->time->rank] - 1));
    *kept = (period){row_of[kept->first] - 1, row_of[kept->last] - 1};
    return !r->in->has_failed;
}

/* Adds the step to (x, y) from `latest`, which is NaN at first. */
static void walk(double *length, double latest[AXES], const sample_table *t, numeral x, numeral y) {
    const double now[AXES] = {numeral_roughly(t, x), numeral_roughly(t, y)};
    *length += isnan(latest[0]) ? 0 : hypot(now[0] - latest[0], now[1] - latest[1]);
    memcpy(latest, now, sizeof now);
}

/* Rows may be in any order. But if few go back, and sorting them makes the paths longer, then the
 * time has started again, as a clock does at midnight. */
static bool check_order(const sightings *s) {
    const sample_table *t = s->reader->samples;
    OWNED_BLOCK uint32_t *ranks = memory_zeroed(t->particles, sizeof *ranks);
    const sighting *first_back = NULL;
    size_t steps = 0, backwards = 0;
    for (const sighting *at = s->items; at < s->items + s->count; at++) {
        if (at->particle->rank == UINT32_MAX)
            continue;
        steps++;
        if (at->time->rank < ranks[at->particle->rank] && backwards++ == 0)
            first_back = at;
        ranks[at->particle->rank] = at->time->rank;
    }
    if (backwards == 0 || 2 * backwards > steps - t->particles || t->is_dated)
        return true;
    OWNED_BLOCK double(*latest)[AXES] = memory_new(2 * t->particles, sizeof *latest);
    for (size_t k = 0; k < 2 * t->particles; k++)
        latest[k][0] = NAN;
    double as_written = 0, as_sorted = 0;
    for (const sighting *at = s->items; at < s->items + s->count; at++)
        if (at->particle->rank != UINT32_MAX)
            walk(&as_written, latest[t->particles + at->particle->rank], t, at->x, at->y);
    for (const numeral *x = t->cells + 1; x < row_at(t, t->rows); x += column_count(t))
        for (size_t k = 0; k < t->particles; k++)
            if (is_known(x[k]))
                walk(&as_sorted, latest[k], t, x[k], x[k + t->particles]);
    return as_sorted <= as_written * (1 + 1e-9) ||
           fail_sighting(
               s, first_back, "goes back to time",
               "sorting by time would make the paths longer, so it may start again, as a "
               "clock does; give all its columns in a list, or time = 0 to count the rows");
}

bool arrange_sightings(period *kept, sightings *s) {
    path_reader *r = s->reader;
    OWNED_BLOCK moment **moments = (moment **)sorted_meanings(&s->times.all, by_time);
    OWNED_BLOCK numeral *times = memory_new(HASH_COUNT(s->times.all.first), sizeof *times);
    size_t count = 0;
    for (size_t k = 0; k < HASH_COUNT(s->times.all.first); k++) {
        moment *m = moments[k];
        if (k == 0 || by_time(&moments[count - 1], &m) != 0) {
            moments[count] = m;
            times[count++] = m->value;
        }
        m->rank = (uint32_t)count - 1;
    }
    const size_t all = HASH_COUNT(s->particles.first);
    OWNED_BLOCK particle **particles = (particle **)sorted_meanings(&s->particles, by_order);
    OWNED_BLOCK period *lives = memory_new(all, sizeof *lives);
    rename_particles(r->samples, memory_zeroed(all, sizeof(text)), all);
    for (size_t k = 0; k < all; k++) {
        text_add(&r->samples->names[k], particles[k]->name);
        particles[k]->rank = (uint32_t)k;
        lives[k] = NEVER;
    }
    for (const sighting *at = s->items; at < s->items + s->count; at++)
        period_include(&lives[at->particle->rank], at->time->rank);
    if (!choose_span(kept, r, lives, times, count))
        return false;
    for (uint32_t k = 0, rank = 0; k < all; k++)
        particles[k]->rank = lasts_through(lives[k], *kept) ? rank++ : UINT32_MAX;
    return fill_samples(s, kept, moments, count) && check_order(s);
}
