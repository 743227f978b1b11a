/* Particles on Lissajous curves, with speeds that give about a million crossings. */
#include "bench.h"

#include <math.h>
#include <stdlib.h>
#include <unistd.h>

#include "core/motion/crossings.h"

enum { PLACES = 7, UNIT = 10000000 };

typedef struct {
    size_t particles, samples;
    double speed; /* radians in a step */
} flow;

static long coordinate(flow f, size_t sample, size_t particle, plane_axis axis) {
    const double seed = (double)(AXES * particle + axis + 1);
    const double rate = 0.5 + fmod(seed * seed * 0.6180339887, 1), phase = seed * 2.3999632297;
    return lround(UNIT * (0.8 + fmod(seed * 0.4142135623, 0.2)) *
                  sin(phase + rate * f.speed * (double)sample));
}

/* braidlab's method, on doubles: find where each pair changes order, sort by time, and replay. */
typedef struct {
    double time;
    uint32_t left, right;
    int32_t sense;
} pair_crossing;

static int by_time(const void *x, const void *y) {
    const double first = ((const pair_crossing *)x)->time,
                 second = ((const pair_crossing *)y)->time;
    return (first > second) - (first < second);
}

/* The first sample from s on at which the order is not `in_order`, or `end`. */
static size_t next_change(const double *x, const double *y, size_t s, size_t end, bool in_order) {
    if (in_order)
        while (s < end && x[s] < y[s])
            s++;
    else
        while (s < end && x[s] >= y[s])
            s++;
    return s;
}

static pair_crossing *compare_all_pairs(size_t *count, flow f, const double *x, const double *y) {
    pair_crossing *found = NULL;
    size_t capacity = 0;
    for (uint32_t i = 0; i < f.particles; i++) {
        for (uint32_t j = i + 1; j < f.particles; j++) {
            const double *xi = x + i * f.samples, *xj = x + j * f.samples;
            const double *yi = y + i * f.samples, *yj = y + j * f.samples;
            bool in_order = xi[0] < xj[0];
            for (size_t s = 1; (s = next_change(xi, xj, s, f.samples, in_order)) < f.samples;
                 in_order = !in_order) {
                const double before = xj[s - 1] - xi[s - 1];
                const double part = before / (before - (xj[s] - xi[s]));
                const double above = (yj[s - 1] - yi[s - 1]) * (1 - part) + (yj[s] - yi[s]) * part;
                found = memory_reserve(found, &capacity, *count + 1, sizeof *found);
                found[(*count)++] =
                    (pair_crossing){(double)s + part, in_order ? i : j, in_order ? j : i,
                                    (above > 0) == in_order ? 1 : -1};
            }
        }
    }
    return found;
}

static letter_list pairwise_moves(flow f, const double *x, const double *y) {
    size_t count = 0;
    pair_crossing *found = compare_all_pairs(&count, f, x, y);
    require(found != NULL, "finding crossings");
    qsort(found, count, sizeof *found, by_time);
    int32_t *place = memory_zeroed(f.particles, sizeof *place);
    for (size_t i = 0; i < f.particles; i++)
        for (size_t j = 0; j < f.particles; j++)
            place[i] += x[j * f.samples] < x[i * f.samples];
    letter_list moves = {0};
    for (const pair_crossing *c = found; c < found + count; c++) {
        require(place[c->left] + 1 == place[c->right], "replaying crossings in order");
        letters_append(&moves, c->sense * place[c->right]);
        place[c->left]++;
        place[c->right]--;
    }
    memory_free(place);
    memory_free(found);
    return moves;
}

/* The doubles are sheared a little, since this method cannot take ties. */
static double time_pairwise(letter_list *moves, flow f) {
    double *x = memory_new(AXES * f.particles * f.samples, sizeof *x);
    double *y = x + f.particles * f.samples;
    for (size_t k = 0; k < f.particles * f.samples; k++) {
        y[k] = (double)coordinate(f, k % f.samples, k / f.samples, AXIS_Y);
        x[k] = (double)coordinate(f, k % f.samples, k / f.samples, AXIS_X) + y[k] / UNIT / 1000;
    }
    const double start = clock_seconds();
    *moves = pairwise_moves(f, x, y);
    const double seconds = clock_seconds() - start;
    memory_free(x);
    return seconds;
}

