/* Linear recurrences. A sequence obeys p if p_0·s[t] + p_1·s[t+1] + ... is 0 for every t. */
#ifndef CORE_ALGEBRA_RECURRENCE_H
#define CORE_ALGEBRA_RECURRENCE_H

#include "core/algebra/monic.h"

enum { RECURRENCE_PRIME_BITS = 27 };

/* Sets the first terms of a sequence modulo a prime. It may be called from several threads. */
typedef dyn_status term_source(uint32_t *terms, const void *data, uint32_t prime,
                               dyn_monitor *monitor);

typedef struct {
    term_source *fill;
    const void *data;
    size_t count;     /* of terms: more than twice the degree */
    double time;      /* for each prime, in nanoseconds */
    size_t most_bits; /* in a coefficient */
} sequence;

/* The shortest recurrence modulo one prime after another, until more primes change nothing. That is
 * long before any bound would allow, so it is only a guess. Leaves {0} if there is none. */
dyn_status guess_recurrence(monic *result, const sequence *s, dyn_monitor *monitor);

/* The shortest that these terms obey, or {0}. Its degree is positive, and below half their count.
 */
dyn_status find_recurrence(monic *result, mpz_srcptr terms, size_t count, dyn_monitor *monitor);

bool recurrence_holds(const monic *law, mpz_srcptr terms, size_t count);

#endif
