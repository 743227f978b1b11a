#include "core/mixing/mesh.h"

#include "core/algebra/permutation.h"

void mesh_init(mesh *m, const uint32_t *particle_at, size_t n) {
    const size_t punctures = n + FRAME_PUNCTURES, sides = 2 * edge_count(punctures);
    *m = (mesh){n, memory_new(sides, sizeof(side_t)), memory_new(sides, sizeof(uint32_t))};
    triangulate(m->next, punctures);
    for (size_t side = 0; side < sides; side++) {
        const size_t p = standard_tail(punctures, side);
        const frame_corner corner = p == 0              ? CORNER_LEFT
                                    : p == n + 1        ? CORNER_RIGHT
                                    : side / 2 % 3 == 0 ? CORNER_TOP
                                                        : CORNER_BOTTOM;
        m->tail[side] = 1 <= p && p <= n ? particle_at[p - 1] : (uint32_t)(n + corner);
    }
}

void mesh_clear(mesh *m) {
    memory_free(m->next);
    memory_free(m->tail);
}

dyn_status curve_on_row(dyn_curve **result, const mesh *m, const weights *w,
                        const uint32_t *particle_at) {
    const size_t n = m->n, punctures = n + FRAME_PUNCTURES, edges = mesh_edges(m);
    const size_t top = punctures, bottom = punctures + 1;
    OWNED_BLOCK uint32_t *place_of = memory_new(n + CORNERS, sizeof *place_of); /* from 0 */
    for (size_t k = 0; k < n; k++)
        place_of[particle_at[k]] = (uint32_t)k + 1;
    place_of[n + CORNER_LEFT] = 0;
    place_of[n + CORNER_RIGHT] = (uint32_t)n + 1;
    place_of[n + CORNER_TOP] = (uint32_t)top;
    place_of[n + CORNER_BOTTOM] = (uint32_t)bottom;
    /* It borrows the long numbers' limbs. */
    OWNED_BLOCK word_t *words = memory_new(w->big == NULL ? 2 * edges : 0, sizeof *words);
    OWNED_BLOCK mpz_ptr big = w->big == NULL ? NULL : memory_new(edges, sizeof *big);
    for (size_t e = 0; e < edges; e++) {
        const size_t from = place_of[m->tail[2 * e]], to = place_of[m->tail[2 * e + 1]];
        const size_t p = min_size(from, to) + 1, far = max_size(from, to);
        VERIFY(p <= punctures && (far >= top || far == p));
        const size_t standard = far == top      ? edge_above(punctures, p)
                                : far == bottom ? edge_below(p)
                                                : edge_after(p);
        if (big == NULL)
            word_put(words, 2 * standard, word_at(w->words, 2 * e));
        else
            big[standard] = w->big[e];
    }
    *result = curve_new(punctures);
    weights_to_curve(*result, &(const weights){punctures, words, big});
    return DYN_OK;
}

dyn_curve *framed_curve(const dyn_curve *curve) {
    dyn_curve *framed = curve_new(curve->n + FRAME_PUNCTURES);
    integers_set(framed->a + 1, curve->a, curve->n);
    integers_set(framed->b + 1, curve->b, curve->n);
    return framed;
}

dyn_curve *unframed_curve(const dyn_curve *framed) {
    dyn_curve *curve = curve_new(framed->n - FRAME_PUNCTURES);
    integers_set(curve->a, framed->a + 1, curve->n);
    integers_set(curve->b, framed->b + 1, curve->n);
    return curve;
}
