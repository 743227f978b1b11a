/* The double gyre with A = 0.1, ε = 0.25 and period 10; and particles that leap at random. */
#include "bench.h"

#include <math.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "core/action/act.h"
#include "core/mixing/groups.h"
#include "core/mixing/rate.h"

static plane_point velocity(plane_point p, double a) {
    const double f = M_PI * p.x * (a * p.x + 1 - 2 * a), y = M_PI * p.y;
    return (plane_point){-M_PI / 10 * sin(f) * cos(y),
                         M_PI / 10 * cos(f) * sin(y) * (2 * a * (p.x - 1) + 1)};
}

/* Runge and Kutta's step. The flow's parameter is given at its start, middle and end. */
static plane_point advanced(plane_point p, const double a[3], double h) {
    const plane_point u = velocity(p, a[0]), v = velocity(moved_by(p, h / 2, u), a[1]),
                      w = velocity(moved_by(p, h / 2, v), a[1]),
                      z = velocity(moved_by(p, h, w), a[2]);
    return moved_by(moved_by(moved_by(moved_by(p, h / 6, u), h / 3, v), h / 3, w), h / 6, z);
}

static plane_point anywhere(random_source *source) {
    const double x = (double)random_below(source, 1U << 30) / (1U << 29);
    return (plane_point){x, (double)random_below(source, 1U << 30) / (1U << 30)};
}

/* With h = 0 there is no flow, and each particle leaps to anywhere at each step. */
static sample_table *motion(random_source *source, size_t n, size_t samples, double h) {
    sample_table *t = samples_new(n);
    require(samples_reserve(t, samples) == DYN_OK, "finding room for the samples");
    OWNED_BLOCK plane_point *points = memory_new(n, sizeof *points);
    decimal_scales scales = {0};
    for (size_t sample = 0; sample < samples; sample++) {
        numeral *cells = samples_add_row(t);
        decimal_numeral(&cells[TIME_COLUMN], t, false, sample, 0);
        double a[3];
        for (size_t k = 0; k < 3; k++)
            a[k] = sin(M_PI / 5 * h * ((double)sample - 1 + (double)k / 2)) / 4;
        for (size_t k = 0; k < n; k++) {
            points[k] = sample == 0 || h == 0 ? anywhere(source) : advanced(points[k], a, h);
            cells[column_of(t, k, AXIS_X)] = numeral_of(t, shortest_decimal(&scales, points[k].x));
            cells[column_of(t, k, AXIS_Y)] = numeral_of(t, shortest_decimal(&scales, points[k].y));
        }
    }
    return t;
}

static double lap(double *start) {
    const double was = *start;
    return (*start = clock_seconds()) - was;
}

static void measure(size_t n, size_t samples, bool with_crossings) {
    OWNED(sample_table) *t = motion(&(random_source){1}, n, samples, 100 / (double)(samples - 1));
    const trajectories paths = {t, 0, samples};
    OWNED(dyn_curve) *L = NULL, *moved = NULL;
    OWNED_BLOCK uint32_t *groups = NULL;
    rate_estimate found;
    COLLISION(met);
    require(dyn_curve_elementary(&L, n, 1, n / 2) == DYN_OK, "making a curve");
    double start = clock_seconds();
    require(act_by_motion(&moved, paths, L, &met, NULL) == DYN_OK, "moving a curve");
    const double acting = lap(&start);
    require(find_groups(&groups, paths, NAN, &met, NULL, NULL) == DYN_OK, "finding groups");
    const double grouping = lap(&start);
    require(estimate_rate(&found, paths, &met, NULL, NULL) == DYN_OK, "finding the rate");
    const double rating = lap(&start);
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    if (with_crossings) {
        OWNED(crossings) c = {0};
        require(crossings_init(&c, paths, NULL) == DYN_OK, "sweeping");
        OWNED(dyn_braid) *b = braid_from_moves(c.moves.items, c.moves.count);
        require(act_in_place(L, b, NULL) == DYN_OK && curve_equal(L, moved), "the same curve");
    }
    printf("| %zu | %zu | %s | %s | %s | %s | %.4f ± %.4f | %ld MB |\n", n, samples,
           with_crossings ? duration(lap(&start)).words : "", duration(acting).words,
           duration(grouping).words, duration(rating).words, found.rate / 100, found.error / 100,
           usage.ru_maxrss / 1024);
}

/* Each row has a process of its own, and so its own peak of memory. */
void bench_mixing(void) {
    static const size_t rows[][2] = {{100, 401},   {1000, 401},  {3000, 401},
                                     {3000, 4001}, {10000, 401}, {100000, 401}};
    puts("| Particles | Samples | `braid(T) * L` | `T * L` | `coherent_groups` | `mixing_rate` | "
         "Its value | Peak memory |\n|---|---|---|---|---|---|---|---|");
    for (size_t k = 0; k < COUNT_OF(rows); k++) {
        fflush(stdout);
        if (fork() == 0) {
            measure(rows[k][0], rows[k][1], k < 3);
            _exit(fflush(stdout));
        }
        int status = 1;
        require(wait(&status) > 0 && status == 0, "a row");
    }
}

/* For each step. Gives false if there is a warning. */
static bool rate_of(rate_estimate *found, random_source *source, size_t n, size_t steps, double h) {
    OWNED(sample_table) *t = motion(source, n, steps + 1, h);
    COLLISION(met);
    dyn_message warning;
    require(estimate_rate(found, (trajectories){t, 0, steps + 1}, &met, &warning, NULL) == DYN_OK,
            "finding the rate");
    *found = (rate_estimate){found->rate / (double)steps, found->error / (double)steps};
    return warning.text[0] == '\0';
}

/* The true rate is taken from one far larger run. */
void bench_coverage(void) {
    enum { RECORDS = 400, LONG_RECORD = 400000, MANY_PARTICLES = 10000, MANY_STEPS = 2000 };
    static const struct {
        size_t n, steps;
        double h;
    } rows[] = {{4, 100, 0},     {4, 1000, 0},     {10, 100, 0},     {10, 1000, 0},
                {30, 400, 0.25}, {100, 400, 0.25}, {300, 400, 0.25}, {100, 2000, 0.25}};
    random_source source = {1};
    rate_estimate known, flow;
    rate_of(&flow, &source, MANY_PARTICLES, MANY_STEPS, 0.25);
    puts("| Motion | Particles | Steps | Warned | Covered | Mean rate, over the true |\n"
         "|---|---|---|---|---|---|");
    for (size_t k = 0; k < COUNT_OF(rows); k++) {
        if (rows[k].h > 0)
            known = flow;
        else
            rate_of(&known, &source, rows[k].n, LONG_RECORD / rows[k].n, 0);
        double confident = 0, covered = 0, sum = 0;
        for (size_t record = 0; record < RECORDS; record++) {
            rate_estimate found;
            if (!rate_of(&found, &source, rows[k].n, rows[k].steps, rows[k].h))
                continue;
            confident++;
            covered += fabs(found.rate - known.rate) <= 2 * found.error;
            sum += found.rate;
        }
        printf("| %s | %zu | %zu | %.0f%% | %.0f%% | %.2f |\n", rows[k].h > 0 ? "gyre" : "leaps",
               rows[k].n, rows[k].steps, 100 - 100 * confident / RECORDS, 100 * covered / confident,
               sum / confident / known.rate);
    }
}
