#include "formats/paths/columns/survey.h"

#include <math.h>
#include <stdlib.h>

#include "formats/paths/source/decimals.h"
#include "grammar/names.h"

enum { MOST_ROWS = 20000, MOST_CELLS = 1000000, FEWEST_ROWS = 8 };

void survey_clear(survey *v) {
    for (size_t k = 0; v->columns != NULL && k < v->source->width; k++) {
        memory_free(v->columns[k].values);
        memory_free(v->columns[k].codes);
    }
    memory_free(v->columns);
    memory_free(v->cells);
    memory_free(v->blocks);
}

static void read_rows(survey *v) {
    path_source *s = v->source;
    const size_t most = min_size(MOST_ROWS, max_size(FEWEST_ROWS, MOST_CELLS / s->width));
    size_t capacity = 0;
    v->columns = memory_zeroed(s->width, sizeof *v->columns);
    v->blocks = memory_new(most, sizeof *v->blocks);
    const bookmark start = start_looking_ahead(s);
    for (; v->rows < most && next_source_row(s); v->rows++) {
        v->cells = memory_reserve(v->cells, &capacity, (v->rows + 1) * s->width, sizeof(span));
        for (size_t k = 0; k < s->width; k++)
            v->cells[v->rows * s->width + k] = cell_in_row(s, k);
        v->blocks[v->rows] = s->at.block;
    }
    stop_looking_ahead(s, start);
}

/* Dates whose day and month are in doubt are read in whichever way they can be. */
static double rough_value(column_facts *f, mpq_ptr x, const path_request *q, const char *bytes,
                          span where) {
    numeral plain;
    sample_table apart = {0};
    if (read_plain_decimal(&plain, &apart, bytes, where, '.')) {
        f->numbers++;
        f->fractions += plain.exponent < 0;
        return numeral_roughly(&apart, plain);
    }
    const unsigned marks = number_marks(bytes, where);
    const unsigned mark = marks != WITH_EITHER ? marks : q->mark != 0 ? q->mark : WITH_POINT;
    if (mark != 0 && read_number(x, bytes, where, mark) == NULL) {
        f->numbers++;
        f->fractions += mpz_cmp_ui(mpq_denref(x), 1) != 0;
    } else if (read_date(x, bytes, where, q->dates) || read_date(x, bytes, where, DATES_DMY) ||
               read_date(x, bytes, where, DATES_MDY)) {
        f->dates++;
        f->clocks += holds(bytes, where, ':');
    } else if (read_clock(x, bytes, where, true)) {
        f->clocks++;
    } else {
        return NAN;
    }
    return mpq_get_d(x);
}

const column_facts *facts_of_column(survey *v, size_t k) {
    if (v->columns == NULL)
        read_rows(v);
    column_facts *f = &v->columns[k];
    if (f->values != NULL)
        return f;
    f->values = memory_new(v->rows + 1, sizeof *f->values);
    f->codes = memory_zeroed(v->rows + 1, sizeof *f->codes);
    const char *bytes = v->source->table.lines.bytes;
    name_table spellings = {.meaning_size = sizeof(uint32_t)};
    double low = INFINITY, high = -INFINITY;
    RATIONALS(x);
    for (size_t row = 0; row < v->rows; row++) {
        const span where = v->cells[row * v->source->width + k];
        f->values[row] = NAN;
        if (where.start == where.end || is_missing(bytes, where))
            continue;
        uint32_t *code =
            name_intern(&spellings, bytes + where.start, where.end - where.start)->meaning;
        f->codes[row] = *code = *code != 0 ? *code : (uint32_t)++f->distinct;
        f->filled++;
        f->values[row] = rough_value(f, x, v->source->request, bytes, where);
        low = fmin(low, f->values[row]);
        high = fmax(high, f->values[row]);
    }
    f->range = high > low ? high - low : 0;
    names_clear(&spellings);
    return f;
}

typedef struct {
    uint64_t particle;
    double first, second; /* keys */
    size_t row;
} entry;

static int compare_entries(const void *one, const void *other) {
    const entry *x = one, *y = other;
    if (x->particle != y->particle)
        return x->particle > y->particle ? 1 : -1;
    if (x->first != y->first)
        return x->first > y->first ? 1 : -1;
    if (x->second != y->second)
        return x->second > y->second ? 1 : -1;
    return (x->row > y->row) - (x->row < y->row);
}

