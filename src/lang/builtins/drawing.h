/* What draw, plot and animate share. Those that fail have reported it. */
#ifndef LANG_BUILTINS_DRAWING_H
#define LANG_BUILTINS_DRAWING_H

#include "draw/plot.h"
#include "lang/builtins/arguments.h"

/* The first argument, a multicurve or a list of some on one disk, as a new block. */
const dyn_curve **curves_to_draw(const call *c, size_t *count);

/* Refuses what is too large to draw; `when` starts that message. Clear the layout on success. */
bool lay_out(layout *l, const call *c, const dyn_curve *const *curves, size_t count,
             const char *when);

bool has_drawable_disk(const call *c, size_t n);

/* Whether a braid is short and narrow enough to draw. */
bool braid_is_drawable(const call *c, const dyn_braid *braid, size_t n);

/* An argument, or a part of one, as it was typed, cut to a line. */
void add_source_text(text *out, const call *c, span where);
void add_argument_text(text *out, const call *c, size_t index);

/* Where a picture goes. */
typedef struct {
    const pen *pen; /* NULL for characters */
    screen screen;
    size_t file;           /* the argument that names it, or 0 */
    const char *converted; /* the format that the SVG is made into, or NULL */
    text title, picture;
} destination;

bool destination_init(destination *to, const call *c, size_t file);

/* Sends the picture unless something has failed, and clears the destination. `columns` is what a
 * picture in characters needs. */
value *deliver_picture(destination *to, const call *c, size_t columns);

/* These give the columns that a picture in characters needs, and otherwise 0. */
size_t render_plot(destination *to, plot *p);
size_t draw_foliation(destination *to, const call *c);
size_t draw_trajectories(destination *to, const call *c);
size_t draw_one_sample(destination *to, const call *c);

/* The places of draw's arguments. */
enum {
    DRAW_FILE = 1,
    DRAW_STRANDS,
    DRAW_UPRIGHT,
    DRAW_ARCS,
    DRAW_GAPS,
    DRAW_CURVE,
    DRAW_GROUPS,
    DRAW_SAMPLE
};

/* For animate(T, L). Clear the page in any case. */
bool film_motion(text *page, const call *c);

/* For plot(T, L) and lengths(T, L): adds times to one list, and L's lengths then to the other. */
bool measure_growth(const call *c, value *times, value *lengths);

value *run_draw(const call *c);
value *run_plot(const call *c);
value *run_animate(const call *c);

/* The SVG of some multicurves, as a string: like an animation's frame, on a disk whose shape
 * depends only on how crowded it is. */
value *run_stage(const call *c);

#endif
