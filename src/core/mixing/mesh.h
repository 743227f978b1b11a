/* A triangulation of particles with straight edges, inside a frame of four corners.
 *
 * The left and right corners are two more punctures, and the top and bottom ones are both the
 * boundary. So when the particles stand in a row, it is the standard triangulation of a disk with
 * n+2 punctures. A curve on that disk is called framed. */
#ifndef CORE_MIXING_MESH_H
#define CORE_MIXING_MESH_H

#include "core/flips/weights.h"

/* They are numbered after the particles. */
typedef enum { CORNER_LEFT, CORNER_RIGHT, CORNER_TOP, CORNER_BOTTOM, CORNERS } frame_corner;

enum { FRAME_PUNCTURES = 2 };

typedef struct {
    size_t n;       /* particles */
    side_t *next;   /* as in triangulation.h */
    uint32_t *tail; /* for each side, the particle or corner at which it starts */
} mesh;

/* The standard one, for the particles in this order. */
void mesh_init(mesh *m, const uint32_t *particle_at, size_t n);
void mesh_clear(mesh *m);

static inline size_t mesh_edges(const mesh *m) {
    return edge_count(m->n + FRAME_PUNCTURES);
}

static inline bool joins_particles(const mesh *m, size_t edge) {
    return m->tail[2 * edge] < m->n && m->tail[2 * edge + 1] < m->n;
}

static inline void mesh_flip(mesh *m, quad q) {
    m->tail[q.side] = m->tail[q.d];
    m->tail[q.side ^ 1] = m->tail[q.b];
    flip_triangles(m->next, q);
}

/* The framed curve with these weights, on a mesh of particles that stand in a row in this order. */
dyn_status curve_on_row(dyn_curve **result, const mesh *m, const weights *w,
                        const uint32_t *particle_at);

/* To and from the disk with a puncture more at each end, which the curve does not enclose. */
dyn_curve *framed_curve(const dyn_curve *curve);
dyn_curve *unframed_curve(const dyn_curve *framed);

#endif
