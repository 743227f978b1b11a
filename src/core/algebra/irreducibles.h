#ifndef CORE_ALGEBRA_IRREDUCIBLES_H
#define CORE_ALGEBRA_IRREDUCIBLES_H

#include "core/algebra/polynomial.h"

/* For a polynomial that is not 0. Each item is an irreducible polynomial and its multiplicity, by
 * degree and then coefficients. It has whole coefficients with no common factor, a positive leading
 * one, and a constant term. They are in t^(1/2) only if they must be, and their product is p but
 * for a single term, which is `unit`. */
dyn_status polynomial_factors(dyn_list **result, dyn_polynomial **unit, const dyn_polynomial *p,
                              dyn_monitor *monitor);

#endif
