/* Trajectories to and from a client's arrays. */
#include "lang/embedding/services.h"
#include "lang/operations/motion.h"

value *take_samples(interpreter *in, size_t samples, size_t particles, sample_source *next,
                    void *data) {
    const span nowhere = {0, 0};
    if (samples == 0 || samples > UINT32_MAX || particles == 0 || particles >= MAX_PUNCTURES)
        return fail(in, nowhere,
                    "trajectories need a sample, and from 1 to %d particles; but these have %zu "
                    "samples of %zu",
                    MAX_PUNCTURES - 1, samples, particles);
    sample_table *t = samples_new(particles);
    OWNED_BLOCK decimal *numbers = memory_zeroed(column_count(t), sizeof *numbers);
    for (bool going = succeeded(in, nowhere, samples_reserve(t, samples));
         going && t->rows < samples;) {
        next(data, t->rows, numbers);
        numeral *cells = samples_add_row(t);
        for (size_t k = 0; k < column_count(t); k++)
            cells[k] = numeral_of(t, numbers[k]);
        monitor_count(&in->monitor, 16 * particles);
        going =
            keep_going(in, nowhere) &&
            (t->rows == 1 ||
             numeral_order(t, cells[TIME_COLUMN], row_at(t, t->rows - 2)[TIME_COLUMN]) > 0 ||
             fail(in, nowhere, "times must increase, but that of sample %zu does not", t->rows));
    }
    return trajectories_result(in, t);
}

bool value_sample(const value *paths, size_t sample, decimal *numbers) {
    const numeral *cells = row_at(paths->paths.table, paths->paths.first + sample);
    for (size_t k = 0; k < column_count(paths->paths.table); k++) {
        if (!is_decimal(cells[k]))
            return false;
        numbers[k] = decimal_of(cells[k]);
    }
    return true;
}

size_t value_doubles_count(const value *paths) {
    return paths->paths.count * column_count(paths->paths.table);
}

void value_doubles(const value *paths, double *numbers) {
    const sample_table *t = paths->paths.table;
    decimal_scales scales = {0};
    for (size_t k = 0; k < paths->paths.count; k++)
        nearest_doubles(numbers + k * column_count(t), &scales, t, paths->paths.first + k, 0);
}
