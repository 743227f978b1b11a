#include "formats/paths/sightings.h"

#include <stdio.h>
#include <string.h>

static bool is_spelt(const name *n, const char *start, size_t length) {
    return n != NULL && n->hh.keylen == length && memcmp(n->spelling, start, length) == 0;
}

/* Its `spelling` is NULL if it is new. */
static label *find_label(label_set *set, spelling written) {
    const char *start = written.start;
    const size_t length = written.length;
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

/* Where no column names the particle. */
typedef struct {
    const char *file;  /* what a particle that is alone in it is called */
    size_t restarts;   /* of the time, if the user has said that each starts a particle */
    const label *time; /* of the row before */
    size_t part;       /* of the file that it was in */
    bool take_turns;   /* the particles' rows do, at each time */
} naming;

static label *find_time(long_table *t, size_t count) {
    path_reader *r = t->reader;
    const bool is_counted = r->file.columns.time.count == 0;
    char digits[24];
    label *time = find_label(
        &t->times, is_counted
                       ? (spelling){digits, (size_t)snprintf(digits, sizeof digits, "%zu", count)}
                       : cells_in_row(r, &r->file.columns.time));
    if (time->spelling != NULL)
        return time;
    if (!(is_counted ? decimal_numeral(&time->number, r->samples, false, count, 0)
                     : read_time(&time->number, r)))
        return NULL;
    add_label(&t->times, time, r->samples);
    return time;
}

static void add_part(text *name, const char *start, size_t length) {
    text_add(name, name->length > 0 ? " " : "");
    text_append(name, start, length);
}

static void add_number(text *name, size_t number) {
    text_printf(name, "%s%zu", name->length > 0 ? " " : "", number);
}

/* Of position k in the latest row. Gives whether it is named after its file. */
static bool name_sighting(long_table *t, const naming *n, size_t k) {
    path_reader *r = t->reader;
    const path_columns *c = &r->file.columns;
    const path_source *s = &r->file.source;
    const bool is_apart = is_given(r->request, OPTION_PARTICLE);
    const bool after_file = c->particle.count == 0 && r->has_several_files &&
                            (is_apart || (c->positions.count == 1 && s->format == FORMAT_TABLE));
    const size_t part = s->at.block + n->restarts;
    text_truncate(&t->name, 0);
    text_add(&t->name, after_file ? n->file : "");
    if (c->particle.count > 0) {
        const spelling written = cells_in_row(r, &c->particle);
        add_part(&t->name, written.start, written.length);
    } else if (s->format != FORMAT_TABLE) {
        add_number(&t->name, s->at.atom);
    } else if ((c->positions.count == 1 || is_apart) && (part > 0 || !after_file)) {
        add_number(&t->name, part + 1);
    }
    if (c->positions.count > 1 && c->names != NULL)
        add_part(&t->name, c->names[k].bytes, c->names[k].length);
    else if (c->positions.count > 1)
        add_number(&t->name, k + 1);
    return after_file;
}

static label *find_particle(long_table *t, const naming *n, size_t k) {
    path_reader *r = t->reader;
    const bool is_in_cell =
        r->file.columns.particle.count > 0 && r->file.columns.positions.count == 1;
    const bool after_file = !is_in_cell && name_sighting(t, n, k);
    const spelling written = is_in_cell ? cells_in_row(r, &r->file.columns.particle)
                                        : (spelling){t->name.bytes, t->name.length};
    label *particle = find_label(&t->particles, written);
    if (particle->spelling == NULL) {
        sample_table apart = {0}; /* only a whole number is one: cell 1.1 is not cell 1.10 */
        if (after_file ||
            !read_plain_decimal(&particle->number, &apart, written.start,
                                (span){0, (uint32_t)written.length}, r->file.plain_mark) ||
            particle->number.exponent < 0)
            particle->number.form = NUMERAL_MISSING;
        particle->file = after_file ? (uint32_t)t->file_ends.count + 1 : 0;
        add_label(&t->particles, particle, r->samples);
    }
    return particle;
}

static bool read_sightings(long_table *t, naming *n) {
    path_reader *r = t->reader;
    const path_columns *c = &r->file.columns;
    const label *time = c->time.count == 0 ? NULL : find_time(t, 0);
    if (r->in->has_failed)
        return false;
    if (c->particle.count == 0 && is_given(r->request, OPTION_PARTICLE) && time != NULL &&
        n->time != NULL && r->file.source.at.block + n->restarts == n->part) {
        const int order = numeral_order(r->samples, time->number, n->time->number);
        n->take_turns |= order == 0;
        n->restarts = order <= 0 ? n->restarts + 1 : n->take_turns ? 0 : n->restarts;
    }
    n->time = time;
    n->part = r->file.source.at.block + n->restarts;
    for (size_t k = 0; k < c->positions.count; k++) {
        label *particle = find_particle(t, n, k);
        sighting *s = &t->sightings[t->count++];
        *s = (sighting){time != NULL ? time : find_time(t, ++particle->count), particle,
                        .start = r->file.source.table.cells.whole.start};
        if (!read_position(&s->x, &s->y, r, &c->positions.items[k]))
            return false;
    }
    return true;
}

static void labels_clear(label_set *set) {
    names_clear(&set->spellings);
    memory_free(set->sorted);
}

long_table *long_table_new(path_reader *r) {
    const label_set no_labels = {{.meaning_size = sizeof(label)}};
    long_table *t = memory_new(1, sizeof *t);
    *t = (long_table){r, no_labels, no_labels};
    return t;
}

bool add_sightings(long_table *t, const char *file) {
    path_reader *r = t->reader;
    const size_t most = t->count + most_rows(r) * r->file.columns.positions.count;
    if (most > t->capacity &&
        !succeeded_at(r->in, r->file.source.place,
                      most >= UINT32_MAX ? DYN_NO_MEMORY
                                         : need_memory(most + t->capacity / 2, sizeof(sighting))))
        return false;
    t->sightings = memory_reserve(t->sightings, &t->capacity, most, sizeof(sighting));
    for (naming n = {file}; next_path_row(r) && read_sightings(t, &n);)
        continue;
    add_column(&t->file_ends, t->count);
    return !r->in->has_failed;
}

void long_table_free(long_table *t) {
    labels_clear(&t->times);
    labels_clear(&t->particles);
    memory_free(t->sightings);
    memory_free(t->file_ends.items);
    memory_free(t->first_of);
    memory_free(t->lives);
    text_clear(&t->name);
    memory_free(t);
}
