/* Trajectories from lists, and how much they mix. */
#include <math.h>

#include "core/braids/act.h"
#include "core/curves/lengths.h"
#include "lang/builtins/arguments.h"
#include "lang/operations/indexing.h"
#include "lang/operations/lists.h"
#include "lang/operations/motion.h"
#include "lang/operations/reals.h"

enum { DIGITS_KEPT_OF_A_REAL = 18 };

static bool check_rows(const call *c) {
    const value *rows = c->arguments[0];
    if (rows->count == 0)
        return fail_argument(c, 0, "trajectories need at least one row [t, x1, y1, ...]");
    if (!check_items(c, 0, KIND_LIST))
        return false;
    const size_t width = rows->items[0]->count;
    if (width < 3 || width % 2 == 0 || width / 2 >= MAX_PUNCTURES)
        return fail_argument(c, 0,
                             "a row is a time and then x and y for each particle, of which there "
                             "are fewer than %d; but row 1 has length %zu",
                             MAX_PUNCTURES, width);
    for (size_t k = 0; k < rows->count; k++) {
        const value *row = rows->items[k];
        if (row->count != width)
            return fail_argument(c, 0, "row %zu has length %zu, but row 1 has length %zu", k + 1,
                                 row->count, width);
        for (size_t j = 0; j < width; j++)
            if (!value_is(row->items[j], KINDS_NUMBER))
                return fail_argument(c, 0, "item %zu of row %zu must be a number, but it is %s",
                                     j + 1, k + 1, kinds_phrase(row->items[j]->kind).words);
        if (!call_succeeded(c, monitor_step(&c->in->monitor, width, PROGRESS_UNKNOWN)))
            return false;
    }
    return true;
}

/* The power of ten that reals in items first..end-1 of the rows are rounded to. One place for all
 * keeps cos(pi/2) level with 0. */
static long rounding_place(const value *rows, size_t first, size_t end) {
    long most = -MAX_BITS;
    for (size_t k = 0; k < rows->count; k++) {
        for (value *const *x = rows->items[k]->items + first; x < rows->items[k]->items + end;
             x++) {
            long bits = most;
            if ((*x)->kind == KIND_REAL && !mpfr_zero_p(&(*x)->real->left))
                bits = mpfr_get_exp(&(*x)->real->left);
            else if ((*x)->kind != KIND_REAL && mpq_sgn((*x)->number) != 0)
                bits = (long)mpz_sizeinbase(mpq_numref((*x)->number), 2) -
                       (long)mpz_sizeinbase(mpq_denref((*x)->number), 2) + 1;
            most = bits > most ? bits : most;
        }
    }
    return (most == -MAX_BITS ? 0 : (long)ceil((double)most * log10(2))) - DIGITS_KEPT_OF_A_REAL;
}

/* False if it is not known that well. */
static bool round_real(mpq_ptr result, interval_srcptr x, long place) {
    mpq_t unit, width;
    mpq_inits(unit, width, NULL);
    mpz_ui_pow_ui(mpq_numref(unit), 10, (unsigned long)labs(place));
    if (place < 0)
        mpq_inv(unit, unit);
    mpfr_get_q(result, &x->left);
    mpfr_get_q(width, &x->right);
    mpq_sub(width, width, result);
    const bool known = mpq_cmp(width, unit) < 0;
    mpq_div(result, result, unit);
    mpz_mul_2exp(mpq_numref(result), mpq_numref(result), 1);
    mpz_add(mpq_numref(result), mpq_numref(result), mpq_denref(result));
    mpz_mul_2exp(mpq_denref(result), mpq_denref(result), 1);
    mpz_fdiv_q(mpq_numref(result), mpq_numref(result), mpq_denref(result));
    mpz_set_ui(mpq_denref(result), 1);
    mpq_mul(result, result, unit);
    mpq_clears(unit, width, NULL);
    return known;
}

