#include "draw/disk.h"

#include <math.h>
#include <stdio.h>

/* In points. */
static const double page_width = 400;
static const double puncture_radius = 5.5;
static const double clearance = 9; /* around a puncture, before half a pitch more */
static const double widest_pitch = 9, narrowest_pitch = 0.6; /* from one strand to the next */
static const double beta_gap = 8;
static const double rim = 14; /* between the outermost strand and the boundary */
static const double line_height = 11;

/* Every arc is half an ellipse of this shape. They are all circles after one stretch, so two of
 * them cross once if their ends alternate, and otherwise not at all. */
static const double squash = 0.8;

typedef struct {
    const pen *pen;
    text *out;
    const layout *layout;
    double pitch;
    double puncture[MAX_DRAWN_PUNCTURES + 1]; /* from 1 */
    double beta[MAX_DRAWN_PUNCTURES + 1];     /* in each interval */
    double x[MAX_DRAWN_STRANDS];
    double half_width, half_height; /* of the boundary, which is centred at 0 */
} disk;

/* The room for strands in each interval, and its total. */
static double share_room(double *room, const layout *l, disk_options options) {
    const size_t n = l->n;
    const bool moves = options.most_points != NULL;
    double most = 0;
    double total = 0;
    for (size_t k = 0; k <= n; k++) {
        room[k] = (double)(moves ? options.most_points[k] : points_in(l, k));
        most = k > 0 && k < n ? fmax(most, room[k]) : most;
    }
    for (size_t k = 0; k <= n; k++) {
        /* Punctures look best evenly spaced, which is given up only as the strands multiply.
         * Those that move always need it, and room to turn at the ends too. */
        if (k > 0 && k < n)
            room[k] = fmax(room[k], fmax(2, moves ? most : fmin(most, 4 + most / 4)));
        else if (moves)
            room[k] = fmax(room[k], 2 * most / 3);
        total += room[k];
    }
    const double spare =
        page_width - 2 * rim - (double)n * (2 * clearance + (options.with_arcs ? beta_gap : 0));
    const double unit =
        fmin(widest_pitch, fmax(spare / total, fmax(narrowest_pitch, fmin(3, page_width / total))));
    for (size_t k = 0; k <= n; k++)
        room[k] *= unit;
    return total * unit;
}

/* Positions are rounded to a tenth, so that the radii between them can be written exactly. */
static void place_points(disk *d, disk_options options) {
    const layout *l = d->layout;
    double room[MAX_DRAWN_PUNCTURES + 1];
    const double gap = options.with_arcs ? beta_gap : 0;
    const double width =
        share_room(room, l, options) + (double)l->n * 2 * clearance + (double)(l->n - 1) * gap;
    d->pitch = widest_pitch;
    for (size_t k = 0; k <= l->n; k++)
        if (points_in(l, k) > 0)
            d->pitch = fmin(d->pitch, floor(10 * room[k] / (double)points_in(l, k) + 1e-6) / 10);
    d->half_width = width / 2 + rim;

    double left = -width / 2;
    for (size_t k = 0; k <= l->n; k++) {
        const bool inner = k > 0 && k < l->n;
        const double slack = room[k] - d->pitch * (double)points_in(l, k);
        const double share = k == 0 ? 1 : 0;
        const double first = round(10 * (left + slack * (inner ? 0.5 : share) + d->pitch / 2)) / 10;
        const size_t before = inner ? points_before_beta(l, k) : points_in(l, k);
        for (size_t j = 0; j < points_in(l, k); j++)
            d->x[l->first_point[k] + j] = first + d->pitch * (double)j + (j < before ? 0 : gap);
        d->beta[k] = first + d->pitch * ((double)before - 0.5) + gap / 2;
        left += room[k] + (inner ? gap : 0) + 2 * clearance;
        if (k < l->n)
            d->puncture[k + 1] = left - clearance;
    }
}

/* The flattest boundary, within reason, that keeps its distance from every arc. */
static void fit_boundary(disk *d, disk_options options) {
    enum { SAMPLES = 16 };
    const double tallest = squash * (d->half_width - rim) + rim;
    d->half_height =
        options.most_points != NULL ? tallest : fmin(tallest, fmax(0.36 * d->half_width, 48));
    for (size_t k = 0; k < 2 * d->layout->point_count; k++) {
        const double from = d->x[k / 2], to = d->x[d->layout->points[k / 2].partner[k % 2]];
        for (int sample = 1; sample < SAMPLES && to > from; sample++) {
            const double angle = M_PI * sample / SAMPLES;
            const double x = (from + to) / 2 + ((to - from) / 2 + 0.8 * rim) * cos(angle);
            const double y = (squash * (to - from) / 2 + rim) * sin(angle);
            d->half_height =
                fmax(d->half_height, fmin(tallest, y / sqrt(1 - pow(x / d->half_width, 2))));
        }
    }
}

