/* The simple elements of a Garside structure on the braid group, as permutations, with their order
 * by prefixes. Artin's structure has those of simple.h, and Δ is the half twist. In the dual
 * structure of Birman, Ko and Lee, the strands stand in a circle, a simple element turns some
 * disjoint polygons of them by one step, and Δ is σ₁σ₂⋯σₙ₋₁.
 *
 * A result must not be one of the operands, unless that is said. */
#ifndef CORE_GARSIDE_LATTICE_H
#define CORE_GARSIDE_LATTICE_H

#include <string.h>

#include "core/words/simple.h"

enum { SPARE_SIMPLES = 6 };

typedef struct {
    size_t n;
    bool is_dual;
    uint32_t *delta;
    uint32_t *spare[SPARE_SIMPLES]; /* for callers; the functions here have their own */
    uint32_t *own[7];
    size_t work; /* not yet reported to a monitor */
} lattice;

dyn_status lattice_init(lattice *l, size_t n, bool is_dual);
void lattice_clear(lattice *l);

static inline dyn_status lattice_poll(lattice *l, dyn_monitor *monitor) {
    const size_t work = l->work + 1;
    l->work = 0;
    return monitor_step(monitor, work, PROGRESS_UNKNOWN);
}

static inline uint32_t *simple_copy(const lattice *l, uint32_t *result, const uint32_t *x) {
    return memcpy(result, x, l->n * sizeof *x);
}

static inline bool simples_equal(const lattice *l, const uint32_t *x, const uint32_t *y) {
    return memcmp(x, y, l->n * sizeof *x) == 0;
}

static inline bool is_trivial(const lattice *l, const uint32_t *x) {
    return is_uniform(x, l->n, false);
}

/* Δ^-k x Δ^k, in place. */
void simple_turn(const lattice *l, uint32_t *x, long k);

/* x^-1 Δ */
void simple_complement(const lattice *l, uint32_t *result, const uint32_t *x);

/* x^-1 y, where x is a prefix of y. The result may be either. */
void simple_quotient(const lattice *l, uint32_t *result, const uint32_t *x, const uint32_t *y);

/* The greatest common prefix. The result may be either. */
void simple_meet(lattice *l, uint32_t *result, const uint32_t *x, const uint32_t *y);

/* Moves as much as it can from the start of `right` to the end of `left`, and gives whether any. */
bool weigh_left(lattice *l, uint32_t *left, uint32_t *right);

/* These two are for Artin's structure. The first replaces y by the least common multiple, and the
 * second by what x must be multiplied by to reach that. */
void simple_join(lattice *l, const uint32_t *x, uint32_t *y);
void simple_residue(lattice *l, const uint32_t *x, uint32_t *y);

/* In Artin's structure, adds the letters of x·Δ^-1, which are all negative. */
void spell_over_delta(letter_list *word, lattice *l, const uint32_t *x);

/* A word for the product of `count` simple elements, give or take full twists. */
dyn_status spell_product(dyn_braid **result, lattice *l, const uint32_t *const *simples,
                         size_t count, dyn_monitor *monitor);

#endif
