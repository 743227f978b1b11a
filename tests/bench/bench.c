#include "bench.h"

#include <fcntl.h>
#include <math.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

void require(bool sound, const char *what) {
    if (sound)
        return;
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

double time_command(char *const *arguments, int runs) {
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    double least = INFINITY;
    for (int run = 0; run < runs; run++) {
        const double start = clock_seconds();
        pid_t child = 0;
        int status = 1;
        if (posix_spawnp(&child, arguments[0], &actions, NULL, arguments, environ) == 0)
            waitpid(child, &status, 0);
        require(status == 0, arguments[0]);
        least = fmin(least, clock_seconds() - start);
    }
    posix_spawn_file_actions_destroy(&actions);
    return least;
}

int main(int argc, char **argv) {
    static const struct {
        const char *name;
        void (*run)(void);
    } benchmarks[] = {
        {"pairs", bench_pairs},
        {"program", bench_program},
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