static double stroke_width(const disk *d) {
    return fmin(1.6, 0.42 * d->pitch);
}

/* Colours alone tell only a few curves apart in grey print. */
static style strand_style(const disk *d, const char *role, size_t colour) {
    const dashes pattern =
        d->layout->curve_count > 1 && colour >= 2 ? (dashes)((colour - 1) % 3) : SOLID;
    return (style){role, palette(colour), NO_COLOUR, stroke_width(d), pattern};
}

/* In an animation components have no colours of their own, since their order changes. */
static void draw_components(const disk *d, bool moves) {
    const layout *l = d->layout;
    for (size_t start = 0, seen = 0; start < l->point_count; start++) {
        if (!starts_component(&l->points[start], seen))
            continue;
        seen++;
        char role[40];
        snprintf(role, sizeof role, "strand curve-%zu", l->points[start].curve + 1);
        const size_t colour = moves ? l->points[start].curve : colour_of(l, &l->points[start]);
        d->pen->start(d->out, strand_style(d, role, colour), (position){d->x[start], 0});
        size_t k = start;
        do {
            const bool rising = l->points[k].rising;
            const size_t next = l->points[k].partner[rising ? UPPER : LOWER];
            d->pen->arc(d->out, d->x[k], d->x[next],
                        (rising ? squash : -squash) * fabs(d->x[next] - d->x[k]) / 2);
            k = next;
        } while (k != start);
        d->pen->finish(d->out, true);
    }
}

/* The circle with ends p and q on the axis is y² = (x - p)(q - x). */
static void mark_crossings(const disk *d) {
    const layout *l = d->layout;
    const double radius = fmin(2.2, 0.36 * d->pitch + 0.1);
    OWNED_BLOCK position *centres = memory_new(l->crossing_count, sizeof *centres);
    for (const crossing *c = l->crossings; c < l->crossings + l->crossing_count; c++) {
        const double p = d->x[c->first], q = d->x[l->points[c->first].partner[c->half]];
        const double r = d->x[c->second], s = d->x[l->points[c->second].partner[c->half]];
        const double x = (r * s - p * q) / (r + s - p - q);
        const double y = (c->half == UPPER ? squash : -squash) * sqrt((x - p) * (q - x));
        centres[c - l->crossings] = (position){x, y};
    }
    d->pen->marks(d->out, (style){"crossing", INK, PAPER, radius / 2.6}, centres, l->crossing_count,
                  radius);
}

static void write_number(text *out, const pen *pen, size_t number, label look, position at) {
    char digits[24];
    snprintf(digits, sizeof digits, "%zu", number);
    look.words = digits;
    pen->label(out, look, at);
}

void draw_puncture(text *out, const pen *pen, size_t number, position at) {
    pen->ellipse(out, (style){"puncture", NO_COLOUR, INK}, at, puncture_radius, puncture_radius);
    const double size = number < 100 ? 7 : 5;
    write_number(out, pen, number, (label){.size = number < 10 ? 8 : size, .colour = PAPER}, at);
}

static void draw_punctures(const disk *d) {
    for (size_t p = 1; p <= d->layout->n; p++)
        draw_puncture(d->out, d->pen, p, (position){d->puncture[p], 0});
}

/* Labels stand in rows outside the disk: each arc's name, and then its count for each multicurve.
 */
static double label_row(const disk *d, size_t row) {
    return d->half_height + line_height * ((double)row + 1);
}

static void draw_vertical(const disk *d, style s, double x, double from, double to) {
    d->pen->start(d->out, s, (position){x, from});
    d->pen->line(d->out, (position){x, to});
    d->pen->finish(d->out, false);
}

/* An α from puncture `place` into one half-plane, or the β across interval `place`. */
static void draw_arc(const disk *d, symbol kind, size_t place, half_plane half) {
    const layout *l = d->layout;
    const bool is_alpha = kind == SYMBOL_ALPHA;
    const double x = is_alpha ? d->puncture[place] : d->beta[place];
    const double sign = half == UPPER ? 1 : -1;
    const double edge = sign * d->half_height * sqrt(1 - pow(x / d->half_width, 2));
    draw_vertical(
        d, (style){is_alpha ? "alpha" : "beta", GREY, NO_COLOUR, 0.6, is_alpha ? SOLID : DASHED}, x,
        is_alpha ? 0 : -edge, edge);
    draw_vertical(d, (style){"leader", LIGHT_GREY, NO_COLOUR, 0.5, DOTTED}, x, edge,
                  sign * (label_row(d, 0) - 0.7 * line_height));
    const long subscript = is_alpha ? 2 * (long)place - (half == UPPER ? 3 : 2) : (long)place;
    d->pen->label(d->out, (label){kind, subscript, .size = 9, .colour = GREY},
                  (position){x, sign * label_row(d, 0)});
    for (size_t curve = 0; curve < l->curve_count; curve++)
        write_number(d->out, d->pen,
                     is_alpha ? arcs_passing(l, curve, place, half)
                              : arcs_crossing_beta(l, curve, place),
                     (label){.size = 9, .colour = l->curve_count > 1 ? palette(curve) : INK},
                     (position){x, sign * label_row(d, curve + 1)});
}

