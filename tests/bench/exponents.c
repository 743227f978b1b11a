/* The paper's experiment: a least-squares fit of time = c * m^x * n^y, for m up to 10^6 and n up to
 * 100, where m = |L| + |M|. */
#include <math.h>

#include "baseline.h"
#include "bench.h"

/* Sums over the samples, with u = log m, v = log n and t = log time. */
typedef struct {
    double count, u, v, t, uu, uv, vv, ut, vt;
} fit;

static void add_sample(fit *f, double m, double n, double time) {
    const double u = log(m), v = log(n), t = log(time);
    *f = (fit){f->count + 1,  f->u + u,      f->v + v,      f->t + t,     f->uu + u * u,
               f->uv + u * v, f->vv + v * v, f->ut + u * t, f->vt + v * t};
}

static void print_fit(const char *label, const fit *f) {
    const double uu = f->uu - f->u * f->u / f->count, vv = f->vv - f->v * f->v / f->count;
    const double uv = f->uv - f->u * f->v / f->count;
    const double ut = f->ut - f->u * f->t / f->count, vt = f->vt - f->v * f->t / f->count;
    const double determinant = uu * vv - uv * uv;
    printf("| %s | %.2f | %.2f |\n", label, (ut * vv - vt * uv) / determinant,
           (vt * uu - ut * uv) / determinant);
}

void bench_exponents(void) {
    static const size_t punctures[] = {5, 10, 20, 35, 50, 70, 100};
    fit peer = {0};
    fit ours = {0};
    for (size_t k = 0; k < COUNT_OF(punctures); k++) {
        const size_t n = punctures[k];
        for (unsigned long digits = 1; 2 * (double)n * pow(10, (double)digits) <= 1e6; digits++) {
            const timing t = race(baseline, n, digits, 20000 / n / 50 * 50);
            add_sample(&peer, t.norm, (double)n, t.peer);
            add_sample(&ours, t.norm, (double)n, t.ours);
        }
    }
    puts("| Method | Exponent of m | Exponent of n |\n|---|---|---|");
    print_fit("baseline", &peer);
    print_fit("dyn", &ours);
}
