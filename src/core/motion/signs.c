#include "core/motion/signs.h"

/* A product of a few numbers between these cannot overflow or underflow. */
static const double smallest = 1e-70, largest = 1e100;

static inline estimate decimal_estimate(const motion_step *s, numeral x) {
    const double value = scaled(s, x), size = fabs(value);
    return (estimate){value,
                      size >= (double)x.digits && size < EXACT_BELOW ? 0 : size * RELATIVE_ERROR};
}

static estimate cell_estimate(const motion_step *s, size_t row, size_t column);

static estimate change_between(const motion_step *s, size_t from, size_t to, size_t column) {
    return estimate_difference(cell_estimate(s, to, column), cell_estimate(s, from, column));
}

static estimate cell_estimate(const motion_step *s, size_t row, size_t column) {
    const numeral x = row_at(s->table, row)[column];
    if (is_decimal(x))
        return decimal_estimate(s, x);
    if (x.form == NUMERAL_LONG) {
        const double value = numeral_roughly(s->table, x) * scaled(s, (numeral){1});
        return fabs(value) > smallest && fabs(value) < largest
                   ? (estimate){value, fabs(value) * RELATIVE_ERROR}
                   : UNKNOWN_ESTIMATE;
    }
    const size_t from = row_before(x), to = row_after(x);
    const estimate part = estimate_fraction(change_between(s, from, row, TIME_COLUMN),
                                            change_between(s, from, to, TIME_COLUMN));
    return estimate_sum(cell_estimate(s, from, column),
                        estimate_product(part, change_between(s, from, to, column)));
}

plane_point estimated_point(double *error, const motion_step *s, size_t particle) {
    const estimate x = cell_estimate(s, s->row, column_of(s->table, particle, AXIS_X)),
                   y = cell_estimate(s, s->row, column_of(s->table, particle, AXIS_Y));
    *error = isnan(x.error + y.error) ? INFINITY : fmax(*error, x.error + y.error);
    return (plane_point){x.value, y.value};
}

void step_go_to(motion_step *s, size_t row) {
    s->row = row;
    s->cells[AFTER] = row_at(s->table, row);
}

void step_advance(motion_step *s) {
    enum { CACHE_LINE = 64 };
    const size_t width = column_count(s->table);
    s->row++;
    s->cells[BEFORE] = s->cells[AFTER];
    s->cells[AFTER] += width;
    /* A row is read out of order, which would be one wait for memory after another. */
    for (size_t k = 0; s->row + 1 < s->table->rows && k < width; k += CACHE_LINE / sizeof(numeral))
        __builtin_prefetch(s->cells[AFTER] + width + k);
}

void step_start(motion_step *s, const sample_table *table, size_t row) {
    enum { MOST_PLACES = 15 };
    *s = (motion_step){table, row, {NULL, row_at(table, row)}};
    const int places = -table->least_exponent < MOST_PLACES ? -table->least_exponent : MOST_PLACES;
    double powers[MOST_NUMERAL_EXPONENT + MOST_PLACES + 1] = {1};
    for (size_t k = 1; k < COUNT_OF(powers); k++)
        powers[k] = 10 * powers[k - 1];
    for (int k = -MOST_NUMERAL_EXPONENT; k <= MOST_NUMERAL_EXPONENT; k++) {
        const double worth = k + places >= 0 ? powers[k + places] : 1 / powers[-k - places];
        s->worth[worth_index(NUMERAL_POSITIVE, k)] = worth;
        s->worth[worth_index(NUMERAL_NEGATIVE, k)] = -worth;
    }
    s->worth[worth_index(NUMERAL_LONG, 0)] = s->worth[worth_index(NUMERAL_BETWEEN, 0)] = NAN;
    mpq_inits(s->factors[0], s->factors[1], s->other, s->sum, NULL);
}

void motion_step_clear(motion_step *s) {
    mpq_clears(s->factors[0], s->factors[1], s->other, s->sum, NULL);
}

static size_t row_of(const motion_step *s, moment when) {
    return s->row - (when == BEFORE);
}

/* One coordinate of the vector from a pair's left particle to its right one. */
typedef struct {
    particle_pair pair;
    moment when;
    plane_axis axis;
} gap;

static estimate gap_estimate(const motion_step *s, gap g) {
    return estimate_difference(
        cell_estimate(s, row_of(s, g.when), column_of(s->table, g.pair.right, g.axis)),
        cell_estimate(s, row_of(s, g.when), column_of(s->table, g.pair.left, g.axis)));
}

/* The same, but it may give an error to what is exact. */
static inline estimate quick_gap(const motion_step *s, gap g) {
    const double left = scaled(s, s->cells[g.when][column_of(s->table, g.pair.left, g.axis)]),
                 right = scaled(s, s->cells[g.when][column_of(s->table, g.pair.right, g.axis)]);
    const estimate quick = {right - left, 2 * RELATIVE_ERROR * (fabs(left) + fabs(right))};
    return fabs(quick.value) > quick.error ? quick : gap_estimate(s, g);
}

static void gap_value(mpq_ptr result, motion_step *s, gap g) {
    cell_value(result, s->table, row_of(s, g.when), column_of(s->table, g.pair.right, g.axis));
    cell_value(s->other, s->table, row_of(s, g.when), column_of(s->table, g.pair.left, g.axis));
    mpq_sub(result, result, s->other);
}