/* Each has a stretch of the diameter, and its number below the disk. */
static void draw_gaps(const disk *d, double height) {
    const size_t n = d->layout->n;
    for (size_t k = 0; k <= n; k++) {
        const double left = k > 0 ? d->puncture[k] : -d->half_width,
                     right = k < n ? d->puncture[k + 1] : d->half_width;
        d->pen->start(d->out, (style){"gap", GREY, NO_COLOUR, 0.6, DASHED}, (position){left, 0});
        d->pen->line(d->out, (position){right, 0});
        d->pen->finish(d->out, false);
        if (k > 0)
            draw_vertical(d, (style){"leader", LIGHT_GREY, NO_COLOUR, 0.5, DOTTED}, left, 0,
                          height - 4);
        char name[32];
        snprintf(name, sizeof name, "%s%zu", right - left > 32 ? "gap " : "", k);
        d->pen->label(d->out, (label){.words = name, .size = 9, .colour = INK},
                      (position){(left + right) / 2, height});
    }
}

static double legend_half_width(const disk *d) {
    return fmax(d->half_width, 100);
}

/* Rows of names that start at `top`, each centred. Gives their height, and draws only if told. */
static double legend(const disk *d, const text *names, double top, bool drawing) {
    const double size = 9, sample = 18, gap = 14;
    const size_t count = names == NULL ? 0 : d->layout->curve_count;
    double widths[MAX_DRAWN_CURVES], y = top;
    for (size_t k = 0; k < count; k++)
        widths[k] = sample + 4 +
                    0.56 * size * (double)count_characters(names[k].bytes, names[k].length) + gap;
    for (size_t first = 0, end = 0; first < count; first = end) {
        double width = widths[end++];
        while (end < count && width + widths[end] <= 2 * legend_half_width(d))
            width += widths[end++];
        y -= line_height + 2;
        double x = (gap - width) / 2;
        for (size_t k = first; k < end && drawing; k++) {
            style look = strand_style(d, "legend", k);
            look.width = 1.6;
            d->pen->start(d->out, look, (position){x, y});
            d->pen->line(d->out, (position){x + sample, y});
            d->pen->finish(d->out, false);
            d->pen->label(d->out,
                          (label){.words = names[k].bytes,
                                  .size = size,
                                  .colour = INK,
                                  .alignment = LEFT_ALIGNED},
                          (position){x + sample + 4, y});
            x += widths[k];
        }
    }
    return count == 0 ? 0 : top - y + size;
}

void draw_disk(text *out, const pen *p, const layout *l, disk_options options) {
    OWNED_BLOCK disk *d = memory_new(1, sizeof *d);
    *d = (disk){.pen = p, .out = out, .layout = l};
    place_points(d, options);
    fit_boundary(d, options);
    const double margin = 4;
    const position corner = {
        (options.names != NULL ? legend_half_width(d) : d->half_width) + margin,
        (options.with_arcs ? label_row(d, l->curve_count) + margin : d->half_height) + margin};
    const double bottom = -corner.y - (options.with_gaps ? line_height + 2 : 0);
    p->begin(out, (position){-corner.x, bottom - legend(d, options.names, 0, false)}, corner,
             options.title);
    p->ellipse(out, (style){"boundary", GREY, 0xfafafa, 1}, (position){0, 0}, d->half_width,
               d->half_height);
    for (size_t k = 1; k <= l->n && options.with_arcs; k++) {
        draw_arc(d, SYMBOL_ALPHA, k, UPPER);
        draw_arc(d, SYMBOL_ALPHA, k, LOWER);
        if (k < l->n)
            draw_arc(d, SYMBOL_BETA, k, UPPER);
    }
    if (options.with_gaps)
        draw_gaps(d, bottom + margin + 3);
    draw_components(d, options.most_points != NULL);
    mark_crossings(d);
    draw_punctures(d);
    legend(d, options.names, margin + bottom, true);
    p->end(out);
}
