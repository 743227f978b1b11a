/* Braid diagrams. They show the punctures moving, as seen from below the diameter: in a
 * counter-clockwise swap, the puncture that moves to the higher number passes in front. */
#ifndef DRAW_DIAGRAM_H
#define DRAW_DIAGRAM_H

#include "core/words/braid.h"
#include "draw/pen.h"

enum { MAX_DRAWN_LETTERS = 500 };

typedef struct {
    size_t strands, length;
    int32_t *letters; /* as written, so the last acts first */
    uint16_t *origin; /* for each time 0..length and each place, where that strand started */
} diagram;

/* For at most MAX_DRAWN_LETTERS letters and MAX_DRAWN_PUNCTURES strands. */
void diagram_init(diagram *d, const dyn_braid *braid, size_t strands);
void diagram_clear(diagram *d);

/* The letter that acts between `time` and the next. */
static inline int32_t letter_at(const diagram *d, size_t time) {
    return d->letters[d->length - 1 - time];
}

/* Places count from 0. */
static inline size_t strand_at(const diagram *d, size_t time, size_t place) {
    return d->origin[time * d->strands + place];
}

/* Of the two places that a letter swaps, the one whose strand passes in front. */
static inline size_t front_place(int32_t letter) {
    return letter_generator(letter) - (letter > 0 ? 1 : 0);
}

/* Time runs from right to left, or upwards, so that the word stands beside it as it is written. */
void draw_diagram(text *out, const pen *p, const diagram *d, const char *title, bool upright);

#endif