static bool add_sample(const call *c, sample_table *t, const long places[2]) {
    const value *row = c->arguments[0]->items[t->rows];
    numeral *cells = samples_add_row(t);
    mpq_t rounded;
    mpq_init(rounded);
    for (size_t j = 0; j < row->count && c->in->flow == FLOW_NORMAL; j++) {
        const value *x = row->items[j];
        if (x->kind == KIND_REAL && !round_real(rounded, x->real, places[j > 0]))
            fail_argument(c, 0,
                          "item %zu of row %zu is not known to %d digits; use round(x, places)",
                          j + 1, t->rows, DIGITS_KEPT_OF_A_REAL);
        cells[written_column(t, j)] = exact_numeral(t, x->kind == KIND_REAL ? rounded : x->number);
    }
    mpq_clear(rounded);
    if (c->in->flow == FLOW_NORMAL && t->rows > 1 &&
        numeral_order(t, cells[TIME_COLUMN], row_at(t, t->rows - 2)[TIME_COLUMN]) <= 0)
        fail_argument(c, 0, "times must increase, but row %zu has %s, after %s", t->rows,
                      brief(row->items[0]).words,
                      brief(c->arguments[0]->items[t->rows - 2]->items[0]).words);
    return c->in->flow == FLOW_NORMAL &&
           call_succeeded(c, monitor_step(&c->in->monitor, 32 * row->count, PROGRESS_UNKNOWN));
}

static bool check_times(const call *c) {
    const value *times = c->arguments[1];
    if (times->count != c->arguments[0]->paths.count)
        return fail_argument(c, 1, "there are %zu times for %zu samples", times->count,
                             c->arguments[0]->paths.count);
    if (!check_items(c, 1, KINDS_EXACT))
        return false;
    for (size_t k = 1; k < times->count; k++)
        if (mpq_cmp(times->items[k]->number, times->items[k - 1]->number) <= 0)
            return fail_argument(c, 1, "times must increase, but item %zu is %s, after %s", k + 1,
                                 brief(times->items[k]).words, brief(times->items[k - 1]).words);
    return true;
}

static value *retimed(const call *c) {
    const trajectories paths = c->arguments[0]->paths;
    sample_table *t = samples_new(paths.table->particles);
    for (bool going = check_times(c) && call_succeeded(c, samples_reserve(t, paths.count));
         going && t->rows < paths.count;) {
        copy_sample(t, paths.table, paths.first + t->rows, c->arguments[1]->items[t->rows]->number);
        going = call_succeeded(c, monitor_step(&c->in->monitor, column_count(t), PROGRESS_UNKNOWN));
    }
    return trajectories_result(c->in, t);
}

static value *run_trajectories(const call *c) {
    if (c->arguments[0]->kind == KIND_TRAJECTORIES)
        return c->count == 1 ? value_retain(c->arguments[0]) : retimed(c);
    if (c->count == 2)
        return fail_argument(c, 1, "rows carry their own times, as [t, x1, y1, ...]");
    if (!check_rows(c))
        return NULL;
    const value *rows = c->arguments[0];
    const size_t width = rows->items[0]->count;
    const long places[] = {rounding_place(rows, 0, 1), rounding_place(rows, 1, width)};
    sample_table *t = samples_new(width / 2);
    for (bool going = call_succeeded(c, samples_reserve(t, rows->count));
         going && t->rows < rows->count;)
        going = add_sample(c, t, places);
    return trajectories_result(c->in, t);
}

static void add_time(void *list, mpq_srcptr time) {
    list_add(list, value_rational(time));
}

static value *run_crossing_times(const call *c) {
    const trajectories paths = c->arguments[0]->paths;
    crossings found;
    value *times = list_new(0);
    if (find_crossings(&found, c->in, c->where, paths) &&
        list_length_allowed(c->in, c->where, found.moves.count))
        call_succeeded(c, crossing_times(add_time, times, &found, paths, &c->in->monitor));
    crossings_clear(&found);
    return unless_failed(c->in, times);
}

/* The curves E are round about punctures k to n+1. Each crosses the axis once beyond puncture n,
 * whatever the braid does, and that crossing is left out. */
