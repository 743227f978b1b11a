/* Sequences of integers with s[t + order] = c[0]·s[t] + ... + c[order - 1]·s[t + order - 1]. */
#ifndef CORE_SUPPORT_RECURRENCE_H
#define CORE_SUPPORT_RECURRENCE_H

#include "core/support/base.h"

typedef struct {
    size_t order;
    mpz_ptr c; /* NULL if there is none */
} recurrence;

void recurrence_clear(recurrence *r);

/* The shortest that all the terms obey, unless its order is 0 or above half their count. */
dyn_status recurrence_find(recurrence *result, mpz_srcptr terms, size_t count,
                           dyn_monitor *monitor);

bool recurrence_holds(const recurrence *r, mpz_srcptr terms, size_t count);

/* Sets the `order` factors by which the first terms of any such sequence add up to term t. */
dyn_status recurrence_factors(mpz_ptr factors, const recurrence *r, mpz_srcptr t,
                              dyn_monitor *monitor);

/* The sequences whose first terms are in the ratios of `centre`, to one part in 2^bits. */
typedef struct {
    recurrence law;
    mpz_ptr centre;
    size_t bits;
} sequence_box;

/* Takes over `law`, and makes a box around the terms: at least three, and at least its order.
 * `positive` says that every sequence in the box is proved to stay above 0 for ever. The proof
 * looks at most `most_steps` ahead. Clear the box in any case. */
dyn_status sequence_box_init(sequence_box *box, bool *positive, recurrence law, mpz_srcptr terms,
                             size_t most_steps, dyn_monitor *monitor);
void sequence_box_clear(sequence_box *box);

/* For terms that obey its law. */
bool sequence_box_holds(const sequence_box *box, mpz_srcptr terms);

#endif
