#include "core/motion/copies.h"

static dyn_status start_copy(sample_table **result, trajectories paths, const size_t *chosen,
                             size_t count, size_t rows) {
    sample_table *t = *result = samples_new(count);
    t->is_dated = paths.table->is_dated;
    text_append(&t->account, paths.table->account.bytes, paths.table->account.length);
    t->names = memory_zeroed(count, sizeof(text));
    for (size_t k = 0; k < count; k++)
        add_particle_name(&t->names[k], paths.table, chosen == NULL ? k : chosen[k]);
    return samples_reserve(t, rows);
}

static numeral copy_cell(sample_table *t, const sample_table *from, size_t row, size_t column) {
    numeral x = row_at(from, row)[column];
    if (is_decimal(x) && decimal_numeral(&x, t, x.form == NUMERAL_NEGATIVE, x.digits, x.exponent))
        return x;
    RATIONALS(exact);
    cell_value(exact, from, row, column);
    x = exact_numeral(t, exact);
    return x;
}

static numeral *copy_row(sample_table *t, const sample_table *from, size_t row,
                         const size_t *chosen) {
    numeral *cells = samples_add_row(t);
    cells[TIME_COLUMN] = copy_cell(t, from, row, TIME_COLUMN);
    for (plane_axis axis = AXIS_X; axis < AXES; axis++)
        for (size_t k = 0; k < t->particles; k++)
            cells[column_of(t, k, axis)] =
                copy_cell(t, from, row, column_of(from, chosen == NULL ? k : chosen[k], axis));
    return cells;
}

dyn_status copy_particles(sample_table **result, trajectories paths, const size_t *chosen,
                          size_t count, dyn_monitor *monitor) {
    TRY(start_copy(result, paths, chosen, count, paths.count));
    for (size_t k = 0; k < paths.count; k++) {
        copy_row(*result, paths.table, paths.first + k, chosen);
        TRY(monitor_step(monitor, 4 * count, (double)k / (double)paths.count));
    }
    return DYN_OK;
}

dyn_status copy_alternate_samples(sample_table **result, trajectories paths, dyn_monitor *monitor) {
    TRY(start_copy(result, paths, NULL, paths.table->particles, paths.count / 2 + 1));
    for (size_t k = 0; k <= paths.count; k += 2) {
        copy_row(*result, paths.table, paths.first + min_size(k, paths.count - 1), NULL);
        TRY(monitor_step(monitor, 4 * paths.table->particles, PROGRESS_UNKNOWN));
    }
    return DYN_OK;
}

dyn_status subdivide_steps(sample_table **result, trajectories paths, size_t parts,
                           dyn_monitor *monitor) {
    TRY(start_copy(result, paths, NULL, paths.table->particles, (paths.count - 1) * parts + 1));
    RATIONALS(time, step, count);
    mpq_set_ui(count, parts, 1);
    for (size_t row = paths.first; row + 1 < paths.first + paths.count; row++) {
        copy_row(*result, paths.table, row, NULL);
        cell_value(time, paths.table, row, TIME_COLUMN);
        cell_value(step, paths.table, row + 1, TIME_COLUMN);
        mpq_sub(step, step, time);
        mpq_div(step, step, count);
        for (size_t k = 1; k < parts; k++) {
            mpq_add(time, time, step);
            samples_add_row(*result)[TIME_COLUMN] = exact_numeral(*result, time);
        }
        TRY(monitor_step(monitor, 4 * parts * paths.table->particles, PROGRESS_UNKNOWN));
    }
    copy_row(*result, paths.table, paths.first + paths.count - 1, NULL);
    interpolate_missing(*result);
    return DYN_OK;
}

typedef struct {
    trajectories paths;
    sample_table *copy;
    skipped_collisions *skipped;
} skipping;

static void copy_unless_met(void *data, size_t sample, const uint32_t *particle_at,
                            const bool *meets_next) {
    const skipping *s = data;
    sample_table *t = s->copy;
    numeral *cells = copy_row(t, s->paths.table, s->paths.first + sample, NULL);
    size_t met = 0;
    for (size_t j = 0; j < t->particles; j++) {
        if (!meets_next[j] && (j == 0 || !meets_next[j - 1]))
            continue;
        if (met++ == 0 && s->skipped->samples++ == 0) {
            s->skipped->first_sample = sample;
            s->skipped->first_pair = (particle_pair){particle_at[j], particle_at[j + 1]};
        }
        for (plane_axis axis = AXIS_X; axis < AXES; axis++)
            cells[column_of(t, particle_at[j], axis)] = (numeral){.form = NUMERAL_MISSING};
    }
    t->rows -= met == t->particles;
}

dyn_status skip_collisions(sample_table **result, skipped_collisions *skipped, trajectories paths,
                           dyn_monitor *monitor) {
    *skipped = (skipped_collisions){0};
    TRY(start_copy(result, paths, NULL, paths.table->particles, paths.count));
    TRY(visit_orders(copy_unless_met, &(skipping){paths, *result, skipped}, paths, monitor));
    interpolate_missing(*result);
    for (size_t row = 0; row < (*result)->rows; row++)
        if (is_whole_row(*result, row) && skipped->count++ == 0)
            skipped->first = row;
    return DYN_OK;
}
