#include "core/garside/sliding.h"

static void make_room(lattice *l, element *x, size_t count) {
    x->factors = memory_reserve(x->factors, &x->capacity, count, l->n * sizeof(uint32_t));
}

static void move_factors(lattice *l, const element *x, size_t to, const uint32_t *from,
                         size_t count) {
    if (count > 0)
        memmove(factor_of(l, x, to), from, count * l->n * sizeof *from);
    l->work += count * l->n / 256;
}

void element_set(lattice *l, element *x, const element *value) {
    make_room(l, x, value->count);
    x->deltas = value->deltas;
    x->count = value->count;
    move_factors(l, x, 0, value->factors, x->count);
}

bool elements_equal(const lattice *l, const element *x, const element *y) {
    return x->deltas == y->deltas && x->count == y->count &&
           (x->count == 0 ||
            memcmp(x->factors, y->factors, x->count * l->n * sizeof(uint32_t)) == 0);
}

void element_invert(lattice *l, element *result, const element *x) {
    make_room(l, result, x->count);
    result->deltas = -x->deltas - (long)x->count;
    result->count = x->count;
    for (size_t k = 0; k < x->count; k++) {
        uint32_t *factor = factor_of(l, result, x->count - 1 - k);
        simple_complement(l, factor, factor_of(l, x, k));
        simple_turn(l, factor, -x->deltas - (long)k - 1);
    }
    l->work += x->count * l->n / 8;
}

static void remove_factor(lattice *l, element *x, size_t k) {
    x->count--;
    move_factors(l, x, k, factor_of(l, x, k + 1), x->count - k);
}

static void trim(lattice *l, element *x) {
    for (; x->count > 0 && simples_equal(l, x->factors, l->delta); x->deltas++)
        remove_factor(l, x, 0);
    while (x->count > 0 && is_trivial(l, factor_of(l, x, x->count - 1)))
        x->count--;
}

void element_multiply(lattice *l, element *x, const uint32_t *s) {
    make_room(l, x, x->count + 1);
    simple_copy(l, factor_of(l, x, x->count++), s);
    for (size_t k = x->count - 1;
         k > 0 && weigh_left(l, factor_of(l, x, k - 1), factor_of(l, x, k));)
        k--;
    trim(l, x);
}

/* The inverse of s is its complement, over Δ. */
void element_conjugate(lattice *l, element *x, const uint32_t *s) {
    make_room(l, x, x->count + 1);
    move_factors(l, x, 1, x->factors, x->count++);
    simple_complement(l, x->factors, s);
    simple_turn(l, x->factors, --x->deltas);
    for (size_t k = 1; k < x->count && weigh_left(l, factor_of(l, x, k - 1), factor_of(l, x, k));
         k++) {
        if (is_trivial(l, factor_of(l, x, k))) {
            remove_factor(l, x, k);
            break;
        }
    }
    trim(l, x);
    element_multiply(l, x, s);
}

void initial_factor(const lattice *l, uint32_t *result, const element *x) {
    if (x->count == 0)
        set_identity(result, l->n);
    else
        simple_turn(l, simple_copy(l, result, x->factors), -x->deltas);
}

void preferred_prefix(lattice *l, uint32_t *result, const element *x) {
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
        TRY(t->count > INT32_MAX ? DYN_TOO_LARGE : memory_room(2 * t->count + 4, bytes));
        t->steps = memory_reserve(t->steps, &t->capacity, t->count + 1, bytes);
    }
    uint32_t *step = step_at(l, t, ++t->count);
    step[0] = (uint32_t)*at;
    simple_copy(l, step + 1, s);
    *at = t->count;
    return DYN_OK;
}

dyn_status take_step(lattice *l, trail *t, size_t *at, element *x, const uint32_t *s) {
    TRY(add_step(l, t, at, s));
    element_conjugate(l, x, s);
    return DYN_OK;
}

dyn_status trail_braid(dyn_braid **result, lattice *l, const trail *t, size_t at,
                       dyn_monitor *monitor) {
    size_t count = 0;
    for (size_t step = at; step != 0; step = *step_at(l, t, step))
        count++;
    const uint32_t **simples = memory_new(count, sizeof *simples);
    for (size_t step = at, k = count; step != 0; step = *step_at(l, t, step))
        simples[--k] = step_at(l, t, step) + 1;
    const dyn_status status = spell_product(result, l, simples, count, monitor);
    memory_free(simples);
    return status;
}

/* Brent's method finds the circuit. The steps round it are then taken back. */
dyn_status slide_to_circuit(lattice *l, trail *t, size_t *at, element *x, dyn_monitor *monitor) {
    element seen = {0};
    size_t seen_at = *at, steps_then = t->count;
    dyn_status status = DYN_OK;
    for (size_t since = 0, stride = 0; status == DYN_OK; since++) {
        preferred_prefix(l, l->spare[1], x);
        if (is_trivial(l, l->spare[1]))
            break;
        if (since == stride || x->count < seen.count) {
            stride = x->count < seen.count ? 1 : 2 * stride + 1;
            element_set(l, &seen, x);
            seen_at = *at;
            steps_then = t->count;
            since = 0;
        }
        status = take_step(l, t, at, x, l->spare[1]);
        if (status == DYN_OK && elements_equal(l, x, &seen)) {
            *at = seen_at;
            t->count = steps_then;
            break;
        }
        if (status == DYN_OK)
            status = lattice_poll(l, monitor);
    }
    memory_free(seen.factors);
    return status;
}
