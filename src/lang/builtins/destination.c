#include <string.h>

#include "lang/builtins/drawing.h"
#include "lang/files/converting.h"
#include "lang/files/writing.h"
#include "lang/runtime/output.h"

void add_argument_text(text *out, const call *c, size_t index) {
    if (c->site == NULL)
        text_add(out, brief(c->arguments[index]).words);
    else
        add_source_text(out, c, argument_place(c, index));
}

void add_source_text(text *out, const call *c, span where) {
    enum { LONGEST = 100 };
    const char *start = c->in->source->text.bytes + where.start;
    size_t length = min_size(where.end - where.start, LONGEST);
    while (!starts_character(start[length]))
        length--;
    source_quote(out, c->in->source, (span){where.start, where.start + (uint32_t)length});
    text_add(out, length < where.end - where.start ? "..." : "");
}

bool destination_init(destination *to, const call *c, size_t file) {
    enum { USUAL_COLUMNS = 80 };
    static const struct {
        const char *extension;
        const pen *pen;
        bool converted;
    } formats[] = {{".svg", &svg_pen},
                   {".png", &svg_pen, true},
                   {".pdf", &svg_pen, true},
                   {".tikz", &tikz_pen},
                   {".tex", &tikz_pen}};
    const client *h = &c->in->client;
    *to = (destination){file == 0 && h->display != NULL ? &svg_pen : NULL,
                        {h->columns != NULL ? h->columns(h->data) : USUAL_COLUMNS, h->unicode,
                         h->colour && !h->json},
                        file};
    for (size_t k = 0; file > 0 && k < COUNT_OF(formats); k++) {
        if (has_extension(c->arguments[file], formats[k].extension)) {
            to->pen = formats[k].pen;
            to->converted = formats[k].converted ? formats[k].extension + 1 : NULL;
        }
    }
    if (file > 0 && to->pen == NULL)
        return fail_argument(c, file, "a picture's file name ends in .png, .pdf, .svg or .tikz%s%s",
                             has_extension(c->arguments[file], ".html") ? "; animate writes .html"
                                                                        : "",
                             advice_on_options(c).words);
    add_argument_text(&to->title, c, 0);
    return true;
}

static void write_picture(destination *to, const call *c) {
    if (to->pen == &tikz_pen && !fits_in_tex(&to->picture))
        warn(c->in, c->where,
             "this picture may exceed pdfLaTeX's capacity; use LuaLaTeX, or write .pdf");
    const bool by_client = to->converted != NULL && c->in->client.makes_png;
    if (by_client && strcmp(to->converted, "png") != 0)
        fail_argument(c, to->file, "a .pdf cannot be made here; write .svg, .png or .tikz");
    else if (to->converted == NULL || by_client ||
             convert_picture(c->in, c->where, &to->picture, to->converted))
        write_file(c, to->file, &to->picture,
                   to->converted != NULL  ? ANY_FILE
                   : to->pen == &tikz_pen ? OWN_TIKZ
                                          : OWN_SVG);
}

value *deliver_picture(destination *to, const call *c, size_t columns) {
    const client *h = &c->in->client;
    if (columns > to->screen.columns)
        fail_call(c,
                  "this picture needs %zu columns, and the screen has %zu; put it in a file with "
                  "%s(..., \"picture.svg\")",
                  columns, to->screen.columns, c->builtin->name);
    if (c->in->flow == FLOW_NORMAL && to->file > 0)
        write_picture(to, c);
    else if (c->in->flow == FLOW_NORMAL && h->display != NULL)
        output_display(c->in, c->where, DISPLAY_SVG, &to->picture);
    else if (c->in->flow == FLOW_NORMAL)
        output_text(c->in, c->where, &to->picture);
    text_clear(&to->picture);
    text_clear(&to->title);
    return nothing_if(c->in->flow == FLOW_NORMAL);
}
