#include "draw/diagram.h"

#include <math.h>
#include <stdio.h>

void diagram_init(diagram *d, const dyn_braid *braid, size_t strands) {
    *d = (diagram){.strands = strands, .length = braid->length};
    braid_expand(&d->letters, braid); /* too short to fail */
    d->origin = memory_new((d->length + 1) * d->strands, sizeof *d->origin);
    for (size_t place = 0; place < d->strands; place++)
        d->origin[place] = (uint16_t)place;
    for (size_t time = 0; time < d->length; time++) {
        const size_t j = letter_generator(letter_at(d, time));
        const uint16_t *now = d->origin + time * d->strands;
        uint16_t *next = d->origin + (time + 1) * d->strands;
        for (size_t place = 0; place < d->strands; place++)
            next[place] = now[place];
        next[j - 1] = now[j];
        next[j] = now[j - 1];
    }
}

void diagram_clear(diagram *d) {
    memory_free(d->letters);
    memory_free(d->origin);
}

/* In points. */
static const double step = 28, spacing = 22, tail = 12, thickness = 2;

/* It is laid out lying down, and turned a quarter clockwise if it is to be upright. */
typedef struct {
    text *out;
    const pen *pen;
    bool upright;
} sheet;

static position turned(const sheet *s, position at) {
    return s->upright ? (position){at.y, 0 - at.x} : at;
}

static void start_at(const sheet *s, style look, position at) {
    s->pen->start(s->out, look, turned(s, at));
}

static void line_to(const sheet *s, position to) {
    s->pen->line(s->out, turned(s, to));
}

static position place_at(size_t time, size_t place) {
    return (position){-step * (double)time, spacing * (double)place};
}

static position between(position a, position b, double t) {
    return (position){a.x + t * (b.x - a.x), a.y + t * (b.y - a.y)};
}

/* De Casteljau's construction, with its own parameter at each level. */
static position blossom(const position *p, double r, double s, double t) {
    const position a = between(p[0], p[1], r), b = between(p[1], p[2], r),
                   c = between(p[2], p[3], r);
    return between(between(a, b, s), between(b, c, s), t);
}

static void add_part(const sheet *s, const position *curve, double from, double to) {
    s->pen->bezier(s->out, turned(s, blossom(curve, from, from, to)),
                   turned(s, blossom(curve, from, to, to)), turned(s, blossom(curve, to, to, to)));
}

/* A strand is broken wherever it passes behind another. */
static void draw_strand(const sheet *s, const diagram *d, size_t place) {
    const double break_at = 0.37;
    const style look = {"strand", palette(place), NO_COLOUR, thickness};
    start_at(s, look, (position){tail, place_at(0, place).y});
    for (size_t time = 0; time < d->length; time++) {
        const size_t j = letter_generator(letter_at(d, time));
        if (place + 1 != j && place != j)
            continue;
        const size_t other = 2 * j - 1 - place;
        const position from = place_at(time, place), to = place_at(time + 1, other);
        const position curve[] = {from, {from.x - step / 2, from.y}, {to.x + step / 2, to.y}, to};
        line_to(s, from);
        if (place == front_place(letter_at(d, time))) {
            add_part(s, curve, 0, 1);
        } else {
            add_part(s, curve, 0, break_at);
            s->pen->finish(s->out, false);
            start_at(s, look, blossom(curve, 1 - break_at, 1 - break_at, 1 - break_at));
            add_part(s, curve, 1 - break_at, 1);
        }
        place = other;
    }
    line_to(s, (position){place_at(d->length, place).x - tail, place_at(0, place).y});
    s->pen->finish(s->out, false);
}

static void draw_time_arrow(const sheet *s, double y) {
    const double end = s->upright ? 2 : -32, tip = end - 24;
    s->pen->label(s->out,
                  (label){.words = "acts first",
                          .size = 9,
                          .colour = GREY,
                          .alignment = s->upright ? LEFT_ALIGNED : RIGHT_ALIGNED},
                  turned(s, s->upright ? (position){tail - 3, y - 4} : (position){tail, y}));
    const style look = {"time", GREY, NO_COLOUR, 0.7};
    start_at(s, look, (position){end, y});
    line_to(s, (position){tip, y});
    s->pen->finish(s->out, false);
    start_at(s, look, (position){tip + 4, y + 2.5});
    line_to(s, (position){tip, y});
    line_to(s, (position){tip + 4, y - 2.5});
    s->pen->finish(s->out, false);
}

/* Beyond one end of a strand: `side` is 1 at its start, and -1 at its finish. */
static void number_strand(const sheet *s, size_t place, double x, double side) {
    char number[24];
    snprintf(number, sizeof number, "%zu", place + 1);
    const alignment lying = side > 0 ? LEFT_ALIGNED : RIGHT_ALIGNED;
    s->pen->label(
        s->out,
        (label){
            .words = number, .size = 9, .colour = INK, .alignment = s->upright ? CENTRED : lying},
        turned(s, (position){x + side * (s->upright ? 8 : 4), place_at(0, place).y}));
}

void draw_diagram(text *out, const pen *p, const diagram *d, const char *title, bool upright) {
    const sheet s = {out, p, upright};
    const double left = place_at(d->length, 0).x - tail, top = place_at(0, d->strands - 1).y;
    if (upright)
        p->begin(out, (position){-38, -tail - 18}, (position){top + 56, 18 - left}, title);
    else
        p->begin(out, (position){fmin(left - 22, -62), -28}, (position){tail + 22, top + 26},
                 title);
    for (size_t place = 0; place < d->strands; place++) {
        draw_strand(&s, d, place);
        number_strand(&s, place, tail, 1);
        number_strand(&s, place, left, -1);
    }
    for (size_t time = 0; time < d->length; time++) {
        const int32_t letter = letter_at(d, time);
        p->label(out,
                 (label){letter > 0 ? SYMBOL_SIGMA : SYMBOL_SIGMA_INVERSE,
                         (long)letter_generator(letter), .size = 10, .colour = INK},
                 turned(&s, (position){place_at(time, 0).x - step / 2, upright ? -20 : -16}));
    }
    draw_time_arrow(&s, top + 16);
    p->end(out);
}
