/* Proving that a sequence that obeys a recurrence stays positive. */
#ifndef CORE_ALGEBRA_SEQUENCE_BOX_H
#define CORE_ALGEBRA_SEQUENCE_BOX_H

#include "core/algebra/monic.h"

/* The sequences whose first terms are in the ratios of `centre`, to one part in 2^bits. */
typedef struct {
    monic law;
    mpz_ptr centre;
    size_t bits;
} sequence_box;

/* Makes a box around the terms: at least three, and at least the law's degree.
 * `positive` says that every sequence in the box is proved to stay above 0 for ever. The proof
 * looks at most `most_steps` ahead. */
dyn_status sequence_box_init(sequence_box *box, bool *positive, const monic *law, mpz_srcptr terms,
                             size_t most_steps, dyn_monitor *monitor);
void sequence_box_clear(sequence_box *box);

/* For terms that obey its law. */
bool sequence_box_holds(const sequence_box *box, mpz_srcptr terms);

#endif
