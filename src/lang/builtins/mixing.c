/* The builtins that measure mixing. */
#include "core/action/word_problem.h"
#include "core/mixing/groups.h"
#include "core/mixing/rate.h"
#include "lang/builtins/drawing.h"
#include "lang/operations/motion.h"
#include "lang/operations/reals.h"

static value *logarithm_of(const call *c, mpq_srcptr ratio) {
    interval_t logarithm;
    interval_init2(logarithm, working_precision(c->in, NULL, NULL));
    interval_log_q(logarithm, ratio);
    return real_result(c->in, c->where, logarithm);
}

static value *run_complexity(const call *c) {
    size_t n = 0;
    RATIONALS(ratio);
    return strands_argument(c, &n) &&
                   call_succeeded(
                       c, complexity_ratio(ratio, c->arguments[0]->braid, n, &c->in->monitor))
               ? logarithm_of(c, ratio)
               : NULL;
}

static value *duration_of(const call *c) {
    const trajectories paths = c->arguments[0]->paths;
    if (paths.count == 1)
        return fail_argument(c, 0, "there is only one sample, so no time passes");
    OWNED(value) *start = sample_item(paths, 0, 0), *end = sample_item(paths, paths.count - 1, 0);
    mpq_t difference;
    mpq_init(difference);
    mpq_sub(difference, end->number, start->number);
    return value_take_rational(difference);
}

static value *run_ftbe(const call *c) {
    const trajectories paths = c->arguments[0]->paths;
    OWNED(value) *duration = duration_of(c);
    RATIONALS(ratio);
    COLLISION(met);
    if (duration == NULL ||
        !motion_succeeded(c->in, c->where, paths, &met,
                          motion_complexity(ratio, paths, &met, &c->in->monitor)))
        return NULL;
    OWNED(value) *total = logarithm_of(c, ratio);
    return total == NULL ? NULL : real_arithmetic(c->in, c->where, OP_DIVIDE, total, duration);
}

/* Rounded to a few digits, so that it does not pass for an exact value. */
static value *estimate_over(const call *c, double total, const value *duration) {
    RATIONALS(x, unit);
    mpq_set_d(x, total);
    mpq_div(x, x, duration->number);
    if (total > 0) {
        const double size =
            log10(2) * (binary_logarithm(mpq_numref(x)) - binary_logarithm(mpq_denref(x)));
        decimal_value(unit, (decimal){false, 1, (int)floor(size) + 1 - ESTIMATE_DIGITS});
        mpq_div(x, x, unit);
        mpq_set_d(x, round(mpq_get_d(x)));
        mpq_mul(x, x, unit);
    }
    value *estimate = real_between(c->in, c->where, x, x, working_precision(c->in, NULL, NULL));
    if (estimate != NULL)
        estimate->is_estimate = true;
    return estimate;
}

static void pass_on_warning(const call *c, const dyn_message *warning) {
    if (warning->text[0] != '\0')
        warn(c->in, c->where, "%s", warning->text);
}

static value *run_mixing_rate(const call *c) {
    const trajectories paths = c->arguments[0]->paths;
    OWNED(value) *duration = duration_of(c);
    rate_estimate found;
    dyn_message warning;
    COLLISION(met);
    if (duration == NULL || !motion_succeeded(c->in, c->where, paths, &met,
                                              estimate_rate(&found, paths, is_chosen(c, 1), &met,
                                                            &warning, &c->in->monitor)))
        return NULL;
    pass_on_warning(c, &warning);
    value *pair = list_new(2);
    for (size_t k = 0; k < 2; k++) {
        value *number = estimate_over(c, k == 0 ? found.rate : found.error, duration);
        if (number != NULL)
            list_add(pair, number);
    }
    return unless_failed(c->in, pair);
}

