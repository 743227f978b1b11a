/* A mesh that moves with its particles, and is flipped before any triangle collapses.
 *
 * Every triangle is proved to have a positive area from the flip that makes it to the one that ends
 * it. So the flips carry a curve exactly as the motion does, though doubles choose them, and ties
 * do not matter. Only particles that nearly meet defeat it. */
#ifndef CORE_MIXING_KINETIC_H
#define CORE_MIXING_KINETIC_H

#include "core/mixing/mesh.h"
#include "core/motion/signs.h"

typedef struct {
    side_t *items;
    size_t count, capacity;
} side_list;

/* A coordinate before a step and after it, in one of the processor's vectors. */
typedef double before_and_after __attribute__((vector_size(16), aligned(8)));

typedef struct {
    before_and_after x, y;
} vertex_step;

typedef struct {
    uint32_t vertex[3];
    side_t side; /* any of its three */
} triangle;

typedef struct {
    double time; /* from 0 to 1 within the step */
    uint32_t triangle;
} deadline;

typedef struct {
    mesh mesh;
    side_list flips; /* all so far */
    uint32_t failed; /* after DYN_UNDECIDED, the triangle that could not be proved */

    vertex_step *vertices;
    double errors[2]; /* of their coordinates, before and after */
    triangle *triangles;
    uint32_t *triangle_of; /* for each side */
    double *due;           /* for each triangle, the time until which it has been proved */
    deadline *heap;        /* the soonest first; some are out of date */
    size_t heap_count, heap_capacity;
    side_list unchecked, changed; /* edges and triangles, while flips spread */
} kinetic_mesh;

/* With the particles in a row, in this order. */
dyn_status kinetic_mesh_init(kinetic_mesh *k, const uint32_t *particle_at, size_t n);
void kinetic_mesh_clear(kinetic_mesh *k);

/* These move the particles in straight lines: to their places AFTER a step, or into a row. That
 * makes no braid if it is the order in which they are, or the row is. They give DYN_UNDECIDED where
 * doubles cannot tell how particles pass, and the mesh is then of no use. */
dyn_status move_to_sample(kinetic_mesh *k, const motion_step *s, dyn_monitor *monitor);
dyn_status move_to_row(kinetic_mesh *k, const uint32_t *particle_at, dyn_monitor *monitor);

/* Flips to Delaunay's triangulation of the particles and the frame. */
dyn_status make_delaunay(kinetic_mesh *k, dyn_monitor *monitor);

/* Where a corner is, when the particles fill a square of side 2 about the origin. */
plane_point corner_point(frame_corner corner);

#endif
