/* What the benchmarks share. Each prints a table in Markdown, for docs/performance.md. */
#ifndef BENCH_BENCH_H
#define BENCH_BENCH_H

#include <stdio.h>

#include "core/random.h"
#include "lang/clock.h"

/* Ends the run: a time for a wrong answer is worth nothing. */
void require(bool sound, const char *what);

typedef struct {
    char words[32];
} figure;

figure duration(double seconds);

/* Coordinates uniform in -10^digits..10^digits. */
dyn_curve *curve_of_digits(random_source *source, size_t n, unsigned long digits);

/* Seconds for a command, as the least of `runs`. Its output is dropped. */
double time_command(char *const *arguments, int runs);

void bench_pairs(void);
void bench_program(void);

#endif
