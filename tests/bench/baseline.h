/* The peer to beat: the paper's algorithm, written for speed. Its scan steps back one place. */
#ifndef BENCH_BASELINE_H
#define BENCH_BASELINE_H

#include "core/curves/curve.h"

void baseline_on_gmp(mpz_ptr result, const dyn_curve *first, const dyn_curve *second);

/* On unchecked words where the input is small enough, and otherwise on GMP. */
void baseline(mpz_ptr result, const dyn_curve *first, const dyn_curve *second);

#endif
