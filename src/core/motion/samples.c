#include "core/motion/samples.h"

#include <math.h>

sample_table *samples_new(size_t particles) {
    sample_table *t = memory_new(1, sizeof *t);
    *t = (sample_table){.references = 1, .particles = particles};
    return t;
}

void samples_release(sample_table *t) {
    if (t == NULL || --t->references > 0)
        return;
    for (size_t k = 0; k < t->long_count; k++)
        mpq_clear(&t->long_numbers[k]);
    rename_particles(t, NULL, 0);
    text_clear(&t->account);
    memory_free(t->long_numbers);
    memory_free(t->cells);
    memory_free(t);
}

dyn_status samples_reserve(sample_table *t, size_t rows) {
    TRY(need_memory(rows, column_count(t) * sizeof(numeral)));
    t->cells = memory_new(rows, column_count(t) * sizeof(numeral));
    return DYN_OK;
}

numeral *samples_add_row(sample_table *t) {
    numeral *cells = row_at(t, t->rows++);
    for (size_t k = 0, count = column_count(t); k < count; k++)
        cells[k] = (numeral){.form = NUMERAL_MISSING};
    return cells;
}

bool decimal_numeral(numeral *result, sample_table *t, bool negative, uint64_t digits,
                     long exponent) {
    if (digits == 0) {
        *result = (numeral){0};
        return true;
    }
    for (; digits % 10 == 0; digits /= 10)
        exponent++;
    if (exponent < -MOST_NUMERAL_EXPONENT || exponent > MOST_NUMERAL_EXPONENT)
        return false;
    *result = (numeral){digits, (int8_t)exponent, negative ? NUMERAL_NEGATIVE : NUMERAL_POSITIVE};
    t->least_exponent = exponent < t->least_exponent ? (int)exponent : t->least_exponent;
    return true;
}

static bool fits_as_decimal(numeral *result, sample_table *t, mpq_srcptr x) {
    enum { MOST_BITS = 4 * (MOST_NUMERAL_DIGITS + MOST_NUMERAL_EXPONENT) };
    if (mpz_sizeinbase(mpq_numref(x), 2) > MOST_BITS)
        return false;
    INTEGERS(digits);
    mpz_ui_pow_ui(digits, 10, MOST_NUMERAL_EXPONENT);
    bool fits = mpz_divisible_p(digits, mpq_denref(x));
    if (fits) {
        mpz_divexact(digits, digits, mpq_denref(x));
        mpz_mul(digits, digits, mpq_numref(x));
        const mp_limb_t limb = 10;
        mpz_t ten;
        const long zeros = (long)mpz_remove(digits, digits, mpz_roinit_n(ten, &limb, 1));
        uint64_t word = 0;
        fits = mpz_sizeinbase(digits, 2) <= 64 &&
               mpz_export(&word, NULL, 1, sizeof word, 0, 0, digits) != NULL &&
               decimal_numeral(result, t, mpq_sgn(x) < 0, word, zeros - MOST_NUMERAL_EXPONENT);
    }
    return fits;
}

numeral exact_numeral(sample_table *t, mpq_srcptr x) {
    numeral result;
    if (fits_as_decimal(&result, t, x))
        return result;
    t->long_numbers =
        memory_reserve(t->long_numbers, &t->long_capacity, t->long_count + 1, sizeof(mpq_t));
    mpq_init(&t->long_numbers[t->long_count]);
    mpq_set(&t->long_numbers[t->long_count], x);
    return (numeral){t->long_count++, 0, NUMERAL_LONG};
}

numeral numeral_of(sample_table *t, decimal x) {
    numeral result;
    if (decimal_numeral(&result, t, x.negative, x.digits, x.exponent))
        return result;
    RATIONALS(exact);
    decimal_value(exact, x);
    return exact_numeral(t, exact);
}

bool is_whole_row(const sample_table *t, size_t row) {
    const numeral *x = row_at(t, row) + column_of(t, 0, AXIS_X);
    size_t k = 0;
    while (k < t->particles && x[k].form != NUMERAL_MISSING)
        k++;
    return k == t->particles;
}

void interpolate_missing(sample_table *t) {
    size_t *known = memory_zeroed(column_count(t), sizeof *known); /* the latest row, from 1 */
    for (size_t row = 0; row < t->rows; row++) {
        for (size_t column = 1; column < column_count(t); column++) {
            if (row_at(t, row)[column].form == NUMERAL_MISSING)
                continue;
            for (size_t k = known[column]; 0 < k && k < row; k++)
                row_at(t, k)[column] =
                    (numeral){(uint64_t)(known[column] - 1) << 32 | row, 0, NUMERAL_BETWEEN};
            known[column] = row + 1;
        }
    }
    memory_free(known);
}

