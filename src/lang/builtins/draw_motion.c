/* Pictures of trajectories, and of what they do to a curve. */
#include <math.h>

#include "core/braids/act.h"
#include "core/curves/lengths.h"
#include "draw/plot.h"
#include "lang/builtins/drawing.h"
#include "lang/operations/motion.h"

/* Sample k of `count` that are spread evenly from the first to the last. */
static size_t spread_sample(trajectories paths, size_t k, size_t count) {
    return count == 1 ? 0 : (size_t)((uint64_t)k * (paths.count - 1) / (count - 1));
}

static bool fill_path(const call *c, double *numbers, size_t count, size_t column) {
    const trajectories paths = c->arguments[0]->paths;
    for (size_t k = 0; k < count; k++) {
        numbers[k] =
            cell_roughly(paths.table, paths.first + spread_sample(paths, k, count), column);
        if (!(fabs(numbers[k]) < 1e100))
            return fail_argument(c, 0, "a position is too large to draw");
        numbers[k] = fabs(numbers[k]) < 1e-100 ? 0 : numbers[k];
    }
    return call_succeeded(c, monitor_step(&c->in->monitor, count, PROGRESS_UNKNOWN));
}

size_t draw_trajectories(destination *to, const call *c) {
    enum { MOST_POINTS = MAX_PLOTTED_POINTS / 4 };
    const trajectories paths = c->arguments[0]->paths;
    const size_t n = paths.table->particles, count = min_size(paths.count, MOST_POINTS / n);
    if (count < min_size(paths.count, 2)) {
        fail_argument(c, 0, "there are %zu particles, and the limit for a picture is %d", n,
                      MOST_POINTS / 2);
        return 0;
    }
    if (count < paths.count)
        warn(c->in, argument_place(c, 0),
             "only %zu of the %zu samples are drawn; a part such as T[1..%zu] would be drawn whole",
             count, paths.count, count);
    double *numbers = memory_new(AXES * n * count, sizeof *numbers);
    series *all = memory_new(n, sizeof *all);
    text names[MAX_SERIES] = {{0}};
    for (size_t k = 0; k < n && c->in->flow == FLOW_NORMAL; k++) {
        double *x = numbers + AXES * k * count, *y = x + count;
        if (n <= MAX_SERIES)
            add_particle_name(&names[k], paths.table, k);
        all[k] = (series){n <= MAX_SERIES ? names[k].bytes : NULL, x, y, count};
        if (fill_path(c, x, count, column_of(paths.table, k, AXIS_X)))
            fill_path(c, y, count, column_of(paths.table, k, AXIS_Y));
    }
    plot map = {{.name = "x"}, {.name = "y"}, all, n, .is_map = true};
    const size_t columns = c->in->flow == FLOW_NORMAL ? render_plot(to, &map) : 0;
    for (size_t k = 0; k < MAX_SERIES; k++)
        text_clear(&names[k]);
    memory_free(all);
    memory_free(numbers);
    return columns;
}

static void follow_curve(const call *c, const crossings *found, value *times, value *lengths) {
    enum { MOST_TIMES = 1000 };
    const trajectories paths = c->arguments[0]->paths;
    const size_t count = min_size(paths.count, MOST_TIMES);
    dyn_curve *curve = curve_copy(c->arguments[1]->curve);
    for (size_t k = 0, done = 0; k < count && c->in->flow == FLOW_NORMAL; k++) {
        const size_t sample = spread_sample(paths, k, count), due = found->moves_by[sample];
        dyn_braid *part = braid_from_moves(found->moves.items + done, due - done);
        call_succeeded(c, act_in_place(curve, part, &c->in->monitor));
        dyn_braid_free(part);
        done = due;
        mpz_t length;
        mpz_init(length);
        tight_length(length, curve);
        list_add(lengths, value_take_integer(length));
        list_add(times, sample_item(paths, sample, 0));
    }
    dyn_curve_free(curve);
}

bool measure_growth(const call *c, value *times, value *lengths) {
    const trajectories paths = c->arguments[0]->paths;
    const size_t n = c->arguments[1]->curve->n;
    if (n != paths.table->particles)
        return fail_argument(c, 1, "this multicurve has %zu punctures, but there are %zu particles",
                             n, paths.table->particles);
    crossings found;
    if (find_crossings(&found, c->in, argument_place(c, 0), paths))
        follow_curve(c, &found, times, lengths);
    crossings_clear(&found);
    return c->in->flow == FLOW_NORMAL;
}
