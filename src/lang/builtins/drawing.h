/* What draw and animate share. Those that fail have reported it. */
#ifndef LANG_BUILTINS_DRAWING_H
#define LANG_BUILTINS_DRAWING_H

#include "draw/layout.h"
#include "lang/builtins/arguments.h"

/* The first argument, a multicurve or a list of some on one disk, as a new block. */
const dyn_curve **curves_to_draw(const call *c, size_t *count);

/* Refuses what is too large to draw; `when` starts that message. Clear the layout on success. */
bool lay_out(layout *l, const call *c, const dyn_curve *const *curves, size_t count,
             const char *when);

/* Whether a braid is short and narrow enough to draw. */
bool braid_is_drawable(const call *c, const dyn_braid *braid);

/* An argument as it was typed, cut to a line. */
void add_argument_text(text *out, const call *c, size_t index);

bool has_extension(const value *file, const char *extension);

value *run_draw(const call *c);
value *run_animate(const call *c);

#endif
