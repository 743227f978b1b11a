/* Gebhardt and González-Meneses, "Solving the conjugacy problem in Garside groups by cyclic
 * sliding", Algorithm 2. Its last part, which transports an arrow round the circuit until it
 * repeats, is the same as sliding the conjugate. */
#include "core/garside/arrows.h"

dyn_status circuit_init(circuit *c, lattice *l, const normal_form *x, bool is_sliding,
                        dyn_monitor *monitor) {
    OWNED(normal_form) next = {0};
    form_set(l, &next, x);
    do {
        c->stations = memory_reserve(c->stations, &c->capacity, c->count + 1, sizeof(station));
        station *s = &c->stations[c->count++];
        *s = (station){.prefix = memory_new(l->n, sizeof(uint32_t))};
        form_set(l, &s->forms[0], &next);
        form_invert(l, &s->forms[1], &next);
        preferred_prefix(l, s->prefix, &next);
        if (is_sliding)
            form_conjugate(l, &next, s->prefix);
        TRY(need_memory(4 * x->count, l->n * sizeof(uint32_t)));
        TRY(lattice_poll(l, monitor));
    } while (!forms_equal(l, &next, x));
    return DYN_OK;
}

void circuit_clear(circuit *c) {
    for (size_t k = 0; k < c->count; k++) {
        memory_free(c->stations[k].forms[0].factors);
        memory_free(c->stations[k].forms[1].factors);
        memory_free(c->stations[k].prefix);
    }
    memory_free(c->stations);
}

/* Sets `needed` to the least u for which `prefix`·s is a prefix of x·u·Δ^-inf(x). `prefix` is NULL,
 * or a prefix of x's initial factor. */
static void needed_after(uint32_t *needed, lattice *l, const normal_form *x, const uint32_t *prefix,
                         const uint32_t *s) {
    simple_turn(l, simple_copy(l, needed, s), x->deltas);
    for (size_t k = 0; k < x->count && !is_trivial(l, needed); k++) {
        const uint32_t *factor = factor_of(l, x, k);
        if (k == 0 && prefix != NULL) {
            simple_turn(l, simple_copy(l, l->spare[0], prefix), x->deltas);
            simple_quotient(l, l->spare[0], l->spare[0], factor);
            factor = l->spare[0];
        }
        simple_residue(l, factor, needed);
    }
}

/* Lengthens s until conjugating by it lowers the inf of neither the element nor its inverse. */
static dyn_status raise_to_summit(uint32_t *s, lattice *l, const station *at,
                                  dyn_monitor *monitor) {
    for (size_t side = 0, idle = 0; idle < 2; side = 1 - side) {
        uint32_t *longer = l->spare[1];
        needed_after(longer, l, &at->forms[side], NULL, s);
        simple_join(l, s, longer);
        idle = simples_equal(l, s, longer) ? idle + 1 : 0;
        simple_copy(l, s, longer);
        TRY(lattice_poll(l, monitor));
    }
    return DYN_OK;
}

dyn_status summit_arrow(uint32_t *s, lattice *l, const circuit *c, size_t j, dyn_monitor *monitor) {
    set_identity(s, l->n);
    swap_neighbours(s, j);
    return raise_to_summit(s, l, c->stations, monitor);
}

/* Replaces s, at the next station, by the least arrow here that sliding transports to a multiple of
 * it.
 */
static dyn_status pull_back(uint32_t *s, lattice *l, const station *at, dyn_monitor *monitor) {
    const uint32_t *target = simple_copy(l, l->spare[2], s);
    simple_complement(l, l->spare[1], at->prefix);
    simple_residue(l, l->spare[1], s);
    simple_turn(l, s, 1);
    for (size_t side = 0; side < 2; side++) {
        needed_after(l->spare[1], l, &at->forms[side], at->prefix, target);
        simple_join(l, l->spare[1], s);
    }
    return raise_to_summit(s, l, at, monitor);
}

dyn_status circuit_arrow(uint32_t *s, lattice *l, const circuit *c, size_t j,
                         dyn_monitor *monitor) {
    TRY(summit_arrow(s, l, c, j, monitor));
    if (c->stations->prefix[j - 1] < c->stations->prefix[j])
        return DYN_OK;
    /* Sliding could absorb this arrow. So it is pulled back round the circuit until it repeats. */
    uint32_t *seen = simple_copy(l, l->spare[3], s);
    for (size_t since = 1, stride = 1;; since++) {
        for (size_t k = c->count; k-- > 0;)
            TRY(pull_back(s, l, &c->stations[k], monitor));
        if (simples_equal(l, s, seen))
            return DYN_OK;
        if (since == stride) {
            simple_copy(l, seen, s);
            stride *= 2;
            since = 0;
        }
    }
}
