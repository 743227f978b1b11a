/* The printed forms of a polynomial. */
#ifndef LANG_VALUES_TERMS_H
#define LANG_VALUES_TERMS_H

#include "lang/values/format.h"

/* As 2*t^-1 - t^(1/2), or in LaTeX. It stops with "..." once it has written `most_bytes`. */
void print_terms(printer *p, const value *polynomial, size_t most_bytes, bool in_latex);

#endif
