#include "draw/diagram.h"

#include <math.h>
#include <stdio.h>

void diagram_init(diagram *d, const dyn_braid *braid) {
    *d = (diagram){.strands = max_size(braid_strands(braid), 2), .length = braid->length};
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

static void add_part(text *out, const pen *p, const position *curve, double from, double to) {
    p->bezier(out, blossom(curve, from, from, to), blossom(curve, from, to, to),
              blossom(curve, to, to, to));
}

/* A strand is broken wherever it passes behind another. */
static void draw_strand(text *out, const pen *p, const diagram *d, size_t place) {
    const double break_at = 0.37;
    const style look = {"strand", palette(place), NO_COLOUR, thickness};
    p->start(out, look, (position){tail, place_at(0, place).y});
    for (size_t time = 0; time < d->length; time++) {
        const size_t j = letter_generator(letter_at(d, time));
        if (place + 1 != j && place != j)
            continue;
        const size_t other = 2 * j - 1 - place;
        const position from = place_at(time, place), to = place_at(time + 1, other);
        const position curve[] = {from, {from.x - step / 2, from.y}, {to.x + step / 2, to.y}, to};
        p->line(out, from);
        if (place == front_place(letter_at(d, time))) {
            add_part(out, p, curve, 0, 1);
        } else {
            add_part(out, p, curve, 0, break_at);
            p->finish(out, false);
            p->start(out, look, blossom(curve, 1 - break_at, 1 - break_at, 1 - break_at));
            add_part(out, p, curve, 1 - break_at, 1);
        }
        place = other;
    }
    p->line(out, (position){place_at(d->length, place).x - tail, place_at(0, place).y});
    p->finish(out, false);
}

static void draw_time_arrow(text *out, const pen *p, double y) {
    const double tip = -56, end = -32;
    p->label(out,
             (label){.words = "acts first", .size = 9, .colour = GREY, .alignment = RIGHT_ALIGNED},
             (position){tail, y});
    const style look = {"time", GREY, NO_COLOUR, 0.7};
    p->start(out, look, (position){end, y});
    p->line(out, (position){tip, y});
    p->finish(out, false);
    p->start(out, look, (position){tip + 4, y + 2.5});
    p->line(out, (position){tip, y});
    p->line(out, (position){tip + 4, y - 2.5});
    p->finish(out, false);
}

void draw_diagram(text *out, const pen *p, const diagram *d, const char *title) {
    const double left = place_at(d->length, 0).x - tail, top = place_at(0, d->strands - 1).y;
    p->begin(out, (position){fmin(left - 22, -62), -28}, (position){tail + 22, top + 26}, title);
    for (size_t place = 0; place < d->strands; place++) {
        draw_strand(out, p, d, place);
        char number[24];
        snprintf(number, sizeof number, "%zu", place + 1);
        const double y = place_at(0, place).y;
        p->label(out, (label){.words = number, .size = 9, .colour = INK, .alignment = LEFT_ALIGNED},
                 (position){tail + 4, y});
        p->label(out,
                 (label){.words = number, .size = 9, .colour = INK, .alignment = RIGHT_ALIGNED},
                 (position){left - 4, y});
    }
    for (size_t time = 0; time < d->length; time++) {
        const int32_t letter = letter_at(d, time);
        p->label(out,
                 (label){letter > 0 ? SYMBOL_SIGMA : SYMBOL_SIGMA_INVERSE,
                         (long)letter_generator(letter), .size = 10, .colour = INK},
                 (position){place_at(time, 0).x - step / 2, -16});
    }
    draw_time_arrow(out, p, top + 16);
    p->end(out);
}