static int gap_sign(motion_step *s, gap g) {
    const estimate rough = gap_estimate(s, g);
    if (has_sure_sign(rough))
        return estimate_sign(rough);
    gap_value(s->sum, s, g);
    return mpq_sgn(s->sum);
}

/* The sign of g0·g1 - g2·g3 + g4·g5 - ..., exactly. */
static int exact_sign_of_products(motion_step *s, const gap *gaps, size_t count) {
    mpq_set_ui(s->sum, 0, 1);
    for (size_t k = 0; k < count; k += 2) {
        gap_value(s->factors[0], s, gaps[k]);
        gap_value(s->factors[1], s, gaps[k + 1]);
        mpq_mul(s->other, s->factors[0], s->factors[1]);
        (k % 4 == 0 ? mpq_add : mpq_sub)(s->sum, s->sum, s->other);
    }
    return mpq_sgn(s->sum);
}

static int sign_of_products(motion_step *s, const gap *gaps, size_t count) {
    estimate sum = {0, 0};
    for (size_t k = 0; k < count; k += 4)
        sum = estimate_sum(
            sum, estimate_difference(
                     estimate_product(gap_estimate(s, gaps[k]), gap_estimate(s, gaps[k + 1])),
                     estimate_product(gap_estimate(s, gaps[k + 2]), gap_estimate(s, gaps[k + 3]))));
    return has_sure_sign(sum) ? estimate_sign(sum) : exact_sign_of_products(s, gaps, count);
}

int order_after(motion_step *s, particle_pair p) {
    const int sign = gap_sign(s, (gap){p, AFTER, AXIS_X});
    return sign != 0 ? sign : gap_sign(s, (gap){p, AFTER, AXIS_Y});
}

void sort_particles(motion_step *s, uint32_t *particles, uint32_t *spare, size_t count) {
    if (count < 2)
        return;
    const size_t half = count / 2;
    sort_particles(s, particles, spare, half);
    sort_particles(s, particles + half, spare, count - half);
    memcpy(spare, particles, half * sizeof *spare);
    for (size_t left = 0, right = half, k = 0; left < half; k++)
        particles[k] =
            right == count || order_after(s, (particle_pair){spare[left], particles[right]}) >= 0
                ? spare[left++]
                : particles[right++];
}

/* The cross product of the vector before with the vector after. */
int sense_of_swap(motion_step *s, particle_pair p) {
    const estimate before = quick_gap(s, (gap){p, BEFORE, AXIS_Y}),
                   after = quick_gap(s, (gap){p, AFTER, AXIS_Y});
    /* Most often one is above the other throughout. */
    if (fabs(before.value) > before.error && fabs(after.value) > after.error &&
        (before.value > 0) == (after.value > 0))
        return estimate_sign(before);
    const gap cross[] = {
        {p, BEFORE, AXIS_X}, {p, AFTER, AXIS_Y}, {p, BEFORE, AXIS_Y}, {p, AFTER, AXIS_X}};
    return sign_of_products(s, cross, COUNT_OF(cross));
}

bool will_swap(estimate *fraction, motion_step *s, particle_pair p) {
    const estimate after = quick_gap(s, (gap){p, AFTER, AXIS_X});
    if (fabs(after.value) > after.error ? after.value > 0 : order_after(s, p) > 0)
        return false;
    const estimate before = quick_gap(s, (gap){p, BEFORE, AXIS_X});
    *fraction = estimate_fraction(before, estimate_difference(before, after));
    return true;
}

/* A pair whose gap along x + εy goes from p₀ to p₁ swaps at the fraction p₀ / (p₀ - p₁). So p is
 * sooner than q if p₀q₁ - q₀p₁ > 0, and that is a quadratic in ε. */
bool swaps_sooner(motion_step *s, particle_pair p, particle_pair q) {
    static const struct {
        size_t count;
        plane_axis axes[2][2];
    } powers[] = {{1, {{AXIS_X, AXIS_X}}},
                  {2, {{AXIS_X, AXIS_Y}, {AXIS_Y, AXIS_X}}},
                  {1, {{AXIS_Y, AXIS_Y}}}};
    int sign = 0;
    for (size_t power = 0; power < COUNT_OF(powers) && sign == 0; power++) {
        gap gaps[8];
        size_t count = 0;
        for (size_t k = 0; k < powers[power].count; k++) {
            const plane_axis *axes = powers[power].axes[k];
            gaps[count++] = (gap){p, BEFORE, axes[0]};
            gaps[count++] = (gap){q, AFTER, axes[1]};
            gaps[count++] = (gap){q, BEFORE, axes[0]};
            gaps[count++] = (gap){p, AFTER, axes[1]};
        }
        sign = sign_of_products(s, gaps, count);
    }
    return sign > 0;
}

void swap_time(mpq_ptr result, motion_step *s, particle_pair p) {
    mpq_ptr before = s->factors[0], after = s->factors[1];
    for (plane_axis axis = AXIS_X; axis < AXES; axis++) { /* y, if they meet going vertically */
        gap_value(before, s, (gap){p, BEFORE, axis});
        gap_value(after, s, (gap){p, AFTER, axis});
        if (!mpq_equal(before, after))
            break;
    }
    mpq_sub(after, before, after);
    mpq_div(result, before, after);
    cell_value(before, s->table, row_of(s, BEFORE), TIME_COLUMN);
    cell_value(after, s->table, row_of(s, AFTER), TIME_COLUMN);
    mpq_sub(after, after, before);
    mpq_mul(result, result, after);
    mpq_add(result, result, before);
}