static value *complexity(const call *c, const dyn_braid *braid, size_t n) {
    n = max_size(n, 2);
    dyn_curve *nested = curve_new(n + 1);
    for (size_t k = 1; k < n; k++)
        mpz_set_si(&nested->b[k], -1);
    curve_extend(nested);
    value *result = NULL;
    if (call_succeeded(c, act_in_place(nested, braid, &c->in->monitor))) {
        mpq_t ratio;
        mpq_init(ratio);
        axis_crossings(mpq_numref(ratio), nested);
        mpz_sub_ui(mpq_numref(ratio), mpq_numref(ratio), n - 1);
        mpz_set_ui(mpq_denref(ratio), n - 1);
        mpq_canonicalize(ratio);
        value *growth = value_take_rational(ratio);
        interval_t logarithm;
        logarithm_init(logarithm, growth, working_precision(c->in, NULL, NULL));
        value_release(growth);
        result = real_result(c->in, c->where, logarithm);
    }
    dyn_curve_free(nested);
    return result;
}

static value *run_complexity(const call *c) {
    size_t n = 0;
    return strands_argument(c, &n) ? complexity(c, c->arguments[0]->braid, n) : NULL;
}

static value *run_ftbe(const call *c) {
    const trajectories paths = c->arguments[0]->paths;
    if (paths.count == 1)
        return fail_argument(c, 0, "there is only one sample, so no time passes");
    value *braid = braid_of_motion(c->in, c->where, paths);
    value *total = braid == NULL ? NULL : complexity(c, braid->braid, paths.table->particles);
    value *start = sample_item(paths, 0, 0), *end = sample_item(paths, paths.count - 1, 0);
    mpq_t difference;
    mpq_init(difference);
    mpq_sub(difference, end->number, start->number);
    value *duration = value_take_rational(difference);
    value *rate =
        total == NULL ? NULL : real_arithmetic(c->in, c->where, OP_DIVIDE, total, duration);
    value *const made[] = {braid, total, start, end, duration};
    for (size_t k = 0; k < COUNT_OF(made); k++)
        value_release(made[k]);
    return rate;
}

// clang-format off
static const builtin table[] = {
    {"trajectories", run_trajectories, KIND_TRAJECTORIES,
     {{"rows", KIND_LIST | KIND_TRAJECTORIES}, {"times", KIND_LIST, OPTIONAL}},
     "Particles that move in straight lines between samples `[t, x1, y1, x2, y2, ...]`. Reals are "
     "rounded to about 18 digits. `braid(T)` is their braid, `T[k]` a sample, and `T[j..k]` the "
     "trajectories over those samples. `read_trajectories` reads them from a file. "
     "`trajectories(T, times)` gives T's samples new times.",
     "braid(trajectories([[0, -1, 0, 1, 0], [1, 0, -1, 0, 1], [2, 1, 0, -1, 0]]))", "braid(1)",
     BUILTIN_REPLACEABLE, "trajectories(rows), trajectories(T, times)"},
    {"crossing_times", run_crossing_times, KIND_LIST, {{"T", KIND_TRAJECTORIES}},
     "The exact time of each letter of `braid(T)`, in increasing order: so from right to left.",
     "crossing_times(trajectories([[0, 0, 0, 1, 1], [1, 3, 0, 1, 1], [2, 0, 2, 1, 1]]))",
     "[1/3, 5/3]", BUILTIN_REPLACEABLE},
    {"complexity", run_complexity, KIND_REAL, BRAID_AND_STRANDS,
     "How tangled b is, by Dynnikov and Wiest's measure: the logarithm of the factor by which it "
     "multiplies the crossings of some standard curves with the axis.",
     "complexity(braid(2, -1))", "1.38629436111989061883446424292", BUILTIN_REPLACEABLE},
    {"ftbe", run_ftbe, KIND_REAL, {{"T", KIND_TRAJECTORIES}},
     "The finite-time braiding exponent: `complexity(braid(T), punctures(T))` over the time from the "
     "first sample to the last.",
     "ftbe(trajectories([[0, 0, 0, 1, 1], [1, 3, 0, 1, 1], [2, 0, 2, 1, 1]]))",
     "0.804718956217050187300379666613", BUILTIN_REPLACEABLE},
    {NULL},
};
// clang-format on

const builtin_group trajectory_builtins = {"Mixing", table};