static value *run_coherent_groups(const call *c) {
    const trajectories paths = c->arguments[0]->paths;
    const value *given = optional_argument(c, 1);
    const double threshold = given == NULL              ? NAN
                             : given->kind == KIND_REAL ? mpfr_get_d(&given->real->left, MPFR_RNDN)
                                                        : mpq_get_d(given->number);
    OWNED_BLOCK uint32_t *group_of = NULL;
    dyn_message message;
    COLLISION(met);
    const dyn_status status =
        find_groups(&group_of, paths, threshold, &met, &message, &c->in->monitor);
    if (status == DYN_UNDECIDED)
        return message.text[0] == '\0' ? fail_too_crowded(c->in, c->where, paths, 0)
                                       : fail_call(c, "%s", message.text);
    if (!motion_succeeded(c->in, c->where, paths, &met, status))
        return NULL;
    pass_on_warning(c, &message);
    OWNED_BLOCK value **members = memory_zeroed(paths.table->particles + 1, sizeof(value *));
    for (size_t k = 0; k < paths.table->particles && keep_going(c->in, c->where); k++) {
        value **list = &members[group_of[k]];
        if (group_of[k] > 0)
            list_add(*list = *list != NULL ? *list : list_new(0), particle_name(paths.table, k));
    }
    value *groups = list_new(0);
    for (size_t k = 1; k <= paths.table->particles; k++)
        if (members[k] != NULL)
            list_add(groups, members[k]);
    return unless_failed(c->in, groups);
}

static value *run_lengths(const call *c) {
    OWNED(value) *times = list_new(0), *lengths = list_new(0);
    if (!measure_growth(c, times, lengths))
        return NULL;
    value *rows = list_new(times->count);
    for (size_t k = 0; k < times->count; k++) {
        list_add(rows, list_new(2));
        list_add(rows->items[k], value_retain(times->items[k]));
        list_add(rows->items[k], value_retain(lengths->items[k]));
    }
    return rows;
}

// clang-format off
static const builtin table[] = {
    {"complexity", run_complexity, KIND_REAL, BRAID_AND_STRANDS,
     "How tangled b is, by Dynnikov and Wiest's measure: the logarithm of the factor by which it "
     "multiplies the crossings of some standard curves with the axis.",
     "complexity(braid(2, -1))", "1.38629436111989061883446424292"},
    {"ftbe", run_ftbe, KIND_REAL, {{"T", KIND_TRAJECTORIES}},
     "The finite-time braiding exponent: `complexity(braid(T))` over the time from the "
     "first sample to the last.",
     "ftbe(trajectories([[0, 0, 0, 1, 1], [1, 3, 0, 1, 1], [2, 0, 2, 1, 1]]))",
     "0.804718956217050187300379666613"},
    {"mixing_rate", run_mixing_rate, KIND_LIST,
     {{"T", KIND_TRAJECTORIES}, {"straight", KIND_BOOLEAN, NAMED}},
     "`[rate, error]`: an estimate of how fast these particles force curves to grow, per unit of "
     "time, which is a lower bound on the flow's topological entropy. The error includes chance, the "
     "change with a quarter of the particles if there are at least 16, and the change with every "
     "second sample. `straight = true` leaves out the last, for particles that do go straight between "
     "samples. If the error is over a fifth of the rate, a warning names its largest term.",
     "mixing_rate(trajectories([[k, -cos(k), sin(k), 0, 0, 0.6 - cos(k), -sin(k)] for k in 1..999]), straight = true)",
     "[0.28054, 0.000093870]"},
    {"lengths", run_lengths, KIND_LIST, {{"T", KIND_TRAJECTORIES}, {"L", KIND_CURVE}},
     "The rows `[time, length]` that `plot(T, L)` draws: the `min_length` of L as the particles carry "
     "it, at each sample, or at 1,000 evenly spread ones if there are more.",
     "lengths(trajectories([[0, 0, 0, 1, 0, 2, 1], [5, 0, 0, 3, 0, 2, 1]]), elementary(3, 1, 2))",
     "[[0, 2], [5, 4]]"},
    {"coherent_groups", run_coherent_groups, KIND_LIST,
     {{"T", KIND_TRAJECTORIES}, {"threshold", KINDS_NUMBER, OPTIONAL}},
     "Lists of the names of particles that stay together while the rest mix, largest first. "
     "Neighbours at the first sample are together if the loop round them grows by at most "
     "`exp(threshold)`. By default growth that is only linear is slow, and the threshold lies in the "
     "gap between the slow loops and the fast; if there is no gap, an error asks for a threshold.",
     "coherent_groups(trajectories([[k, -cos(k), sin(k), 0, 0, 0.01, 0, 0.6 - cos(k), -sin(k)] for k in 1..99]))",
     "[[2, 3]]"},
    {NULL},
};
// clang-format on

const builtin_group mixing_builtins = {"Mixing", table};
