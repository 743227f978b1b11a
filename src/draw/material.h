/* A curve among particles at their real positions, pulled nearly tight. Its strands are laid out
 * one by one while they are few. Otherwise all that run side by side make one band. */
#ifndef DRAW_MATERIAL_H
#define DRAW_MATERIAL_H

#include "core/mixing/mesh.h"
#include "core/motion/plane.h"

/* A cubic Bézier curve. Those of one strand follow each other. */
typedef struct {
    plane_point points[4];
    double weight; /* the common logarithm of its number of strands */
} stroke;

typedef struct {
    stroke *strokes;
    size_t count;
    bool is_banded;
    double heaviest; /* of the weights on edges, as such a logarithm */
} material_curve;

/* `unit` is the length of a printer's point. There are bands rather than more than `most_strokes`
 * strokes. */
dyn_status material_curve_init(material_curve *c, const mesh *m, const weights *w,
                               const plane_point *particles, double unit, size_t most_strokes,
                               dyn_monitor *monitor);
void material_curve_clear(material_curve *c);

/* These are in points, in a picture of so many particles. */
double particle_radius(size_t n);
double widest_band(size_t n);

#endif
