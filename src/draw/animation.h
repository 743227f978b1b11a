/* One HTML page that steps through a braid's action on some multicurves, or plays a film. It needs
 * no network. */
#ifndef DRAW_ANIMATION_H
#define DRAW_ANIMATION_H

#include "core/support/text.h"
#include "draw/layout.h"

/* Write the head, a frame for each step from 0 to the word's length, and then the tail. */
void animation_head(text *out, const char *title, const int32_t *letters, size_t length);

/* `most_points` is as for draw_disk. `captions` has one line of text for each multicurve. */
void animation_frame(text *out, const layout *l, const size_t *most_points, const text *captions);

void animation_tail(text *out);

/* Between these, write each frame of a film as SVG in a <template>. */
void film_head(text *out, const char *title);
void film_tail(text *out);

#endif
