#include "draw/scene.h"

#include <stdio.h>

enum { KEY_BANDS = 3, LONGEST_NAME = 40, POINTS_IN_STROKE = 64 };

double scene_unit(plane_box view) {
    return fmax((view.high.x - view.low.x) / PLOT_WIDTH, (view.high.y - view.low.y) / PLOT_HEIGHT);
}

static plane_point point_of_stroke(const stroke *s, double part) {
    plane_point p[4] = {s->points[0], s->points[1], s->points[2], s->points[3]};
    for (size_t left = 3; left > 0; left--)
        for (size_t k = 0; k < left; k++)
            p[k] = moved_by(p[k], part, displacement(p[k], p[k + 1]));
    return p[0];
}

void widen_view(plane_box *view, const scene *s) {
    for (size_t k = 0; k < s->n; k++)
        widen_box(view, s->particles[k]);
    for (size_t k = 0; k < s->curve.count; k++)
        for (int quarters = 0; quarters < 4; quarters++)
            widen_box(view, point_of_stroke(&s->curve.strokes[k], quarters / 4.0));
}

static plot axes_for(const scene *s) {
    const series corners = {NULL, (const double[]){s->view.low.x, s->view.high.x},
                            (const double[]){s->view.low.y, s->view.high.y}, 2};
    plot p = {{.name = "x"}, {.name = "y"}, &corners, 1, .is_map = true, .is_cloud = true};
    plot_fit(&p);
    p.series = NULL;
    p.series_count = 0;
    return p;
}

/* 0 for a particle that is alone. Styles come round again after MAX_SERIES groups. */
static size_t style_of(const scene *s, size_t particle) {
    const size_t group = s->group_of == NULL ? 0 : s->group_of[particle];
    return group == 0 ? 0 : 1 + (group - 1) % MAX_SERIES;
}

static bool has_legend(const scene *s) {
    return 0 < s->group_count && s->group_count <= MAX_SERIES;
}

/* The area of a band goes with its weight no more than the eye does, so the root is shown. */
static style curve_style(const scene *s, double weight) {
    const double widest = widest_band(s->n), strands = pow(10, fmin(s->curve.heaviest, 9));
    return (style){
        s->curve.is_banded ? "band" : "strand", s->group_count > 0 ? GREY : palette(0), NO_COLOUR,
        s->curve.is_banded ? fmax(widest * pow(10, (weight - s->curve.heaviest) / 2), widest / 40)
                           : fmax(0.2, fmin(particle_radius(s->n) / 2.4, 2.2 * widest / strands))};
}

static void draw_curve(text *out, const pen *pen, const plot *p, const scene *s) {
    const stroke *all = s->curve.strokes;
    for (size_t k = 0; k < s->curve.count;) {
        const plane_point start = all[k].points[0];
        pen->start(out, curve_style(s, all[k].weight), plot_position(p, start));
        for (bool goes_on = true; goes_on; k++) {
            const plane_point *points = all[k].points;
            pen->bezier(out, plot_position(p, points[1]), plot_position(p, points[2]),
                        plot_position(p, points[3]));
            goes_on = !s->curve.is_banded && k + 1 < s->curve.count &&
                      (points[3].x != start.x || points[3].y != start.y);
        }
        pen->finish(out, !s->curve.is_banded);
    }
}

static void draw_particles(text *out, const pen *pen, const plot *p, const scene *s) {
    OWNED_BLOCK position *centres = memory_new(s->n, sizeof *centres);
    for (size_t look = 0; look <= min_size(s->group_count, MAX_SERIES); look++) {
        size_t count = 0;
        for (size_t k = 0; k < s->n; k++)
            if (style_of(s, k) == look)
                centres[count++] = plot_position(p, s->particles[k]);
        const style alone = {"particle", NO_COLOUR, s->group_of == NULL ? INK : LIGHT_GREY};
        pen->marks(out, look == 0 ? alone : mark_style(look - 1), centres, count,
                   particle_radius(s->n) * (look > 0                          ? 1.25
                                            : s->curve.count > 0 && s->n > 30 ? 0.65
                                                                              : 1));
    }
}

