/* Reading the arguments of curve(...), foliation(...) and their like. */
#ifndef LANG_BUILTINS_COORDINATES_H
#define LANG_BUILTINS_COORDINATES_H

#include "lang/builtins/arguments.h"

/* All the numbers as one list. `split` is how many stand before the ';', or in the first of two
 * lists; it is SIZE_MAX when the call does not say. */
value *gather_numbers(const call *c, unsigned kinds, size_t *split);

/* 2n-4 numbers, or with `extended` 2n, for an allowed n. */
value *gather_coordinates(const call *c, unsigned kinds, bool extended);

/* Pointers to the integers in a list, in a new block. */
mpz_srcptr *integer_pointers(const value *list);

#endif
