/* The left Garside normal form: a power of delta(n), then simple braids, each as long as it can be
 * given those before it. A simple braid is one in which no two strands cross twice. */
#ifndef CORE_BRAIDS_NORMAL_FORM_H
#define CORE_BRAIDS_NORMAL_FORM_H

#include "core/braids/braid.h"

typedef struct {
    size_t n;
    mpz_t deltas;
    size_t count, capacity;
    double letters;     /* in all the factors */
    double long_slides; /* made so far, far from the end */
    uint32_t *factors;  /* n entries each: where the strand at each place of its left end goes */
} normal_form;

/* For n >= braid_strands(braid). Clear it even after a failure. */
dyn_status normal_form_init(normal_form *form, const dyn_braid *braid, size_t n,
                            dyn_monitor *monitor);
void normal_form_clear(normal_form *form);

/* While a form is being made: `open` gives the identity permutation, to be changed into that of a
 * simple braid or of its inverse, which `append` then multiplies on the right. */
dyn_status normal_form_open(uint32_t **permutation, normal_form *form);
dyn_status normal_form_append(normal_form *form, bool inverse, dyn_monitor *monitor);

/* A factor as a positive word. */
dyn_status normal_form_factor(dyn_braid **result, const normal_form *form, size_t index);

#endif