static sample_table *sample_flow(flow f) {
    sample_table *t = samples_new(f.particles);
    require(samples_reserve(t, f.samples) == DYN_OK, "finding room for the samples");
    for (size_t s = 0; s < f.samples; s++) {
        numeral *cells = samples_add_row(t);
        decimal_numeral(&cells[TIME_COLUMN], t, false, s, 0);
        for (size_t k = 0; k < AXES * f.particles; k++) {
            const long x = coordinate(f, s, k / AXES, (plane_axis)(k % AXES));
            decimal_numeral(&cells[written_column(t, k + 1)], t, x < 0, (uint64_t)labs(x), -PLACES);
        }
    }
    return t;
}

static bool same_stretch(const int32_t *first, const int32_t *second, size_t count) {
    dyn_braid *x = braid_from_moves(first, count), *y = braid_from_moves(second, count);
    bool equal = false;
    require(dyn_braid_equal(&equal, x, y, NULL) == DYN_OK, "comparing braids");
    dyn_braid_free(x);
    dyn_braid_free(y);
    return equal;
}

/* The words differ only in the order of crossings that nearly tie. */
static bool same_braid(letter_list first, letter_list second) {
    enum { LONGEST_TIE = 1000 };
    bool equal = first.count == second.count;
    for (size_t k = 0, length = 1; k < first.count && equal; k += length) {
        equal = first.items[k] == second.items[k];
        for (length = 1; !equal && length < min_size(LONGEST_TIE, first.count - k);)
            equal = same_stretch(first.items + k, second.items + k, ++length);
    }
    return equal;
}

static void race_crossings(flow f) {
    enum { RUNS = 5 };
    letter_list theirs;
    const double pairwise = time_pairwise(&theirs, f);
    sample_table *t = sample_flow(f);
    double ours = INFINITY;
    for (int run = 0; run < RUNS; run++) {
        crossings found = {0};
        const double start = clock_seconds();
        require(crossings_init(&found, (trajectories){t, 0, f.samples}, NULL) == DYN_OK,
                "sweeping");
        ours = fmin(ours, clock_seconds() - start);
        require(run > 0 || (!found.collision.happens && same_braid(found.moves, theirs)),
                "getting the same braid");
        crossings_clear(&found);
    }
    printf("| %zu | %zu | %zu | %s | %s | %.0f× |\n", f.particles, f.samples, theirs.count,
           duration(pairwise).words, duration(ours).words, pairwise / ours);
    samples_release(t);
    memory_free(theirs.items);
}

static void write_flow(const char *path, flow f, bool is_long) {
    FILE *file = fopen(path, "w");
    require(file != NULL, path);
    fputs(is_long ? "frame,particle,x,y\n" : "", file);
    for (size_t s = 0; s < f.samples; s++) {
        for (size_t k = 0; k < f.particles; k++) {
            if (is_long)
                fprintf(file, "%zu,%zu", s, k);
            else if (k == 0)
                fprintf(file, "%zu", s);
            for (plane_axis axis = AXIS_X; axis < AXES; axis++) {
                const long x = coordinate(f, s, k, axis);
                fprintf(file, ",%s0.%07ld", x < 0 ? "-" : "", labs(x));
            }
            fputs(is_long || k + 1 == f.particles ? "\n" : "", file);
        }
    }
    require(fclose(file) == 0, path);
}

static const flow hundred = {100, 100000, 0.0056};

#define FLOW_FILE "build/bench-flow.csv"
#define READ_FLOW "read_trajectories(\"" FLOW_FILE "\")"

void bench_trajectories(void) {
    puts("| Work | Time | Peak memory |\n|---|---|---|");
    write_flow(FLOW_FILE, hundred, false);
    report_script("reading 100 particles × 100,000 samples, wide", "0", READ_FLOW);
    report_script("the same, from the file to `ftbe`", "0", "ftbe(" READ_FLOW ")");
    write_flow(FLOW_FILE, hundred, true);
    report_script("the same, from a long table", "0", "ftbe(" READ_FLOW ")");
    write_flow(FLOW_FILE, (flow){100, 1000000, hundred.speed / 10}, false);
    report_script("the same flow at ten times the samples, wide", "0", "ftbe(" READ_FLOW ")");
    unlink(FLOW_FILE);
    report_script("`shorten`, a million random letters on 4 strands", "b = random_braid(4, 10^6)",
                  "shorten(b)");
    report_script("the same on 100 strands", "b = random_braid(100, 10^6)", "shorten(b)");
}

void bench_crossings(void) {
    puts(
        "| Particles | Samples | Crossings | All pairs | dyn | Ratio |\n|---|---|---|---|---|---|");
    race_crossings(hundred);
    race_crossings((flow){100, 1000000, hundred.speed});
    race_crossings((flow){1000, 10000, hundred.speed / 10});
}
