/* i(L, M) on fresh uniformly random pairs, beside the paper's algorithm on the same pairs. */
#include "baseline.h"
#include "bench.h"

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

/* The two take turns, a batch at a time, so that a busy machine slows both alike. */
timing race(intersector *peer, size_t n, unsigned long digits, size_t pairs) {
    const size_t batches = min_size(pairs, 50);
    const size_t size = pairs / batches;
    random_source source = {n + digits};
    dyn_curve **curves = memory_new(2 * size, sizeof(dyn_curve *));
    mpz_ptr results = integers_new(2 * size);
    timing t = {0, 0, 0};
    for (size_t batch = 0; batch < batches; batch++) {
        for (size_t k = 0; k < 2 * size; k++) {
            curves[k] = curve_of_digits(&source, n, digits);
            curve_norm(results, curves[k]);
            t.norm += digits < 100 ? mpz_get_d(results) / (double)pairs : 0;
        }
        t.peer += time_pairs(peer, results, curves, size) / (double)batches;
        t.ours += time_pairs(engine, results + size, curves, size) / (double)batches;
        require(integers_equal(results, results + size, size), "agreement with the baseline");
        for (size_t k = 0; k < 2 * size; k++)
            dyn_curve_free(curves[k]);
    }
    integers_free(results);
    memory_free(curves);
    return t;
}

void bench_pairs(void) {
    static const struct {
        intersector *peer;
        size_t n;
        unsigned long digits;
        size_t pairs;
    } rows[] = {
        {baseline_on_gmp, 10, 4, 5000}, {baseline_on_gmp, 100, 4, 100}, {baseline, 10, 5, 50000},
        {baseline, 100, 4, 2000},       {baseline, 1000, 4, 50},        {baseline, 10, 17, 500},
        {baseline, 10, 25, 500},        {baseline, 10, 1000, 10},
    };
    puts("| n | Coordinates | Pairs | Peer | Its time | dyn | Ratio "
         "|\n|---|---|---|---|---|---|---|");
    for (size_t k = 0; k < COUNT_OF(rows); k++) {
        const timing t = race(rows[k].peer, rows[k].n, rows[k].digits, rows[k].pairs);
        printf("| %zu | ±10^%lu | %zu | %s | %s | %s | %.1f× |\n", rows[k].n, rows[k].digits,
               rows[k].pairs, rows[k].peer == baseline ? "baseline" : "baseline, all on GMP",
               duration(t.peer).words, duration(t.ours).words, t.peer / t.ours);
    }
}
