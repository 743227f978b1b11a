#include "core/action/paper.h"
#include "draw/animation.h"
#include "draw/disk.h"
#include "lang/builtins/drawing.h"
#include "lang/files/writing.h"
#include "lang/runtime/output.h"

enum { MAX_ANIMATED_MARKS = 1000000 }; /* strands and crossings, over all the frames */

typedef struct {
    const call *call;
    const value *braid; /* NULL to relax the first curve */
    size_t file;        /* the argument that names it, or 0 */
    const dyn_curve *const *start;
    size_t count;
    int32_t *letters;
    size_t length;
    size_t most_points[MAX_DRAWN_PUNCTURES + 1];
    size_t marks;
} film;

static void measure_frame(film *f, const layout *l) {
    for (size_t k = 0; k <= l->n; k++)
        f->most_points[k] = max_size(f->most_points[k], points_in(l, k));
    f->marks += l->point_count + l->crossing_count;
}

static void write_frame(text *page, const film *f, const layout *l, dyn_curve *const *curves) {
    OWNED_BLOCK text *captions = memory_zeroed(f->count, sizeof *captions);
    for (size_t k = 0; k < f->count; k++) {
        OWNED(value) *curve = value_take_curve(curve_copy(curves[k]));
        printer p = {.style = STYLE_SHORT};
        print_value(&p, curve);
        captions[k] = p.text;
    }
    animation_frame(page, l, f->most_points, captions);
    for (size_t k = 0; k < f->count; k++)
        text_clear(&captions[k]);
}

/* Goes through every step: first with no page, to find how much room the frames need. */
static bool run_through(film *f, text *page) {
    OWNED_BLOCK dyn_curve **curves = memory_new(f->count, sizeof(dyn_curve *));
    for (size_t k = 0; k < f->count; k++)
        curves[k] = curve_copy(f->start[k]);
    for (size_t step = 0; step <= f->length; step++) {
        for (size_t k = 0; k < f->count && step > 0; k++)
            paper_apply(curves[k], f->letters[f->length - step]);
        char when[40];
        snprintf(when, sizeof when, "at step %zu, ", step);
        OWNED(layout) l = {0};
        if (!keep_going(f->call->in, f->call->where) ||
            !lay_out(&l, f->call, (const dyn_curve *const *)curves, f->count, when))
            break;
        if (page == NULL)
            measure_frame(f, &l);
        else
            write_frame(page, f, &l, curves);
    }
    for (size_t k = 0; k < f->count; k++)
        dyn_curve_free(curves[k]);
    return f->call->in->flow == FLOW_NORMAL;
}

static bool send_page(const call *c, size_t file, text *page) {
    return file > 0 ? write_file(c, file, page, OWN_PAGE)
                    : output_display(c->in, c->where, DISPLAY_HTML, page);
}

static bool write_page(film *f) {
    const call *c = f->call;
    if (!run_through(f, NULL))
        return false;
    if (f->marks > MAX_ANIMATED_MARKS)
        return fail_call(c, "the frames have %zu strands and crossings in all, and the limit is %d",
                         f->marks, MAX_ANIMATED_MARKS);
    text title = {0};
    if (f->braid != NULL)
        add_argument_text(&title, c, 1);
    text_add(&title, f->braid != NULL ? " acting on " : "Relaxing ");
    text_add(&title, f->braid == NULL && f->count > 1 ? "the first of " : "");
    add_argument_text(&title, c, 0);
    OWNED(text) page = {0};
    animation_head(&page, title.bytes, f->letters, f->length);
    text_clear(&title);
    const bool drawn = run_through(f, &page);
    animation_tail(&page);
    return drawn && send_page(c, f->file, &page);
}

/* The braid given, or else the first curve's relaxation in the paper's order, as explain has it. */
static dyn_braid *braid_to_follow(const film *f) {
    const call *c = f->call;
    const dyn_curve *const *curves = f->start;
    layout first_frame; /* refused before any time is spent on relaxing */
    if (!lay_out(&first_frame, c, curves, f->count, ""))
        return NULL;
    layout_clear(&first_frame);
    dyn_braid *braid = NULL;
    if (f->braid != NULL)
        braid = braid_retain(f->braid->braid);
    else if (!call_succeeded(c, paper_relax(&braid, curves[0], MAX_LETTERS, &c->in->monitor)))
        return NULL;
    if (braid_strands(braid) > curves[0]->n)
        fail_argument(c, 1, "the braid needs %zu punctures, but the disk has %zu",
                      braid_strands(braid), curves[0]->n);
    else if (braid_is_drawable(c, braid, curves[0]->n))
        return braid;
    dyn_braid_free(braid);
    return NULL;
}

value *run_animate(const call *c) {
    const value *last = c->arguments[c->count - 1], *second = optional_argument(c, 1);
    const bool is_motion = c->arguments[0]->kind == KIND_TRAJECTORIES;
    if (is_motion != (second != NULL && second->kind == KIND_CURVE))
        return is_motion
                   ? fail_call(c, "trajectories need a multicurve to stir: animate(T, L, file)")
                   : fail_argument(c, 1,
                                   "to animate two multicurves, list them: animate([L, M], file)");
    if (c->count == 3 && second != NULL && second->kind == KIND_STRING)
        return fail_argument(c, 1, "of three arguments, the second must be a braid");
    if (last->kind == KIND_STRING ? !has_extension(last, ".html") : c->in->client.display == NULL)
        return fail_argument(c, c->count - 1,
                             "the last argument must be a file name that ends in .html");
    film f = {c, second != NULL && second->kind == KIND_BRAID ? second : NULL,
              last->kind == KIND_STRING ? c->count - 1 : 0};
    if (is_motion) {
        OWNED(text) page = {0};
        return nothing_if(film_motion(&page, c) && send_page(c, f.file, &page));
    }
    OWNED_BLOCK const dyn_curve **curves = curves_to_draw(c, &f.count);
    f.start = curves;
    OWNED(dyn_braid) *braid = curves == NULL ? NULL : braid_to_follow(&f);
    f.length = braid == NULL ? 0 : braid->length;
    const bool written =
        braid != NULL && call_succeeded(c, braid_expand(&f.letters, braid)) && write_page(&f);
    memory_free(f.letters);
    return nothing_if(written);
}

value *run_stage(const call *c) {
    enum { LEAST_ROOM = 9 };
    size_t count = 0;
    OWNED_BLOCK const dyn_curve **curves = curves_to_draw(c, &count);
    layout l;
    text picture = {0};
    if (curves != NULL && lay_out(&l, c, curves, count, "")) {
        size_t most = LEAST_ROOM, room[MAX_DRAWN_PUNCTURES + 1];
        for (size_t k = 0; k <= l.n; k++)
            most = max_size(most, points_in(&l, k) * (k % l.n == 0 ? 3 : 2) / 2);
        for (size_t k = 0; k <= l.n; k++) /* the two ends have less */
            room[k] = k % l.n == 0 ? (2 * most + 2) / 3 : most;
        draw_disk(&picture, &svg_pen, &l,
                  (disk_options){"the curves in their disk", .most_points = room});
        layout_clear(&l);
    }
    return unless_failed(c->in, value_take_string(&picture));
}
