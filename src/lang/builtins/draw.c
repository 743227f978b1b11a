#include <string.h>
#include <strings.h>

#include "draw/disk.h"
#include "draw/terminal.h"
#include "lang/builtins/drawing.h"
#include "lang/files/writing.h"
#include "lang/runtime/output.h"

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

bool lay_out(layout *l, const call *c, const dyn_curve *const *curves, size_t count,
             const char *when) {
    if (curves[0]->n > MAX_DRAWN_PUNCTURES)
        return fail_argument(c, 0, "there are %zu punctures to draw, and the limit is %d",
                             curves[0]->n, MAX_DRAWN_PUNCTURES);
    mpz_t strands;
    mpz_init(strands);
    for (size_t k = 0; k < count && c->in->flow == FLOW_NORMAL; k++)
        call_succeeded(c, add_strands(strands, curves[k]));
    if (c->in->flow == FLOW_NORMAL && mpz_cmp_ui(strands, MAX_DRAWN_STRANDS) > 0)
        fail_argument(c, 0, "%s%s strands cross the diameter, and the limit for a picture is %d",
                      when, brief_integer(strands).words, MAX_DRAWN_STRANDS);
    mpz_clear(strands);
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

void add_argument_text(text *out, const call *c, size_t index) {
    enum { LONGEST = 100 };
    if (c->site == NULL) {
        text_add(out, brief(c->arguments[index]).words);
        return;
    }
    const span where = argument_place(c, index);
    const char *start = c->in->source->text.bytes + where.start;
    size_t length = min_size(where.end - where.start, LONGEST);
    while (!starts_character(start[length]))
        length--;
    text_printf(out, "%.*s%s", (int)length, start, length < where.end - where.start ? "..." : "");
}

bool has_extension(const value *file, const char *extension) {
    const size_t length = strlen(extension);
    return file->string.length >= length &&
           strcasecmp(file->string.bytes + file->string.length - length, extension) == 0;
}

/* Where a picture goes: to the file that argument 1 names if there is a pen, or else the screen. */
typedef struct {
    const pen *pen;
    screen screen;
    bool with_arcs;
    text title;
} destination;

static bool read_destination(destination *to, const call *c) {
    to->with_arcs = c->count > 1 && strcmp(c->arguments[c->count - 1]->string.bytes, "arcs") == 0;
    if (c->count == 3 && !to->with_arcs)
        return fail_argument(c, 2, "the only option is \"arcs\"");
    if (to->with_arcs && c->arguments[0]->kind == KIND_BRAID)
        return fail_argument(c, c->count - 1, "only multicurves have arcs to show");
    if (c->count - to->with_arcs == 1)
        return true;
    if (has_extension(c->arguments[1], ".svg"))
        to->pen = &svg_pen;
    else if (has_extension(c->arguments[1], ".tikz") || has_extension(c->arguments[1], ".tex"))
        to->pen = &tikz_pen;
    return to->pen != NULL ||
           fail_argument(c, 1, "a picture's file name ends in .svg or .tikz%s",
                         has_extension(c->arguments[1], ".html") ? "; animate writes .html" : "");
}

/* These two give the columns that a picture on the screen needs, and otherwise 0. */
static size_t draw_braid(text *picture, const call *c, const destination *to) {
    if (!braid_is_drawable(c, c->arguments[0]->braid))
        return 0;
    diagram d;
    diagram_init(&d, c->arguments[0]->braid);
    const size_t columns = to->pen == NULL ? print_diagram(picture, &d, to->screen) : 0;
    if (to->pen != NULL)
        draw_diagram(picture, to->pen, &d, to->title.bytes);
    diagram_clear(&d);
    return columns;
}

static size_t draw_curves(text *picture, const call *c, const destination *to) {
    size_t count = 0;
    size_t columns = 0;
    const dyn_curve **curves = curves_to_draw(c, &count);
    layout l;
    if (curves != NULL && lay_out(&l, c, curves, count, "")) {
        if (to->pen == NULL)
            columns = print_disk(picture, &l, to->with_arcs, to->screen);
        else
            draw_disk(picture, to->pen, &l, (disk_options){to->title.bytes, to->with_arcs});
        layout_clear(&l);
    }
    memory_free(curves);
    return columns;
}

value *run_draw(const call *c) {
    enum { USUAL_COLUMNS = 80 };
    const client *h = &c->in->client;
    destination to = {.screen = {h->columns != NULL ? h->columns(h->data) : USUAL_COLUMNS,
                                 h->unicode, h->colour && !h->json}};
    if (!read_destination(&to, c))
        return NULL;
    const bool to_file = to.pen != NULL;
    if (!to_file && h->picture != NULL)
        to.pen = &svg_pen;
    add_argument_text(&to.title, c, 0);
    text picture = {0};
    const size_t columns = c->arguments[0]->kind == KIND_BRAID ? draw_braid(&picture, c, &to)
                                                               : draw_curves(&picture, c, &to);
    if (columns > to.screen.columns)
        fail_call(c,
                  "this picture needs %zu columns, and the screen has %zu; put it in a file with "
                  "draw(..., \"picture.svg\")",
                  columns, to.screen.columns);
    if (c->in->flow == FLOW_NORMAL && to.pen == &tikz_pen && !fits_in_tex(&picture))
        warn(c->in, c->where,
             "this picture may exceed pdfLaTeX's capacity; use LuaLaTeX, or another format");
    if (c->in->flow == FLOW_NORMAL && to_file)
        write_file(c, 1, &picture);
    else if (c->in->flow == FLOW_NORMAL && h->picture != NULL)
        h->picture(h->data, picture.bytes);
    else if (c->in->flow == FLOW_NORMAL)
        output_text(c->in, c->where, &picture);
    text_clear(&picture);
    text_clear(&to.title);
    return nothing_if(c->in->flow == FLOW_NORMAL);
}
