/* i(L, M) on fresh uniformly random pairs, beside the paper's algorithm on the same pairs. */
#include "baseline.h"
#include "bench.h"

typedef void intersector(mpz_ptr, const dyn_curve *, const dyn_curve *);

static void engine(mpz_ptr result, const dyn_curve *first, const dyn_curve *second) {
    require(dyn_intersection(result, first, second, NULL) == DYN_OK, "i(L, M)");
}

/* Mean seconds per pair. */
static double time_pairs(intersector *intersect, mpz_ptr results, dyn_curve *const *curves,
                         size_t pairs) {
    const double start = clock_seconds();
    for (size_t k = 0; k < pairs; k++)
        intersect(&results[k], curves[2 * k], curves[2 * k + 1]);
    return (clock_seconds() - start) / (double)pairs;
}

typedef struct {
    double peer, ours;
} timing;

static timing race(intersector *peer, size_t n, unsigned long digits, size_t pairs) {
    random_source source = {n + digits};
    dyn_curve **curves = memory_new(2 * pairs, sizeof(dyn_curve *));
    for (size_t k = 0; k < 2 * pairs; k++)
        curves[k] = curve_of_digits(&source, n, digits);
    mpz_ptr results = integers_new(2 * pairs);
    timing t = {.peer = time_pairs(peer, results, curves, pairs)};
    t.ours = time_pairs(engine, results + pairs, curves, pairs);
    require(integers_equal(results, results + pairs, pairs), "agreement with the baseline");
    integers_free(results, 2 * pairs);
    for (size_t k = 0; k < 2 * pairs; k++)
        dyn_curve_free(curves[k]);
    memory_free(curves);
    return t;
}

void bench_pairs(void) {
    static const struct {
        intersector *peer;
        size_t n;
        unsigned long digits;
        size_t pairs;
        int target;
    } rows[] = {
        {baseline_on_gmp, 10, 4, 5000, 10},
        {baseline_on_gmp, 100, 4, 100, 10},
    };
    puts("| n | Coordinates | Pairs | Peer | Its time | dyn | Ratio | Target "
         "|\n|---|---|---|---|---|---|---|---|");
    for (size_t k = 0; k < COUNT_OF(rows); k++) {
        const timing t = race(rows[k].peer, rows[k].n, rows[k].digits, rows[k].pairs);
        printf("| %zu | ±10^%lu | %zu | %s | %s | %s | %.1f× | %d× |\n", rows[k].n, rows[k].digits,
               rows[k].pairs, rows[k].peer == baseline ? "baseline" : "baseline, all on GMP",
               duration(t.peer).words, duration(t.ours).words, t.peer / t.ours, rows[k].target);
    }
}
