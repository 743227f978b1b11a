/* The whole program, from start to exit. */
#include "bench.h"

void bench_program(void) {
    static const struct {
        const char *work;
        char *arguments[4];
        int runs;
    } rows[] = {
        {"start-up of `bc -q`", {"bc", "-q"}, 200},
        {"start-up of dyn", {"build/dyn"}, 200},
        {"all of `tests/cases/hard.dyn`", {"build/dyn", "tests/cases/hard.dyn"}, 3},
    };
    puts("| Work | Time |\n|---|---|");
    for (size_t k = 0; k < COUNT_OF(rows); k++)
        printf("| %s | %s |\n", rows[k].work,
               duration(time_command(rows[k].arguments, rows[k].runs)).words);
}
