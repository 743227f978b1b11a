#include "draw/animation.h"

#include "core/words/braid.h"
#include "draw/disk.h"

static const char page_style[] =
#include "src/draw/page/animation.css.txt"
    ;

static const char rods_script[] =
#include "src/draw/page/rods.js.txt"
    ;

static const char controls_script[] =
#include "src/draw/page/animation.js.txt"
    ;

static const char film_script[] =
#include "src/draw/page/film.js.txt"
    ;

static void open_page(text *out, const char *title) {
    text_add(out,
             "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
             "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>");
    add_markup_text(out, title);
    text_printf(out, "</title>\n<style>\n%s</style>\n<h1>", page_style);
    add_markup_text(out, title);
    text_add(out, "</h1>\n<div id=\"stage\"></div>\n");
}

void animation_head(text *out, const char *title, const int32_t *letters, size_t length) {
    open_page(out, title);
    text_add(out, "<div id=\"facts\"></div>\n<p id=\"word\">");
    for (size_t k = 0; k < length; k++)
        text_printf(out, "<span data-letter=\"%d\">&sigma;<sub>%zu</sub>%s</span>", letters[k],
                    letter_generator(letters[k]), letters[k] < 0 ? "<sup>&minus;1</sup>" : "");
    text_printf(out, " <small>%s</small></p>\n", length > 0 ? "&larr; acts first" : "no moves");
    text_add(
        out,
        "<p><button id=\"previous\">Previous</button><button id=\"play\">Play</button>"
        "<button id=\"next\">Next</button><span id=\"step\" aria-live=\"polite\"></span></p>\n");
}

void animation_frame(text *out, const layout *l, const size_t *most_points, const text *captions) {
    text_add(out, "<template>\n");
    draw_disk(out, &svg_pen, l,
              (disk_options){.title = captions[0].bytes, .most_points = most_points});
    for (size_t k = 0; k < l->curve_count; k++) {
        text_add(out, "<p class=\"coordinates\">");
        if (l->curve_count > 1)
            text_printf(out, "<span style=\"background: #%06x\"></span>", palette(k));
        add_markup_text(out, captions[k].bytes);
        text_add(out, "</p>\n");
    }
    if (l->curve_count > 1)
        text_printf(out, "<p class=\"count\">%zu crossing%s</p>\n", l->crossing_count,
                    l->crossing_count == 1 ? "" : "s");
    text_add(out, "</template>\n");
}

void animation_tail(text *out) {
    text_printf(out, "<script>\n%s\n%s</script>\n</html>\n", rods_script, controls_script);
}

void film_head(text *out, const char *title) {
    open_page(out, title);
    text_add(out, "<p><button id=\"play\">Play</button>"
                  "<input id=\"time\" type=\"range\" aria-label=\"time\"></p>\n");
}

void film_tail(text *out) {
    text_printf(out, "<script>\n%s</script>\n</html>\n", film_script);
}
