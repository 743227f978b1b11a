/* Random curves and braids. Scripts rely on a seed giving the same values on every machine and in
 * every release, which GMP's generators do not promise: this is SplitMix64, and must not change. */
#ifndef CORE_WORDS_RANDOM_H
#define CORE_WORDS_RANDOM_H

#include "core/curves/curve.h"
#include "core/words/braid.h"

typedef struct {
    uint64_t state;
} random_source;

/* One that starts from the system's randomness. Safe to call just after a fork. */
random_source random_from_system(void);

/* Uniform in 0..count-1. */
uint64_t random_below(random_source *source, uint64_t count);

/* Uniform in -bound..bound. */
void random_integer(mpz_ptr result, random_source *source, mpz_srcptr bound);

/* Each reduced coordinate is uniform in -bound..bound. */
dyn_curve *random_curve(random_source *source, size_t n, mpz_srcptr bound);

/* The same with a bound of 2^bits. */
dyn_curve *random_curve_of_bits(random_source *source, size_t n, size_t bits);

/* Each letter is uniform among the n-1 generators and their inverses. */
dyn_braid *random_braid(random_source *source, size_t n, size_t length);

#endif
