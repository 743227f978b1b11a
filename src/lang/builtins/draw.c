#include <string.h>

#include "core/curves/lengths.h"
#include "draw/disk.h"
#include "lang/builtins/drawing.h"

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
    INTEGERS(strands, own);
    for (size_t k = 0; k < count && keep_going(c->in, c->where); k++) {
        axis_crossings(own, curves[k]);
        mpz_add(strands, strands, own);
    }
    if (c->in->flow == FLOW_NORMAL && mpz_cmp_ui(strands, MAX_DRAWN_STRANDS) > 0)
        fail_argument(c, 0, "%s%s strands cross the diameter, and the limit for a picture is %d",
                      when, brief_integer(strands).words, MAX_DRAWN_STRANDS);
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
    INTEGERS(length);
    dyn_braid_length(length, braid);
    fail_call(c, "the braid has %s letters, and the limit for a picture is %d",
              brief_integer(length).words, MAX_DRAWN_LETTERS);
    return false;
}

/* The places of draw's further arguments, or 0. They may come in any order. */
typedef struct {
    size_t file, arcs, upright, strands, scene;
} choices;

static bool read_choices(choices *chosen, const call *c) {
    *chosen = (choices){.arcs = is_chosen(c, DRAW_ARCS) ? DRAW_ARCS : 0,
                        .upright = is_chosen(c, DRAW_UPRIGHT) ? DRAW_UPRIGHT : 0};
    for (size_t k = DRAW_CURVE; k <= DRAW_SAMPLE; k++)
        chosen->scene = optional_argument(c, k) != NULL ? k : chosen->scene;
    for (size_t k = 1; k < c->count; k++) {
        const value *x = c->arguments[k];
        size_t *place = &chosen->file;
        if (x == NULL)
            continue;
        if (x->kind == KIND_INTEGER)
            place = &chosen->strands;
        else if (strcmp(x->string.bytes, "arcs") == 0)
            place = &chosen->arcs;
        else if (strcmp(x->string.bytes, "upright") == 0)
            place = &chosen->upright;
        if (*place != 0)
            return fail_argument(c, k,
                                 place == &chosen->file
                                     ? "the only options are \"arcs\" and \"upright\""
                                     : "this is given twice");
        *place = k;
    }
    if (chosen->arcs > 0 && !value_is(c->arguments[0], KIND_CURVE | KIND_LIST))
        return fail_argument(c, chosen->arcs, "only multicurves have arcs to show");
    if (is_chosen(c, DRAW_GAPS) && !value_is(c->arguments[0], KIND_CURVE | KIND_LIST))
        return fail_argument(c, DRAW_GAPS, "only multicurves have gaps to show");
    if (chosen->upright + chosen->strands > 0 && c->arguments[0]->kind != KIND_BRAID)
        return fail_argument(c, max_size(chosen->upright, chosen->strands),
                             "only a braid can be drawn upright, or on a number of strands");
    if (chosen->scene > 0 && c->arguments[0]->kind != KIND_TRAJECTORIES)
        return fail_argument(c, chosen->scene, "this option is only for trajectories");
    return true;
}

/* These two give the columns that a picture in characters needs, and otherwise 0. */
static size_t draw_braid(destination *to, const call *c, choices chosen) {
    const dyn_braid *braid = c->arguments[0]->braid;
    size_t n = max_size(braid_strands(braid), 2);
    if (!braid_is_drawable(c, braid) ||
        (chosen.strands > 0 &&
         !size_argument(c, chosen.strands, "for this picture, the number of strands",
                        braid_strands(braid), MAX_DRAWN_PUNCTURES, &n)))
        return 0;
    OWNED(diagram) d = {0};
    diagram_init(&d, braid, n);
    const size_t columns = to->pen == NULL ? print_diagram(&to->picture, &d, to->screen) : 0;
    if (to->pen != NULL)
        draw_diagram(&to->picture, to->pen, &d, to->title.bytes, chosen.upright > 0);
    return columns;
}

/* Each as it was typed, or as an item of a variable, or else by its coordinates. */
static text *name_curves(const call *c, size_t count) {
    enum { LONGEST_NAME = 32 };
    const node *written = argument_syntax(c, 0);
    text *names = memory_zeroed(count, sizeof *names);
    for (size_t k = 0; k < count; k++) {
        OWNED(text) whole = {0};
        if (written != NULL && written->kind == NODE_LIST && written->count == count)
            add_source_text(&whole, c, written->children[k]->where);
        else if (written != NULL && written->kind == NODE_VARIABLE)
            text_printf(&whole, "%.20s[%zu]", written->name->spelling, k + 1);
        else
            text_add(&whole, brief(c->arguments[0]->items[k]).words);
        const char *at = whole.bytes;
        for (size_t shown = 0; *at != '\0' && shown < LONGEST_NAME;
             shown++, at += character_bytes(*at))
            text_append(&names[k], (unsigned char)*at < ' ' ? " " : at, character_bytes(*at));
        text_add(&names[k], *at != '\0' ? "..." : "");
    }
    return names;
}

static size_t draw_curves(destination *to, const call *c, bool with_arcs) {
    size_t count = 0;
    size_t columns = 0;
    OWNED_BLOCK const dyn_curve **curves = curves_to_draw(c, &count);
    layout l;
    if (curves != NULL && lay_out(&l, c, curves, count, "")) {
        OWNED_BLOCK text *names = count > 1 ? name_curves(c, count) : NULL;
        const disk_options options = {to->title.bytes, with_arcs, .names = names,
                                      is_chosen(c, DRAW_GAPS)};
        if (to->pen == NULL)
            columns = print_disk(&to->picture, &l, options, to->screen);
        else
            draw_disk(&to->picture, to->pen, &l, options);
        for (size_t k = 0; names != NULL && k < count; k++)
            text_clear(&names[k]);
        layout_clear(&l);
    }
    return columns;
}

value *run_draw(const call *c) {
    const value *x = c->arguments[0];
    choices chosen;
    destination to;
    if (!read_choices(&chosen, c) || !destination_init(&to, c, chosen.file))
        return NULL;
    if (value_is(x, KINDS_FOLIATION))
        return deliver_picture(&to, c, draw_foliation(&to, c));
    if (x->kind == KIND_TRAJECTORIES)
        return deliver_picture(&to, c,
                               (chosen.scene > 0 ? draw_one_sample : draw_trajectories)(&to, c));
    return deliver_picture(&to, c,
                           x->kind == KIND_BRAID ? draw_braid(&to, c, chosen)
                                                 : draw_curves(&to, c, chosen.arcs > 0));
}
