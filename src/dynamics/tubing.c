#include "dynamics/tubing.h"

#include <string.h>

#include "core/braids/permutation.h"
#include "core/braids/relax.h"

static void find_orbits(tubing *t) {
    t->orbit_of = memset(memory_new(t->count, sizeof(uint32_t)), 0xff, t->count * sizeof(uint32_t));
    t->orbits = memory_new(t->count, sizeof(tube_orbit));
    for (size_t first = 0; first < t->count; first++) {
        size_t length = 0;
        for (size_t tube = first; t->orbit_of[tube] == UINT32_MAX; tube = t->next[tube], length++)
            t->orbit_of[tube] = (uint32_t)t->orbit_count;
        if (length > 0)
            t->orbits[t->orbit_count++] = (tube_orbit){first, length};
    }
}

void tubing_init(tubing *t, const dyn_braid *braid, size_t n, const part_list *round,
                 size_t offset) {
    *t = (tubing){braid, n, .start = memory_new(n + 1, sizeof(uint32_t))};
    uint32_t *widest = memory_zeroed(2 * n, sizeof *widest), *tube_at = widest + n;
    for (const elementary_part *p = round->items; p < round->items + round->count; p++)
        if (mpz_sgn(p->copies) > 0 && p->i > offset && p->j <= offset + n && p->j - p->i + 1 < n)
            widest[p->i - 1 - offset] = (uint32_t)max_size(widest[p->i - 1 - offset], p->j - p->i);
    for (size_t k = 0; k < n; t->count++) {
        t->start[t->count] = (uint32_t)k;
        for (const size_t last = k + widest[k]; k <= last; k++)
            tube_at[k] = (uint32_t)t->count;
    }
    t->start[t->count] = (uint32_t)n;
    t->next = braid_ends(braid, n);
    for (size_t tube = 0; tube < t->count; tube++)
        t->next[tube] = tube_at[t->next[t->start[tube]]];
    memory_free(widest);
    find_orbits(t);
}

void tubing_clear(tubing *t) {
    memory_free(t->start);
    memory_free(t->next);
    memory_free(t->orbit_of);
    memory_free(t->orbits);
}

const dyn_braid *make_outer(workshop *w, const tubing *t) {
    if (t->count == t->n)
        return t->braid;
    uint32_t *widths = memory_zeroed(t->n, sizeof *widths);
    for (size_t tube = 0; tube < t->count; tube++)
        widths[t->start[tube]] = 1;
    const dyn_braid *outer = make_followed(w, t->braid, widths, t->n);
    memory_free(widths);
    return outer;
}

const dyn_braid *make_inner(workshop *w, const tubing *t, size_t tube, size_t steps) {
    uint32_t *widths = memory_zeroed(t->n, sizeof *widths);
    for (size_t k = t->start[tube]; k < t->start[tube + 1]; k++)
        widths[k] = 1;
    const dyn_braid *inner = make_identity(w);
    for (; steps > 0; steps--)
        inner = make_product(w, make_followed(w, t->braid, widths, t->n), inner);
    memory_free(widths);
    return inner;
}

const dyn_braid *make_cable(workshop *w, const tubing *t, const dyn_braid *outer) {
    uint32_t *widths = memory_new(t->count, sizeof *widths);
    for (size_t tube = 0; tube < t->count; tube++)
        widths[tube] = tube_width(t, tube);
    const dyn_braid *cable = t->count == t->n ? outer : make_followed(w, outer, widths, t->count);
    memory_free(widths);
    return cable;
}

void tubing_of_fixed(tubing *t, const dyn_braid **frame, workshop *w, const dyn_braid *braid,
                     const dyn_curve *fixed) {
    part_list round = {0};
    *frame = make_relaxing(w, &round, fixed);
    const dyn_braid *conjugate = make_conjugate(w, *frame, braid);
    tubing_init(t, conjugate, fixed->n, &round, 0);
    parts_clear(&round);
}
