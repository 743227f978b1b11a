/* Trajectories to and from a client's arrays. */
#include "lang/embedding/services.h"
#include "lang/operations/motion.h"

void decimal_value(mpq_ptr result, decimal x) {
    scaled_digits(result, x.negative, x.digits, x.exponent);
}

static numeral numeral_of(sample_table *t, decimal x) {
    numeral result;
    if (decimal_numeral(&result, t, x.negative, x.digits, x.exponent))
        return result;
    mpq_t exact;
    mpq_init(exact);
    decimal_value(exact, x);
    result = exact_numeral(t, exact);
    mpq_clear(exact);
    return result;
}

value *take_samples(interpreter *in, size_t samples, size_t particles, sample_source *next,
                    void *data) {
    const span nowhere = {0, 0};
    if (samples == 0 || samples > UINT32_MAX || particles == 0 || particles >= MAX_PUNCTURES)
        return fail(in, nowhere,
                    "trajectories need a sample, and from 1 to %d particles; but these have %zu "
                    "samples of %zu",
                    MAX_PUNCTURES - 1, samples, particles);
    sample_table *t = samples_new(particles);
    decimal *numbers = memory_zeroed(column_count(t), sizeof *numbers);
    for (bool going = succeeded(in, nowhere, samples_reserve(t, samples));
         going && t->rows < samples;) {
        next(data, t->rows, numbers);
        numeral *cells = samples_add_row(t);
        for (size_t k = 0; k < column_count(t); k++)
            cells[k] = numeral_of(t, numbers[k]);
        in->monitor.work += 16 * particles;
        going =
            keep_going(in, nowhere) &&
            (t->rows == 1 ||
             numeral_order(t, cells[TIME_COLUMN], row_at(t, t->rows - 2)[TIME_COLUMN]) > 0 ||
             fail(in, nowhere, "times must increase, but that of sample %zu does not", t->rows));
    }
    memory_free(numbers);
    return trajectories_result(in, t);
}

bool value_sample(const value *paths, size_t sample, decimal *numbers) {
    const numeral *cells = row_at(paths->paths.table, paths->paths.first + sample);
    for (size_t k = 0; k < column_count(paths->paths.table); k++) {
        if (!is_decimal(cells[k]))
            return false;
        numbers[k] =
            (decimal){cells[k].form == NUMERAL_NEGATIVE, cells[k].digits, cells[k].exponent};
    }
    return true;
}
