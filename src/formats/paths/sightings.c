/* From sightings in any order, each of one particle at one time, to a row for each time. */

#include "formats/paths/reader.h"
#include "grammar/names.h"

typedef struct {
    const sample_table *samples; /* NULL until it is read */
    numeral value;
    uint32_t rank; /* among the times; 1 and 1.0 have the same */
} moment;

typedef struct {
    const char *name;
    double order;   /* by its file if it is named after one, and else by its number; then by name */
    uint32_t rank;  /* among the particles, and then among those that are kept, or UINT32_MAX */
    uint32_t count; /* of its rows, where those are its times */
} particle;

typedef struct {
    const moment *time;
    const particle *particle;
    numeral x, y;
    uint32_t mark; /* of its row; or with several files, which it is in */
} sighting;

/* Ways of writing something. In sorted rows, the next is the latest again or the one after it. */
typedef struct {
    name_table all;
    const name *latest;
} spellings;

struct sightings {
    path_reader *reader;
    spellings times, cells; /* the second mean particles */
    name_table particles;
    sighting *items;
    size_t count, capacity, frames; /* the last, of dumps so far */
};

sightings *sightings_new(path_reader *r) {
    const sightings none = {
        r, {{NULL, sizeof(moment)}}, {{NULL, sizeof(particle *)}}, {NULL, sizeof(particle)}};
    return memory_copy(&none, 1, sizeof none);
}

void sightings_free(sightings *s) {
    names_clear(&s->times.all);
    names_clear(&s->cells.all);
    names_clear(&s->particles);
    memory_free(s->items);
    memory_free(s);
}

static void *meaning_of(spellings *s, const void *start, size_t length) {
    for (size_t k = 0; k < 2 && s->latest != NULL; k++, s->latest = name_next(s->latest))
        if (s->latest->hh.keylen == length && memcmp(s->latest->spelling, start, length) == 0)
            return s->latest->meaning;
    return (s->latest = name_intern(&s->all, start, length))->meaning;
}

/* That of the latest row, or `count` if there is no column for it. */
static const moment *find_time(sightings *s, uint64_t count) {
    path_reader *r = s->reader;
    const cell c =
        count > 0 ? (cell){(char *)&count, (char *)(&count + 1)} : cell_for(r, ROLE_TIME);
    moment *m = meaning_of(&s->times, c.start, cell_length(c));
    if (m->samples == NULL && count > 0)
        m->value = numeral_of(r->samples, (decimal){.digits = count});
    else if (m->samples == NULL)
        read_time(&m->value, r);
    m->samples = r->samples;
    return m;
}

/* A whole number is one however it is written. But cell 1.1 is not cell 1.10. */
static particle *particle_named(sightings *s, text *words, size_t file) {
    INTEGERS(number);
    whole_form form = WHOLE_PLAIN;
    const bool is_whole =
        file == 0 && read_whole_number(number, &form, cell_of(words->bytes)) == NULL;
    if (is_whole && form != WHOLE_PLAIN) {
        text_truncate(words, 0);
        text_integer(words, number);
    }
    const name *n = name_intern(&s->particles, words->bytes, words->length);
    particle *p = n->meaning;
    p->name = n->spelling;
    p->order = file > 0 ? 1e100 * (double)file : is_whole ? mpz_get_d(number) : 1e99;
    return p;
}

/* Of position k in the latest row. If no column names it, `file` counts from 1, and `part` does the
 * particles in that. */
static particle *find_particle(sightings *s, size_t file, const char *stem, size_t part, size_t k) {
    path_reader *r = s->reader;
    const path_file *f = &r->file;
    const bool has_column = f->columns[ROLE_PARTICLE].count > 0, is_dump = f->dump.format != NULL;
    const size_t place[] = {file, is_dump ? f->dump.atom : part, k};
    const cell c = has_column ? cell_for(r, ROLE_PARTICLE)
                              : (cell){(char *)place, (char *)(place + COUNT_OF(place))};
    particle *unshared = NULL;
    particle **known = has_column && position_count(f) > 1
                           ? &unshared
                           : meaning_of(&s->cells, c.start, cell_length(c));
    if (*known != NULL)
        return *known;
    const bool is_apart = (position_count(f) == 1 && !is_dump) || is_given(f, ROLE_PARTICLE);
    const bool after_file = !has_column && r->request->files.count > 1 && is_apart;
    OWNED(text) words = {0}, all = {0};
    if (has_column)
        add_spelling(&words, c);
    else if (is_dump || (is_apart && (part > 1 || !after_file)))
        text_printf(&words, "%zu", place[1]);
    if (position_count(f) > 1 && f->names == NULL)
        text_printf(&words, "%s%zu", words.length > 0 ? " " : "", k + 1);
    else if (position_count(f) > 1)
        text_printf(&words, "%s%s", words.length > 0 ? " " : "", f->names[k].bytes);
    text_printf(&all, "%s%s%s", after_file ? stem : "", after_file && words.length > 0 ? " " : "",
                words.length > 0 ? words.bytes : "");
    return *known = particle_named(s, &all, after_file ? file : 0);
}

