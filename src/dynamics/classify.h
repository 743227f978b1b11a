/* The Nielsen-Thurston type of a braid. docs/dynamics.md describes the certificates.
 * Ask flint_problem first. */
#ifndef DYNAMICS_CLASSIFY_H
#define DYNAMICS_CLASSIFY_H

#include "core/braids/braid.h"
#include "dynamics/singularities.h"

typedef enum { TYPE_UNDECIDED, TYPE_PERIODIC, TYPE_REDUCIBLE, TYPE_PSEUDO_ANOSOV } braid_type;

typedef struct {
    braid_type type;
    dyn_curve *fixed;            /* if reducible: a multicurve that the braid fixes */
    eigenfoliation attracting;   /* if pseudo-Anosov: that of `conjugate` */
    singularities singularities; /* of that */
    dyn_braid *frame,
        *conjugate; /* after a search: frame * braid * frame^-1, give or take full twists */
} classification;

/* For n >= braid_strands(braid). Clear it even after a failure. */
dyn_status classify(classification *result, const dyn_braid *braid, size_t n, dyn_monitor *monitor);

/* The same, but `frame` and `conjugate` are always set, and `fixed` is that of `conjugate`. */
dyn_status classify_recentred(classification *result, const dyn_braid *braid, size_t n,
                              dyn_monitor *monitor);

/* Its two halves: a quick look, which may leave the type undecided, and then the search, whose
 * `fixed` is that of `conjugate`. */
dyn_status classify_by_word(classification *result, const dyn_braid *braid, size_t n,
                            dyn_monitor *monitor);
dyn_status classify_by_search(classification *result, const dyn_braid *braid, size_t n,
                              dyn_monitor *monitor);

void classification_clear(classification *c);

/* For a pseudo-Anosov braid itself, and not its conjugate. Free the prongs. */
singularities singularities_of(const classification *c);

/* This needs no FLINT. */
dyn_status is_periodic(bool *result, const dyn_braid *braid, size_t n, dyn_monitor *monitor);

const char *type_name(braid_type type);

#endif
