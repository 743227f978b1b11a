#include "core/garside/sliding.h"

void initial_factor(const lattice *l, uint32_t *result, const normal_form *x) {
    if (x->count == 0)
        set_identity(result, l->n);
    else
        simple_turn(l, simple_copy(l, result, x->factors), -x->deltas);
}

void preferred_prefix(lattice *l, uint32_t *result, const normal_form *x) {
    initial_factor(l, result, x);
    if (x->count == 0)
        return;
    simple_complement(l, l->spare[0], factor_of(l, x, x->count - 1));
    simple_meet(l, result, result, l->spare[0]);
}

static uint32_t *step_at(const lattice *l, const trail *t, size_t step) {
    return t->steps + (step - 1) * (l->n + 1);
}

dyn_status add_step(const lattice *l, trail *t, size_t *at, const uint32_t *s) {
    const size_t bytes = (l->n + 1) * sizeof(uint32_t);
    if (t->count == t->capacity) {
        TRY(t->count > INT32_MAX ? DYN_TOO_LARGE : need_memory(2 * t->count + 4, bytes));
        t->steps = memory_reserve(t->steps, &t->capacity, t->count + 1, bytes);
    }
    uint32_t *step = step_at(l, t, ++t->count);
    step[0] = (uint32_t)*at;
    simple_copy(l, step + 1, s);
    *at = t->count;
    return DYN_OK;
}

dyn_status take_step(lattice *l, trail *t, size_t *at, normal_form *x, const uint32_t *s) {
    TRY(add_step(l, t, at, s));
    form_conjugate(l, x, s);
    return DYN_OK;
}

dyn_status trail_braid(dyn_braid **result, lattice *l, const trail *t, size_t at,
                       dyn_monitor *monitor) {
    size_t count = 0;
    for (size_t step = at; step != 0; step = *step_at(l, t, step))
        count++;
    OWNED_BLOCK const uint32_t **simples = memory_new(count, sizeof *simples);
    for (size_t step = at, k = count; step != 0; step = *step_at(l, t, step))
        simples[--k] = step_at(l, t, step) + 1;
    return spell_product(result, l, simples, count, monitor);
}

/* Brent's method finds the circuit. The steps round it are then taken back. */
dyn_status slide_to_circuit(lattice *l, trail *t, size_t *at, normal_form *x,
                            dyn_monitor *monitor) {
    OWNED(normal_form) seen = {0};
    size_t seen_at = *at, steps_then = t->count;
    for (size_t since = 0, stride = 0;; since++) {
        preferred_prefix(l, l->spare[1], x);
        if (is_trivial(l, l->spare[1]))
            return DYN_OK;
        if (since == stride || x->count < seen.count) {
            stride = x->count < seen.count ? 1 : 2 * stride + 1;
            form_set(l, &seen, x);
            seen_at = *at;
            steps_then = t->count;
            since = 0;
        }
        TRY(take_step(l, t, at, x, l->spare[1]));
        if (forms_equal(l, x, &seen))
            break;
        TRY(lattice_poll(l, monitor));
    }
    *at = seen_at;
    t->count = steps_then;
    return DYN_OK;
}
