#include "formats/paths/layouts.h"

static bool read_row_time(numeral *time, path_reader *r) {
    sample_table *t = r->samples;
    if (r->file.columns.time.count == 0)
        return decimal_numeral(time, t, false, t->rows, 0);
    if (!read_time(time, r))
        return false;
    if (t->rows == 1)
        return true;
    const numeral before = row_at(t, t->rows - 2)[TIME_COLUMN];
    const int order = numeral_order(t, *time, before);
    if (order > 0)
        return true;
    const bool may_be_long = t->particles == 1;
    advise(r->request, may_be_long ? OPTION_PARTICLE : OPTION_TIME, "0");
    return fail_at(r->in, cell_in_row(&r->file.source, r->file.columns.time.items[0]),
                   "times must increase, but this %s %s; %s, write %s",
                   order == 0 ? "repeats" : "goes back from", time_snippet(r, before).words,
                   may_be_long ? "if this row is of another particle, and no column says so"
                               : "to count the rows instead",
                   advised_call(r->request));
}

/* A first row 0,1,2,3,4. */
static void warn_of_column_numbers(const path_reader *r) {
    const sample_table *t = r->samples;
    bool counts = !r->file.source.has_names;
    for (size_t k = 0; k < column_count(t) && counts; k++)
        counts = numeral_roughly(t, row_at(t, 0)[written_column(t, k)]) == (double)k;
    if (counts)
        caution(r->request, r->file.source.table.cells.whole,
                "this row is read as a sample; if it is pandas' column numbers, save with "
                "header=False");
}

static bool read_rows(path_reader *r, period *lives) {
    sample_table *t = r->samples;
    if (!succeeded_at(r->in, r->place, samples_reserve(t, most_rows(r))))
        return false;
    while (next_path_row(r)) {
        numeral *cells = samples_add_row(t);
        if (!read_row_time(&cells[TIME_COLUMN], r))
            return false;
        numeral *x = cells + column_of(t, 0, AXIS_X), *y = cells + column_of(t, 0, AXIS_Y);
        for (size_t k = 0; k < t->particles; k++) {
            if (!read_position(&x[k], &y[k], r, &r->file.columns.positions.items[k]))
                return false;
            if (x[k].form != NUMERAL_MISSING)
                period_include(&lives[k], t->rows - 1);
        }
        if (t->rows == 1)
            warn_of_column_numbers(r);
    }
    return !r->in->has_failed;
}

static void drop_columns(sample_table *t, const period *lives, size_t particles, period kept) {
    const numeral *from = t->cells;
    numeral *to = t->cells;
    for (size_t row = 0; row < t->rows; row++) {
        *to++ = *from++;
        for (size_t k = 0; k < AXES * particles; k++, from++)
            if (lasts_through(lives[k % particles], kept))
                *to++ = *from;
    }
}

bool read_wide_table(period *kept, path_reader *r) {
    sample_table *t = r->samples;
    const size_t particles = r->file.columns.positions.count;
    rename_particles(t, r->file.columns.names, particles);
    r->file.columns.names = NULL;
    OWNED_BLOCK period *lives = memory_new(particles, sizeof *lives);
    for (size_t k = 0; k < particles; k++)
        lives[k] = NEVER;
    if (read_rows(r, lives)) {
        OWNED_BLOCK numeral *times = memory_new(t->rows, sizeof *times);
        for (size_t row = 0; row < t->rows; row++)
            times[row] = row_at(t, row)[TIME_COLUMN];
        if (choose_period(kept, r, lives, times, t->rows) && t->particles < particles)
            drop_columns(t, lives, particles, *kept);
    }
    return !r->in->has_failed;
}