bool add_sightings(sightings *s, size_t file, const char *name) {
    path_reader *r = s->reader;
    const path_file *f = &r->file;
    const bool is_unnamed = f->columns[ROLE_PARTICLE].count == 0 && f->dump.format == NULL;
    const size_t most = s->count + most_rows(&f->table) * position_count(f);
    if (most > s->capacity &&
        !succeeded_at(r->in, f->place, need_memory(most + s->capacity / 2, sizeof(sighting))))
        return false;
    s->items = memory_reserve(s->items, &s->capacity, most, sizeof(sighting));
    /* With particle = 0, another starts where the time goes back. If it repeats, they take turns.
     */
    s->frames = is_given(f, ROLE_PARTICLE) && f->columns[ROLE_PARTICLE].count == 0 ? 0 : s->frames;
    size_t restarts = 0, headers = 0;
    bool take_turns = false;
    for (const moment *time = NULL, *before = NULL; next_path_row(r);
         before = time, headers = f->table.headers) {
        s->frames += f->dump.atom == 1;
        time = f->columns[ROLE_TIME].count == 0 ? NULL : find_time(s, 0);
        if (is_unnamed && before != NULL && headers == f->table.headers &&
            (is_given(f, ROLE_PARTICLE) || check_order(r, before->value, time->value))) {
            const int order = numeral_order(r->samples, time->value, before->value);
            take_turns |= order == 0;
            restarts = order <= 0 ? restarts + 1 : take_turns ? 0 : restarts;
        }
        for (size_t k = 0; k < position_count(f) && !r->in->has_failed; k++) {
            particle *p = find_particle(s, file + 1, name, f->table.headers + restarts + 1, k);
            sighting *next = &s->items[s->count];
            const size_t count = f->dump.format != NULL ? s->frames : ++p->count;
            *next = (sighting){time != NULL ? time : find_time(s, count), p};
            next->mark = r->request->files.count > 1
                             ? (uint32_t)file
                             : mark_of(&f->table, f->table.cells.whole).start;
            s->count += read_position(&next->x, &next->y, r, k);
        }
    }
    if (is_unnamed && HASH_COUNT(s->particles.first) == 1 && r->request->files.count == 1)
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

static void *sorted_meanings(const name_table *names, int (*compare)(const void *, const void *)) {
    void **all = memory_new(HASH_COUNT(names->first), sizeof *all), **next = all;
    for (const name *n = names->first; n != NULL; n = name_next(n))
        *next++ = n->meaning;
    qsort(all, HASH_COUNT(names->first), sizeof *all, compare);
    return all;
}

static bool fail_sighting(const path_reader *r, const sighting *at, const char *problem,
                          const char *advice) {
    OWNED(text) words = {0};
    text_printf(&words, "particle %.100s %s %s; %s", at->particle->name, problem,
                sample_time_phrase(r->samples, at->time->value).words, advice);
    const span row_mark = {at->mark, r->request->held != NULL ? ROW_IN_MEMORY : at->mark};
    if (r->request->files.count <= 1)
        return fail_at(r->in, row_mark, "%s", words.bytes);
    return fail_at(r->in, r->in->call, "in %.200s, %s; or for each file's own, particle = 0",
                   r->request->files.paths[at->mark], words.bytes);
}

/* There is a row for each time at which some particle was seen. */
static bool fill_samples(const sightings *s, const numeral *times, size_t count) {
    path_reader *r = s->reader;
    sample_table *t = r->samples;
    period *kept = &r->record.kept;
    OWNED_BLOCK size_t *row_of = memory_zeroed(count, sizeof *row_of); /* from 1 */
    row_of[kept->first] = row_of[kept->last] = 1;
    for (const sighting *at = s->items; at < s->items + s->count; at++)
        row_of[at->time->rank] = 1;
    size_t rows = 0;
    for (size_t k = 0; k < count; k++)
        row_of[k] = row_of[k] == 0 ? 0 : ++rows;
    *kept = (period){row_of[kept->first] - 1, row_of[kept->last] - 1};
    if (samples_reserve(t, rows) != DYN_OK)
        return fail_at(r->in, r->record.place,
                       "there is not enough memory for %zu particles at each of %zu "
                       "times; round the times, so that the particles share them",
                       t->particles, rows);
    for (size_t k = 0;
         k < count && keep_reading(r->in, r->record.place, t->particles, PROGRESS_UNKNOWN); k++)
        if (row_of[k] != 0)
            samples_add_row(t)[TIME_COLUMN] = times[k];
    for (const sighting *at = s->items;
         at < s->items + s->count && keep_reading(r->in, r->record.place, 1, PROGRESS_UNKNOWN);
         at++) {
        numeral *x = row_at(t, row_of[at->time->rank] - 1) + 1 + at->particle->rank,
                *y = x + t->particles;
        /* A simulation that is restarted writes its last frame again, and that does no harm. */
        if (is_known(*x) && !is_known(at->x))
            continue;
        if (is_known(*x) && (numeral_order(t, *x, at->x) != 0 || numeral_order(t, *y, at->y) != 0))
            fail_sighting(r, at, "has a second position at time",
                          r->file.dump.format != NULL
                              ? "to count the frames instead, give time = 0"
                              : "particle and time may each be a list of columns" FILTER_ADVICE);
        *x = at->x;
        *y = at->y;
    }
    return !r->in->has_failed;
}

typedef struct {
    const sighting *first_back; /* in time */
    size_t backwards;
    double length; /* of all the paths, if it was asked for */
} tour;

static tour walk(const sightings *s, bool measures) {
    const sample_table *t = s->reader->samples;
    OWNED_BLOCK const sighting **latest = memory_zeroed(t->particles, sizeof(sighting *));
    tour found = {0};
    for (const sighting *at = s->items; at < s->items + s->count; at++) {
        const sighting *from = is_known(at->x) ? latest[at->particle->rank] : NULL;
        if (from != NULL && at->time->rank < from->time->rank && found.backwards++ == 0)
            found.first_back = at;
        if (from != NULL && measures)
            found.length +=
                hypot(numeral_distance(t, from->x, at->x), numeral_distance(t, from->y, at->y));
        latest[at->particle->rank] = is_known(at->x) ? at : latest[at->particle->rank];
    }
    return found;
}

static int by_rank(const void *x, const void *y) {
    return (int)((const sighting *)x)->time->rank - (int)((const sighting *)y)->time->rank;
}

/* Rows may be in any order. But the time has started again if few go back, and sorting them does
 * not shorten the paths; or if any do on a clock that covers half of the day. */
static bool check_sorting(const sightings *s) {
    const path_reader *r = s->reader;
    const sample_table *t = r->samples;
    const tour written = walk(s, false);
    const bool is_long_day =
        r->is_clock && numeral_distance(t, *t->cells, *row_at(t, t->rows - 1)) >= 12 * 3600;
    const bool are_few = 2 * written.backwards <= s->count - t->particles && !t->is_dated;
    if (written.first_back == NULL || !(are_few || is_long_day))
        return true;
    const sighting blamed = *written.first_back;
    const double length = walk(s, true).length;
    qsort(s->items, s->count, sizeof *s->items, by_rank);
    return (!is_long_day && walk(s, true).length <= length * (1 - 1e-9)) ||
           fail_sighting(r, &blamed, "goes back to time",
                         "if a clock starts again, give time as a list with the date, or time = 0");
}

bool arrange_sightings(sightings *s) {
    path_reader *r = s->reader;
    const size_t spelt = HASH_COUNT(s->times.all.first), all = HASH_COUNT(s->particles.first);
    OWNED_BLOCK moment **moments = sorted_meanings(&s->times.all, by_time);
    OWNED_BLOCK numeral *times = memory_new(spelt, sizeof *times);
    uint32_t count = 0;
    for (size_t k = 0; k < spelt; k++) {
        if (k == 0 || by_time(&moments[k - 1], &moments[k]) != 0)
            times[count++] = moments[k]->value;
        moments[k]->rank = count - 1;
    }
    OWNED_BLOCK particle **particles = sorted_meanings(&s->particles, by_order);
    OWNED_BLOCK period *lives = periods_new(all);
    rename_particles(r->samples, memory_zeroed(all, sizeof(text)), all);
    for (uint32_t k = 0; k < all; k++) {
        text_add(&r->samples->names[k], particles[k]->name);
        particles[k]->rank = k;
    }
    for (const sighting *at = s->items; at < s->items + s->count; at++)
        if (is_known(at->x))
            period_include(&lives[at->particle->rank], at->time->rank);
    if (!choose_span(r, lives, times, count))
        return false;
    for (uint32_t k = 0, rank = 0; k < all; k++)
        particles[k]->rank = lasts_through(lives[k], r->record.kept) ? rank++ : UINT32_MAX;
    size_t kept = r->samples->particles == all ? s->count : 0;
    for (size_t k = kept; k < s->count; k++)
        if (s->items[k].particle->rank != UINT32_MAX)
            s->items[kept++] = s->items[k];
    s->count = kept;
    return fill_samples(s, times, count) && check_sorting(s);
}