/* The rows that have a particle and a time, sorted by both. `second` breaks ties, or is NULL. */
static entry *sorted_rows(size_t *count, survey *v, column_set particle, column_set time,
                          const double *second) {
    if (v->columns == NULL)
        read_rows(v);
    const column_facts *particles[MOST_JOINED], *times[MOST_JOINED];
    for (size_t k = 0; k < particle.count; k++)
        particles[k] = facts_of_column(v, particle.items[k]);
    for (size_t k = 0; k < time.count; k++)
        times[k] = facts_of_column(v, time.items[k]);
    entry *entries = memory_new(v->rows + 1, sizeof *entries);
    *count = 0;
    for (size_t row = 0; row < v->rows; row++) {
        entry e = {particle.count == 0 ? v->blocks[row] : 0, 0, second == NULL ? 0 : second[row],
                   row};
        bool is_named = true;
        for (size_t k = 0; k < particle.count; k++) {
            e.particle = e.particle * (MOST_ROWS + 1) + particles[k]->codes[row];
            is_named &= particles[k]->codes[row] != 0;
        }
        for (size_t k = 0; k < time.count; k++)
            e.first = e.first * (times[k]->clocks > 0 ? 1 : fmax(100, 10 * times[k]->range)) +
                      times[k]->values[row];
        if (is_named && !isnan(e.first) && !isnan(e.second))
            entries[(*count)++] = e;
    }
    qsort(entries, *count, sizeof *entries, compare_entries);
    return entries;
}

timing timing_of(survey *v, column_set particle, column_set time) {
    size_t count = 0;
    OWNED_BLOCK entry *e = sorted_rows(&count, v, particle, time, NULL);
    timing found = {count > 0, false, count > 0};
    for (size_t k = 1; k < count; k++) {
        const bool is_same = e[k].particle == e[k - 1].particle;
        found.repeats |= is_same && e[k].first == e[k - 1].first;
        found.increases &= !is_same || e[k].row > e[k - 1].row;
    }
    found.increases &= !found.repeats;
    return found;
}

bool agree_in_order(survey *v, size_t first, size_t second) {
    size_t count = 0;
    OWNED_BLOCK entry *e = sorted_rows(&count, v, only_column(NO_COLUMN), only_column(first),
                                       facts_of_column(v, second)->values);
    bool agree = true;
    for (size_t k = 1; k < count; k++)
        agree &= e[k].particle != e[k - 1].particle || e[k].second >= e[k - 1].second;
    return agree;
}

/* Codes are given out in the order of the rows. */
bool agree_in_grouping(survey *v, size_t first, size_t second) {
    const uint32_t *one = facts_of_column(v, first)->codes,
                   *other = facts_of_column(v, second)->codes;
    size_t row = 0;
    while (row < v->rows && one[row] == other[row])
        row++;
    return row == v->rows;
}

double mean_step(survey *v, size_t particle, column_set time, size_t x_column, size_t y_column) {
    const double *x = facts_of_column(v, x_column)->values,
                 *y = facts_of_column(v, y_column)->values;
    size_t count = 0, steps = 0;
    OWNED_BLOCK entry *e = sorted_rows(&count, v, only_column(particle), time, NULL);
    double total = 0;
    for (size_t k = 1; k < count; k++) {
        const double step = hypot(x[e[k].row] - x[e[k - 1].row], y[e[k].row] - y[e[k - 1].row]);
        if (e[k].particle == e[k - 1].particle && !isnan(step)) {
            total += step;
            steps++;
        }
    }
    return steps == 0 ? INFINITY : total / (double)steps;
}

bool is_rate_of(survey *v, size_t rate, size_t column, size_t time) {
    enum { MOST_STEPS = 500, CHANGE_PER_ERROR = 5 };
    const double *r = facts_of_column(v, rate)->values, *x = facts_of_column(v, column)->values,
                 *t = facts_of_column(v, time)->values;
    double change = 0, error = 0;
    for (size_t k = 1; k < min_size(v->rows, MOST_STEPS); k++) {
        change += fabs(x[k] - x[k - 1]);
        error += fabs(x[k] - x[k - 1] - (r[k] + r[k - 1]) / 2 * (t[k] - t[k - 1]));
    }
    return CHANGE_PER_ERROR * error < change;
}
