/* The terms of a polynomial, and their printed forms. */
#ifndef LANG_VALUES_TERMS_H
#define LANG_VALUES_TERMS_H

#include "lang/values/format.h"

/* Goes up through those that are not 0. */
typedef struct {
    const rational_polynomial *polynomial;
    term_reader reader; /* its exponent is in halves */
    mpq_t coefficient, exponent;
} terms;

void terms_start(terms *t, const value *polynomial);
bool terms_next(terms *t);
void terms_clear(terms *t);

/* As 2*t^-1 - t^(1/2), or in LaTeX. It stops with "..." once it has written `most_bytes`. */
void print_terms(printer *p, const value *polynomial, size_t most_bytes, bool in_latex);

#endif
