/* A tikzpicture that needs only \usepackage{tikz}, to be \input into a document. */
#include <math.h>
#include <string.h>

#include "draw/pen.h"

static void add_position(text *out, position p) {
    text_printf(out, " (%.2f,%.2f)", p.x, p.y);
}

static void add_colour(text *out, const char *key, uint32_t colour) {
    if (colour != NO_COLOUR)
        text_printf(out, ", %s={rgb,255:red,%u;green,%u;blue,%u}", key, colour >> 16,
                    colour >> 8 & 0xff, colour & 0xff);
}

static void start(text *out, style s, position at) {
    static const char *const patterns[] = {"", ", dash pattern=on 4pt off 2pt",
                                           ", dash pattern=on 1.2pt off 1.8pt"};
    text_printf(out, "%% %s\n\\path[line width=%.2fpt%s", s.role, s.width, patterns[s.dashes]);
    add_colour(out, "draw", s.stroke);
    add_colour(out, "fill", s.fill);
    text_add(out, "]");
    add_position(out, at);
}

/* The title goes in a comment, where only a line end, or ^^M, could make it TeX. */
static void begin(text *out, position low, position high, const char *title) {
    text_add(out, "% Drawn by dyn: ");
    for (; *title != '\0'; title++) {
        text_append(out, (unsigned char)*title < ' ' || *title == '\x7f' ? " " : title, 1);
        text_add(out, title[0] == '^' && title[1] == '^' ? " " : "");
    }
    text_add(out, "\n\\begin{tikzpicture}[x=1pt, y=1pt, every node/.style={inner "
                  "sep=0pt}]\n\\useasboundingbox");
    add_position(out, low);
    text_add(out, " rectangle");
    add_position(out, high);
    text_add(out, ";\n");
}

static void end(text *out) {
    text_add(out, "\\end{tikzpicture}%\n");
}

static void ellipse(text *out, style s, position centre, double width_radius,
                    double height_radius) {
    start(out, s, centre);
    text_printf(out, " ellipse[x radius=%.2f, y radius=%.2f];\n", width_radius, height_radius);
}

/* TeX holds a whole page in a fixed memory, and a line of no length takes a tenth of what a circle
 * does. PGF's quick commands spare it the parsing. */
static void add_dots(text *out, style s, const position *centres, size_t count) {
    enum { PER_PATH = 50 };
    text_printf(out, "%% %s\n\\begin{scope}[line cap=round, line width=%.2fpt", s.role, s.width);
    add_colour(out, "draw", s.stroke);
    text_add(out, "]\n");
    for (size_t k = 0; k < count; k++)
        text_printf(out, "\\pgfpathqmoveto{%.2fpt}{%.2fpt}\\pgfpathqlineto{%.2fpt}{%.2fpt}%s\n",
                    centres[k].x, centres[k].y, centres[k].x, centres[k].y,
                    k + 1 == count || (k + 1) % PER_PATH == 0 ? "\\pgfusepathqstroke" : "");
    text_add(out, "\\end{scope}\n");
}

static void marks(text *out, style s, const position *centres, size_t count, double radius) {
    const double rim = s.stroke == NO_COLOUR ? 0 : s.width;
    if (count == 0)
        return;
    if (rim > 0)
        add_dots(out, (style){s.role, s.stroke, NO_COLOUR, 2 * radius + rim}, centres, count);
    add_dots(out, (style){s.role, s.fill, NO_COLOUR, 2 * radius - rim}, centres, count);
}

static void write_label(text *out, label l, position at) {
    static const char *const anchors[] = {"center", "west", "east"};
    static const char *const letters[] = {"", "\\alpha", "\\beta", "\\sigma", "\\sigma^{-1}"};
    text_printf(out, "\\node[anchor=%s, font=\\fontsize{%.0f}{%.0f}\\selectfont",
                anchors[l.alignment], l.size, l.size);
    add_colour(out, "text", l.colour);
    text_add(out, "] at");
    add_position(out, at);
    text_add(out, " {");
    add_tex_text(out, l.words == NULL ? "" : l.words);
    if (l.symbol == SYMBOL_POWER_OF_TEN)
        text_printf(out, "$10^{%ld}$", l.subscript);
    else if (l.symbol != NO_SYMBOL)
        text_printf(out, "$%s_{%ld}$", letters[l.symbol], l.subscript);
    text_add(out, "};\n");
}

static void line(text *out, position to) {
    text_add(out, "\n  --");
    add_position(out, to);
}

static void bezier(text *out, position first, position second, position to) {
    text_add(out, "\n  .. controls");
    add_position(out, first);
    text_add(out, " and");
    add_position(out, second);
    text_add(out, " ..");
    add_position(out, to);
}

static void arc(text *out, double from, double to, double height) {
    const int left_end = height > 0 ? 180 : -180;
    text_printf(out, "\n  arc[start angle=%d, end angle=%d, x radius=%.2f, y radius=%.2f]",
                to > from ? left_end : 0, to > from ? 0 : left_end, fabs(to - from) / 2,
                fabs(height));
}

static void finish(text *out, bool closed) {
    text_add(out, closed ? " -- cycle;\n" : ";\n");
}

/* The costs, in words, are from pdfTeX's statistics. It has 5 million, and LaTeX with TikZ takes
 * nearly 2 million of them. */
bool fits_in_tex(const text *picture) {
    enum { WORDS_TO_SPARE = 2800000 };
    static const struct {
        const char *start;
        size_t words;
    } costs[] = {{"\\node", 450},    {"  arc[", 340}, {"\\path", 250},
                 {"\\pgfpathq", 32}, {"  --", 40},    {"  .. controls", 80}};
    size_t words = 0;
    for (const char *line = picture->bytes; *line != '\0'; line = strchr(line, '\n') + 1)
        for (size_t k = 0; k < COUNT_OF(costs); k++)
            words +=
                strncmp(line, costs[k].start, strlen(costs[k].start)) == 0 ? costs[k].words : 0;
    return words <= WORDS_TO_SPARE;
}

const pen tikz_pen = {begin, end, ellipse, marks, write_label, start, line, bezier, arc, finish};
