#include "core/flips/triangulation.h"

static void link_triangle(side_t *next, size_t x, size_t y, size_t z) {
    next[x] = (side_t)y;
    next[y] = (side_t)z;
    next[z] = (side_t)x;
}

/* An even side points away from its puncture, or to the right along the diameter. */
void triangulate(side_t *next, size_t n) {
    for (size_t p = 1; p < n; p++) {
        link_triangle(next, 2 * edge_after(p), 2 * edge_above(n, p + 1), 2 * edge_above(n, p) + 1);
        link_triangle(next, 2 * edge_after(p) + 1, 2 * edge_below(p), 2 * edge_below(p + 1) + 1);
    }
}
