#include "bench.h"

#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

void give_up(const char *what) {
    fprintf(stderr, "bench: failed: %s\n", what);
    exit(EXIT_FAILURE);
}

figure duration(double seconds) {
    static const char *const units[] = {"s", "ms", "µs", "ns"};
    size_t unit = 0;
    for (; seconds < 1 && unit + 1 < COUNT_OF(units); unit++)
        seconds *= 1000;
    figure result;
    snprintf(result.words, sizeof result.words, "%.*f %s", seconds < 10 ? 1 : 0, seconds,
             units[unit]);
    return result;
}

dyn_curve *curve_of_digits(random_source *source, size_t n, unsigned long digits) {
    mpz_t bound;
    mpz_init(bound);
    mpz_ui_pow_ui(bound, 10, digits);
    dyn_curve *curve = random_curve(source, n, bound);
    mpz_clear(bound);
    return curve;
}

void *braiding_peer(const char *name) {
    void *library = dlopen("build/braiding_peer.so", RTLD_NOW);
    return library == NULL ? NULL : dlsym(library, name);
}

int main(int argc, char **argv) {
    static const struct {
        const char *name;
        void (*run)(void);
    } benchmarks[] = {
        /* A child starts with its parent's peak memory, so those that measure it come first. */
        {"scale", bench_scale},
        {"scripts", bench_scripts},
        {"language", bench_language},
        {"trajectories", bench_trajectories},
        {"cliffs", bench_cliffs},
        {"structure", bench_structure},
        {"polynomials", bench_polynomials},
        {"long-words", bench_long_words},
        {"stalls", bench_stalls},
        {"outlines", bench_outlines},
        {"pairs", bench_pairs},
        {"matrix", bench_matrix},
        {"exponents", bench_exponents},
        {"braids", bench_braids},
        {"dynamics", bench_dynamics},
        {"conjugacy", bench_conjugacy},
        {"crossings", bench_crossings},
        {"mixing", bench_mixing},
        {"coverage", bench_coverage},
        {"program", bench_program},
        {"routes", bench_routes},
        {"python", bench_python},
        {"web", bench_web},
        {"release", bench_release},
    };
    setvbuf(stdout, NULL, _IOLBF, 0);
    int found = 0;
    for (size_t k = 0; k < COUNT_OF(benchmarks); k++) {
        bool wanted = argc == 1;
        for (int a = 1; a < argc; a++)
            wanted |= strcmp(argv[a], benchmarks[k].name) == 0;
        if (!wanted)
            continue;
        printf("%s## %s\n\n", found++ > 0 ? "\n" : "", benchmarks[k].name);
        benchmarks[k].run();
    }
    if (found >= argc - 1)
        return EXIT_SUCCESS;
    fputs("bench: the benchmarks are", stderr);
    for (size_t k = 0; k < COUNT_OF(benchmarks); k++)
        fprintf(stderr, " %s", benchmarks[k].name);
    fputs("\n", stderr);
    return 2;
}
