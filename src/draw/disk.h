/* A smooth picture of multicurves in their disk. */
#ifndef DRAW_DISK_H
#define DRAW_DISK_H

#include "draw/layout.h"
#include "draw/pen.h"

typedef struct {
    const char *title;
    bool with_arcs; /* the α and β arcs and their counts */
    /* For the frames of an animation: the most points that each interval ever has, so that the
     * disk and its punctures keep still. Otherwise NULL. */
    const size_t *most_points;
    const text *names; /* of the multicurves, for a legend; or NULL */
    bool with_gaps;    /* numbered */
} disk_options;

void draw_disk(text *out, const pen *p, const layout *l, disk_options options);

void draw_puncture(text *out, const pen *pen, size_t number, position at);

#endif
