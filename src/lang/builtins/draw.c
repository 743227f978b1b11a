#include <string.h>

#include "core/curves/lengths.h"
#include "draw/disk.h"
#include "lang/builtins/drawing.h"

enum { MAX_DRAWN_CURVES = 100 };

const dyn_curve **curves_to_draw(const call *c, size_t *count) {
    const value *x = c->arguments[0];
    *count = x->kind == KIND_LIST ? x->count : 1;
    if (*count == 0 || *count > MAX_DRAWN_CURVES) {
        fail_argument(c, 0, "a picture holds from 1 to %d multicurves, but this list has %zu",
                      MAX_DRAWN_CURVES, *count);
        return NULL;
    }
    size_t n = 0;
    return curves_argument(c, 0, &n);
}

bool has_drawable_disk(const call *c, size_t n) {
    return n <= MAX_DRAWN_PUNCTURES ||
           fail_argument(c, 0, "there are %zu punctures to draw, and the limit is %d", n,
                         MAX_DRAWN_PUNCTURES);
}

bool lay_out(layout *l, const call *c, const dyn_curve *const *curves, size_t count,
             const char *when) {
    if (!has_drawable_disk(c, curves[0]->n))
        return false;
    mpz_t strands, own;
    mpz_inits(strands, own, NULL);
    for (size_t k = 0; k < count && keep_going(c->in, c->where); k++) {
        axis_crossings(own, curves[k]);
        mpz_add(strands, strands, own);
    }
    if (c->in->flow == FLOW_NORMAL && mpz_cmp_ui(strands, MAX_DRAWN_STRANDS) > 0)
        fail_argument(c, 0, "%s%s strands cross the diameter, and the limit for a picture is %d",
                      when, brief_integer(strands).words, MAX_DRAWN_STRANDS);
    mpz_clears(strands, own, NULL);
    if (c->in->flow != FLOW_NORMAL)
        return false;
    if (call_succeeded(c, layout_init(l, curves, count, &c->in->monitor)) &&
        l->crossing_count > MAX_DRAWN_CROSSINGS)
        fail_argument(c, 0, "there are %zu crossings to mark, and the limit for a picture is %d",
                      l->crossing_count, MAX_DRAWN_CROSSINGS);
    if (c->in->flow != FLOW_NORMAL)
        layout_clear(l);
    return c->in->flow == FLOW_NORMAL;
}

bool braid_is_drawable(const call *c, const dyn_braid *braid) {
    if (braid_strands(braid) > MAX_DRAWN_PUNCTURES)
        return fail_call(c, "the braid has %zu strands, and the limit for a picture is %d",
                         braid_strands(braid), MAX_DRAWN_PUNCTURES);
    if (braid->length <= MAX_DRAWN_LETTERS)
        return true;
    mpz_t length;
    mpz_init(length);
    dyn_braid_length(length, braid);
    fail_call(c, "the braid has %s letters, and the limit for a picture is %d",
              brief_integer(length).words, MAX_DRAWN_LETTERS);
    mpz_clear(length);
    return false;
}

/* These two give the columns that a picture in characters needs, and otherwise 0. */
static size_t draw_braid(destination *to, const call *c) {
    if (!braid_is_drawable(c, c->arguments[0]->braid))
        return 0;
    diagram d;
    diagram_init(&d, c->arguments[0]->braid);
    const size_t columns = to->pen == NULL ? print_diagram(&to->picture, &d, to->screen) : 0;
    if (to->pen != NULL)
        draw_diagram(&to->picture, to->pen, &d, to->title.bytes);
    diagram_clear(&d);
    return columns;
}

static size_t draw_curves(destination *to, const call *c, bool with_arcs) {
    size_t count = 0;
    size_t columns = 0;
    const dyn_curve **curves = curves_to_draw(c, &count);
    layout l;
    if (curves != NULL && lay_out(&l, c, curves, count, "")) {
        if (to->pen == NULL)
            columns = print_disk(&to->picture, &l, with_arcs, to->screen);
        else
            draw_disk(&to->picture, to->pen, &l, (disk_options){to->title.bytes, with_arcs});
        layout_clear(&l);
    }
    memory_free(curves);
    return columns;
}

value *run_draw(const call *c) {
    const value *x = c->arguments[0];
    const bool with_arcs =
        c->count > 1 && strcmp(c->arguments[c->count - 1]->string.bytes, "arcs") == 0;
    if (c->count == 3 && !with_arcs)
        return fail_argument(c, 2, "the only option is \"arcs\"");
    if (with_arcs && !value_is(x, KIND_CURVE | KIND_LIST))
        return fail_argument(c, c->count - 1, "only multicurves have arcs to show");
    destination to;
    if (!destination_init(&to, c, c->count - with_arcs - 1))
        return NULL;
    if (value_is(x, KINDS_FOLIATION))
        return deliver_picture(&to, c, draw_foliation(&to, c));
    if (x->kind == KIND_TRAJECTORIES)
        return deliver_picture(&to, c, draw_trajectories(&to, c));
    return deliver_picture(
        &to, c, x->kind == KIND_BRAID ? draw_braid(&to, c) : draw_curves(&to, c, with_arcs));
}