static void draw_keys(text *out, const pen *pen, const scene *s) {
    size_t row = 0;
    for (; has_legend(s) && row < s->group_count; row++) {
        char name[LONGEST_NAME];
        snprintf(name, sizeof name, "group %zu", row + 1);
        const position at = add_key(out, pen, row, (label){.words = name});
        pen->marks(out, mark_style(row), &at, 1, 2.4);
    }
    if (s->curve.is_banded)
        add_key(out, pen, row++, (label){.words = "strands"});
    for (long k = 0, top = lround(floor(s->curve.heaviest));
         s->curve.is_banded && k < KEY_BANDS && k <= top; k++) {
        const position at = add_key(out, pen, row++, (label){SYMBOL_POWER_OF_TEN, top - k});
        pen->start(out, curve_style(s, (double)(top - k)), (position){at.x - 10, at.y});
        pen->line(out, (position){at.x + 10, at.y});
        pen->finish(out, false);
    }
}

void draw_scene(text *out, const pen *pen, const scene *s, const char *title) {
    const plot p = axes_for(s);
    const bool has_keys = has_legend(s) || s->curve.is_banded || s->is_frame;
    draw_axes(out, pen, &p, has_keys ? "group 00" : NULL, title);
    pen->label(out, (label){.words = s->caption, .size = 9, INK, RIGHT_ALIGNED},
               (position){PLOT_WIDTH, PLOT_HEIGHT + 10});
    draw_curve(out, pen, &p, s);
    draw_particles(out, pen, &p, s);
    draw_keys(out, pen, s);
    pen->end(out);
}

typedef struct {
    series all[MAX_SERIES + 2];
    size_t count;
    double *x, *y; /* where the next point goes */
} cloud;

static void add_series(cloud *c, const char *name, const char *ascii, const char *unicode) {
    c->all[c->count++] = (series){name, c->x, c->y, 0, {ascii, unicode}};
}

static void add_point(cloud *c, plane_point p) {
    *c->x++ = p.x;
    *c->y++ = p.y;
    c->all[c->count - 1].count++;
}

static void add_particles(cloud *c, const scene *s, size_t look) {
    for (size_t k = 0; k < s->n; k++)
        if (style_of(s, k) == look)
            add_point(c, s->particles[k]);
}

size_t print_scene(text *out, const scene *s, screen to) {
    enum { FEW_PARTICLES = 40, POINTS_WANTED = 20000 };
    const size_t each = 1 + min_size(POINTS_IN_STROKE, POINTS_WANTED / (s->curve.count + 1)),
                 room = s->n + each * s->curve.count;
    OWNED_BLOCK double *numbers = memory_new(2 * room, sizeof *numbers);
    cloud c = {.x = numbers, .y = numbers + room};
    char names[MAX_SERIES][LONGEST_NAME];
    for (size_t k = 0; k < min_size(s->group_count, MAX_SERIES); k++) {
        snprintf(names[k], sizeof *names, "group %zu", k + 1);
        add_series(&c, has_legend(s) ? names[k] : NULL, NULL, NULL);
        add_particles(&c, s, k + 1);
    }
    /* Earlier series hide later ones. */
    const bool are_rods = s->n <= FEW_PARTICLES && s->group_of == NULL;
    if (are_rods) {
        add_series(&c, NULL, "O", "●");
        add_particles(&c, s, 0);
    }
    add_series(&c, NULL, are_rods ? "." : "=", are_rods ? "·" : "░");
    for (size_t k = 0; k < each * s->curve.count; k++)
        add_point(&c,
                  point_of_stroke(&s->curve.strokes[k / each], (double)(k % each) / (double)each));
    if (!are_rods) {
        add_series(&c, NULL, ".", "·");
        add_particles(&c, s, 0);
    }
    plot p = axes_for(s);
    p.series = c.all;
    p.series_count = c.count;
    const size_t columns = print_plot(out, &p, to);
    text_printf(out, "%s", s->caption);
    if (s->curve.is_banded)
        text_printf(out, "; up to about 10^%.0f strands side by side", s->curve.heaviest);
    text_add(out, "\n");
    return columns;
}