void numeral_value(mpq_ptr result, const sample_table *t, numeral x) {
    if (x.form == NUMERAL_LONG)
        mpq_set(result, &t->long_numbers[x.digits]);
    else
        decimal_value(result, decimal_of(x));
}

double numeral_roughly(const sample_table *t, numeral x) {
    if (x.form == NUMERAL_LONG)
        return mpq_get_d(&t->long_numbers[x.digits]);
    return (x.form == NUMERAL_NEGATIVE ? -1 : 1) * (double)x.digits * pow(10, x.exponent);
}

int numeral_order(const sample_table *t, numeral x, numeral y) {
    if (is_decimal(x) && is_decimal(y)) {
        const double low = numeral_roughly(t, x), gap = numeral_roughly(t, y) - low;
        if (fabs(gap) > 1e-9 * fabs(low))
            return gap > 0 ? -1 : 1;
    }
    RATIONALS(first, second);
    numeral_value(first, t, x);
    numeral_value(second, t, y);
    const int order = mpq_cmp(first, second);
    return order;
}

/* From the sample before to the one in `row`. */
static void change_since(mpq_ptr result, mpq_ptr scratch, const sample_table *t, numeral between,
                         size_t row, size_t column) {
    numeral_value(result, t, row_at(t, row)[column]);
    numeral_value(scratch, t, row_at(t, row_before(between))[column]);
    mpq_sub(result, result, scratch);
}

void cell_value(mpq_ptr result, const sample_table *t, size_t row, size_t column) {
    const numeral x = row_at(t, row)[column];
    if (x.form != NUMERAL_BETWEEN) {
        numeral_value(result, t, x);
        return;
    }
    RATIONALS(change, start);
    change_since(result, start, t, x, row, TIME_COLUMN);
    change_since(change, start, t, x, row_after(x), TIME_COLUMN);
    mpq_div(result, result, change);
    change_since(change, start, t, x, row_after(x), column);
    mpq_mul(result, result, change);
    mpq_add(result, result, start);
}

double cell_roughly(const sample_table *t, size_t row, size_t column) {
    if (row_at(t, row)[column].form != NUMERAL_BETWEEN)
        return numeral_roughly(t, row_at(t, row)[column]);
    RATIONALS(exact);
    cell_value(exact, t, row, column);
    const double rough = mpq_get_d(exact);
    return rough;
}

void nearest_positions(double *positions, const sample_table *t, size_t row) {
    decimal_scales scales = {0};
    RATIONALS(exact);
    for (size_t k = 0; k < AXES * t->particles; k++) {
        const size_t column = written_column(t, k + 1);
        const numeral x = row_at(t, row)[column];
        if (!is_decimal(x))
            cell_value(exact, t, row, column);
        positions[k] =
            is_decimal(x) ? decimal_as_double(&scales, decimal_of(x)) : fraction_as_double(exact);
    }
}

void rename_particles(sample_table *t, text *names, size_t particles) {
    for (size_t k = 0; t->names != NULL && k < t->particles; k++)
        text_clear(&t->names[k]);
    memory_free(t->names);
    t->names = names;
    t->particles = particles;
}

void add_particle_name(text *out, const sample_table *t, size_t particle) {
    if (t->names == NULL)
        text_printf(out, "%zu", particle + 1);
    else
        text_add(out, t->names[particle].bytes);
}

dyn_status trajectories_equal(bool *equal, trajectories x, trajectories y, dyn_monitor *monitor) {
    *equal = x.count == y.count && x.table->particles == y.table->particles;
    RATIONALS(first, second);
    for (size_t row = 0; row < x.count && *equal; row++) {
        for (size_t column = 0; column < column_count(x.table) && *equal; column++) {
            const numeral p = row_at(x.table, x.first + row)[column],
                          q = row_at(y.table, y.first + row)[column];
            if (is_decimal(p) && is_decimal(q)) {
                *equal = p.digits == q.digits && p.exponent == q.exponent && p.form == q.form;
                continue;
            }
            cell_value(first, x.table, x.first + row, column);
            cell_value(second, y.table, y.first + row, column);
            *equal = mpq_equal(first, second);
        }
        TRY(monitor_step(monitor, column_count(x.table), (double)row / (double)x.count));
    }
    return DYN_OK;
}
