/* From a word to its normal form, in Artin's structure. */
#ifndef CORE_GARSIDE_BRAID_FORM_H
#define CORE_GARSIDE_BRAID_FORM_H

#include "core/garside/normal_form.h"

typedef struct {
    lattice lattice;
    mpz_t deltas; /* on the left of the form, whose own are 0, since a word may have any number */
    normal_form form;
    double letters;     /* in all the factors */
    double long_slides; /* made so far, far from the end */
    bool is_given_up;   /* for a better order */
} braid_form;

/* For n >= braid_strands(braid). */
dyn_status braid_form_init(braid_form *b, const dyn_braid *braid, size_t n, dyn_monitor *monitor);
void braid_form_clear(braid_form *b);

/* While it is being made: `open` gives the identity permutation, to be changed into that of a
 * simple braid or of its inverse, which `append` then multiplies on the right. */
dyn_status braid_form_open(uint32_t **permutation, braid_form *b);
dyn_status braid_form_append(braid_form *b, bool inverse, dyn_monitor *monitor);

/* A factor as a positive word. */
dyn_status braid_form_factor(dyn_braid **result, const braid_form *b, size_t index);

#endif
