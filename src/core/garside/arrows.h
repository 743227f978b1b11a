/* Conjugations by simple elements that connect a summit set. For Artin's structure. */
#ifndef CORE_GARSIDE_ARROWS_H
#define CORE_GARSIDE_ARROWS_H

#include "core/garside/sliding.h"

/* An element of a summit set. For one of the sliding circuits, those after it on its circuit
 * follow.
 */
typedef struct {
    normal_form forms[2]; /* the element and its inverse */
    uint32_t *prefix;
} station;

typedef struct {
    station *stations;
    size_t count, capacity;
} circuit;

dyn_status circuit_init(circuit *c, lattice *l, const normal_form *x, bool is_sliding,
                        dyn_monitor *monitor);
void circuit_clear(circuit *c);

/* Sets s to the least multiple of generator j that keeps the first element in its super summit set.
 * These use the first four spares. */
dyn_status summit_arrow(uint32_t *s, lattice *l, const circuit *c, size_t j, dyn_monitor *monitor);

/* Conjugating by these and then sliding reaches every circuit next to this one. */
dyn_status circuit_arrow(uint32_t *s, lattice *l, const circuit *c, size_t j, dyn_monitor *monitor);

#endif
