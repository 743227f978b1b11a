#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "draw/pen.h"

void add_markup_text(text *out, const char *words) {
    text_add(out, "");
    for (; *words != '\0'; words += character_bytes(*words)) {
        if (strchr("<>&\"'", *words) != NULL)
            text_printf(out, "&#%d;", *words);
        else if (strncmp(words, "\ufffe", 3) == 0 || strncmp(words, "\uffff", 3) == 0)
            text_add(out, " ");
        else /* XML has no way to write most control characters */
            text_append(out, (unsigned char)*words < ' ' ? " " : words, character_bytes(*words));
    }
}

/* SVG's y runs downwards. Subtracting from 0 avoids printing -0. */
static void add_position(text *out, position p) {
    text_printf(out, " %.2f %.2f", p.x, 0 - p.y);
}

static void add_paint(text *out, const char *attribute, uint32_t colour) {
    if (colour == NO_COLOUR)
        text_printf(out, " %s=\"none\"", attribute);
    else
        text_printf(out, " %s=\"#%06x\"", attribute, colour);
}

static void open_element(text *out, const char *element, style s) {
    text_printf(out, "<%s class=\"%s\"", element, s.role);
    add_paint(out, "fill", s.fill);
    add_paint(out, "stroke", s.stroke);
    if (s.stroke != NO_COLOUR)
        text_printf(out, " stroke-width=\"%.2f\"", s.width);
    if (s.dashes != SOLID)
        text_add(out, s.dashes == DASHED ? " stroke-dasharray=\"4 2\""
                                         : " stroke-dasharray=\"1.2 1.8\"");
}

static void begin(text *out, position low, position high, const char *title) {
    const double width = high.x - low.x, height = high.y - low.y;
    text_printf(out,
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%.2fpt\" height=\"%.2fpt\" "
                "viewBox=\"%.2f %.2f %.2f %.2f\" role=\"img\" "
                "font-family=\"Helvetica, Arial, sans-serif\">\n<title>",
                width, height, low.x, -high.y, width, height);
    add_markup_text(out, title);
    text_printf(
        out,
        "</title>\n<rect x=\"%.2f\" y=\"%.2f\" width=\"%.2f\" height=\"%.2f\" fill=\"#ffffff\"/>\n",
        low.x, -high.y, width, height);
}

static void end(text *out) {
    text_add(out, "</svg>\n");
}

static void ellipse(text *out, style s, position centre, double width_radius,
                    double height_radius) {
    const bool round = width_radius == height_radius;
    open_element(out, round ? "circle" : "ellipse", s);
    text_printf(out, " cx=\"%.2f\" cy=\"%.2f\"", centre.x, 0 - centre.y);
    if (round)
        text_printf(out, " r=\"%.2f\"/>\n", width_radius);
    else
        text_printf(out, " rx=\"%.2f\" ry=\"%.2f\"/>\n", width_radius, height_radius);
}

static void marks(text *out, style s, const position *centres, size_t count, double radius) {
    for (size_t k = 0; k < count; k++)
        ellipse(out, s, centres[k], radius, radius);
}

static void write_label(text *out, label l, position at) {
    static const char *const anchors[] = {"middle", "start", "end"};
    static const char *const letters[] = {"", "&#945;", "&#946;", "&#963;", "&#963;", "10"};
    const double to_baseline = 0.36 * l.size, small = 0.72 * l.size;
    text_printf(out,
                "<text x=\"%.2f\" y=\"%.2f\" font-size=\"%.1f\" text-anchor=\"%s\" fill=\"#%06x\">",
                at.x, to_baseline - at.y, l.size, anchors[l.alignment], l.colour);
    add_markup_text(out, l.words == NULL ? "" : l.words);
    const bool is_power = l.symbol == SYMBOL_POWER_OF_TEN;
    if (l.symbol != NO_SYMBOL)
        text_printf(out, "%s<tspan dy=\"%.1f\" font-size=\"%.1f\">%s%ld</tspan>", letters[l.symbol],
                    (is_power ? -0.4 : 0.25) * l.size, small, l.subscript < 0 ? "&#8722;" : "",
                    labs(l.subscript));
    if (l.symbol == SYMBOL_SIGMA_INVERSE)
        text_printf(out, "<tspan dx=\"%.1f\" dy=\"%.1f\" font-size=\"%.1f\">&#8722;1</tspan>",
                    -0.55 * small, -0.7 * l.size, small);
    text_add(out, "</text>\n");
}

static void start(text *out, style s, position at) {
    open_element(out, "path", s);
    text_add(out, " d=\"M");
    add_position(out, at);
}

static void line(text *out, position to) {
    text_add(out, " L");
    add_position(out, to);
}

static void bezier(text *out, position first, position second, position to) {
    text_add(out, " C");
    add_position(out, first);
    add_position(out, second);
    add_position(out, to);
}

static void arc(text *out, double from, double to, double height) {
    const bool clockwise = (to > from) == (height > 0);
    text_printf(out, " A %.2f %.4f 0 0 %d", fabs(to - from) / 2, fabs(height), clockwise);
    add_position(out, (position){to, 0});
}

static void finish(text *out, bool closed) {
    text_add(out, closed ? " Z\"/>\n" : "\"/>\n");
}

const pen svg_pen = {begin, end, ellipse, marks, write_label, start, line, bezier, arc, finish};
