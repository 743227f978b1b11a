/* Particles where they really are at one time, with their groups or a material curve. */
#ifndef DRAW_SCENE_H
#define DRAW_SCENE_H

#include "draw/material.h"
#include "draw/plot.h"

enum { MAX_SCENE_PARTICLES = 200000 };

typedef struct {
    const plane_point *particles;
    size_t n;
    const uint32_t *group_of; /* from 1, or 0 for none; or NULL */
    size_t group_count;
    material_curve curve; /* with no strokes if there is none */
    const char *caption;
    plane_box view;
    bool is_frame; /* of a film, in which all have one size */
} scene;

/* The length of a printer's point, in a picture of this box. */
double scene_unit(plane_box view);

/* So that it holds the particles and the curve. */
void widen_view(plane_box *view, const scene *s);

void draw_scene(text *out, const pen *pen, const scene *s, const char *title);

/* Like those of terminal.h. */
size_t print_scene(text *out, const scene *s, screen to);

#endif
