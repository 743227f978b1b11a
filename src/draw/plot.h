/* Plots of numbers: the axes and their ticks, and the writers. */
#ifndef DRAW_PLOT_H
#define DRAW_PLOT_H

#include "draw/terminal.h"

enum { MAX_PLOTTED_POINTS = 1000000, MAX_SERIES = 14, MOST_TICKS = 12 };

enum { PLOT_WIDTH = 340, PLOT_HEIGHT = 210 }; /* points */

typedef struct {
    double at; /* from 0 to 1 */
    char words[32];
    bool has_power; /* of ten, after the words */
    long power;
} tick;

typedef struct {
    bool logarithmic; /* then each number is a common logarithm */
    bool whole;       /* all the numbers are integers */
    long exponent;    /* each has been divided by this power of ten, to fit a double */
    const char *name; /* or NULL */

    /* Set by plot_fit: */
    double low, high;
    tick ticks[MOST_TICKS];
    size_t tick_count;
} axis;

typedef struct {
    const char *name; /* NULL if there is no legend */
    const double *x, *y;
    size_t count;
    const char *marks[2]; /* in ASCII and in Unicode, if not the usual ones */
} series;

typedef struct {
    axis across, up;
    const series *series; /* at most MAX_SERIES, if they have names */
    size_t series_count;
    bool is_map;   /* each series is a path, and both axes have one scale */
    bool is_cloud; /* a map of separate points, where earlier series hide later ones */
    bool joined;   /* set by plot_fit: in a map, or if the x's increase */
} plot;

/* Chooses the ranges and the ticks. */
void plot_fit(plot *p);

static inline double axis_fraction(const axis *a, double number) {
    return (number - a->low) / (a->high - a->low);
}

static inline position plot_position(const plot *p, plane_point numbers) {
    return (position){PLOT_WIDTH * axis_fraction(&p->across, numbers.x),
                      PLOT_HEIGHT * axis_fraction(&p->up, numbers.y)};
}

/* Begins a picture, with room on the right for keys as long as `longest_key`, which may be NULL. */
void draw_axes(text *out, const pen *pen, const plot *p, const char *longest_key,
               const char *title);

/* Writes the words of a key, and gives the middle of the place for its mark. */
position add_key(text *out, const pen *pen, size_t row, label words);

style mark_style(size_t index);

void draw_plot(text *out, const pen *pen, const plot *p, const char *title);

/* Like those of terminal.h. */
size_t print_plot(text *out, const plot *p, screen s);

#endif
