/* The shapes that pictures are made of. SVG and TikZ each supply one way to write them.
 * Lengths are in points, and y runs upwards. */
#ifndef DRAW_PEN_H
#define DRAW_PEN_H

#include "core/motion/plane.h"
#include "core/support/text.h"

typedef plane_point position;

typedef enum { SOLID, DASHED, DOTTED } dashes;

#define NO_COLOUR UINT32_MAX

typedef struct {
    const char *role;      /* the class in SVG */
    uint32_t stroke, fill; /* 0xRRGGBB, or NO_COLOUR */
    double width;
    dashes dashes;
} style;

typedef enum { CENTRED, LEFT_ALIGNED, RIGHT_ALIGNED } alignment;

typedef enum {
    NO_SYMBOL,
    SYMBOL_ALPHA,
    SYMBOL_BETA,
    SYMBOL_SIGMA,
    SYMBOL_SIGMA_INVERSE,
    SYMBOL_POWER_OF_TEN
} symbol;

/* A Greek letter with a subscript; plain words; or words and then 10 to the power `subscript`. */
typedef struct {
    symbol symbol;
    long subscript;
    const char *words;
    double size;
    uint32_t colour;
    alignment alignment;
} label;

typedef struct {
    void (*begin)(text *out, position low, position high, const char *title);
    void (*end)(text *out);
    void (*ellipse)(text *out, style s, position centre, double width_radius, double height_radius);
    /* Small circles, of which there may be many thousands. */
    void (*marks)(text *out, style s, const position *centres, size_t count, double radius);
    void (*label)(text *out, label l, position at);

    /* A path is a start, some pieces, and a finish. */
    void (*start)(text *out, style s, position at);
    void (*line)(text *out, position to);
    void (*bezier)(text *out, position first, position second, position to);
    /* Half an ellipse standing on y = 0, or hanging from it if `height` is negative. */
    void (*arc)(text *out, double from, double to, double height);
    void (*finish)(text *out, bool closed);
} pen;

extern const pen svg_pen, tikz_pen;

/* Whether pdfLaTeX's usual memory holds what tikz_pen has written. */
bool fits_in_tex(const text *picture);

enum { INK = 0x1a1a1a, PAPER = 0xffffff, GREY = 0x777777, LIGHT_GREY = 0xb8b8b8 };

/* Okabe and Ito's colours, which colour-blind readers can tell apart, ordered so that neighbours
 * also differ in lightness. */
static inline uint32_t palette(size_t index) {
    static const uint32_t colours[] = {0x0072b2, 0xe69f00, 0x000000, 0x56b4e9,
                                       0xd55e00, 0x009e73, 0xcc79a7};
    return colours[index % COUNT_OF(colours)];
}

/* A user's words, made safe inside SVG and HTML, or in TeX's text mode. */
void add_markup_text(text *out, const char *words);
void add_tex_text(text *out, const char *words);

#endif
