/* Pictures of trajectories, and of what they do to a curve. */
#include <math.h>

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
    OWNED_BLOCK double *numbers = memory_new(AXES * n * count, sizeof *numbers);
    OWNED_BLOCK series *all = memory_new(n, sizeof *all);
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
    return columns;
}

typedef struct {
    const journey *journey;
    value *times, *lengths;
} length_record;

static dyn_status note_length(void *data, const snapshot *s, dyn_monitor *monitor) {
    const length_record *g = data;
    mpz_t length;
    mpz_init(length);
    tight_length(length, s->curve);
    list_add(g->lengths, value_take_integer(length));
    list_add(g->times, sample_item(g->journey->paths, g->journey->stops[s->stop], 0));
    return monitor_step(monitor, s->curve->n, PROGRESS_UNKNOWN);
}

bool measure_growth(const call *c, value *times, value *lengths) {
    enum { MOST_TIMES = 1000 };
    const trajectories paths = c->arguments[0]->paths;
    if (!fits_particles(c->in, argument_place(c, 1), paths, c->arguments[1]->curve))
        return false;
    const size_t count = min_size(paths.count, MOST_TIMES);
    OWNED_BLOCK size_t *stops = spread_samples(0, paths.count - 1, count);
    const journey j = {paths, false, stops, count};
    OWNED(dyn_curve) *framed = framed_curve(c->arguments[1]->curve);
    COLLISION(met);
    return motion_succeeded(c->in, argument_place(c, 0), paths, &met,
                            follow_curve(&framed, &j, note_length,
                                         &(length_record){&j, times, lengths}, &met,
                                         &c->in->monitor));
}
