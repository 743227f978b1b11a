/* A plot in a file. */
#include "draw/plot.h"

#include <math.h>
#include <string.h>

/* In points. */
static const double width = PLOT_WIDTH, height = PLOT_HEIGHT, type_size = 9, tick_length = 3.5,
                    legend_row = 13;

enum { MOST_MARKED_ON_A_LINE = 80, COLUMNS = 680, ROWS = 420 };

static position position_of(const plot *p, const series *s, size_t k) {
    return plot_position(p, (plane_point){s->x[k], s->y[k]});
}

/* Generous, since the font is the reader's. */
static double text_width(const char *words) {
    return 0.62 * type_size * (double)count_characters(words, strlen(words));
}

static double tick_width(const tick *t) {
    return text_width(t->words) +
           (t->has_power ? type_size * (2.2 + 0.45 * log10(fabs((double)t->power) + 1)) : 0);
}

static void draw_segment(text *out, const pen *pen, style s, position from, position to) {
    pen->start(out, s, from);
    pen->line(out, to);
    pen->finish(out, false);
}

static void write_words(text *out, const pen *pen, const char *words, alignment a, position at) {
    if (words != NULL)
        pen->label(out, (label){.words = words, .size = type_size, .colour = INK, .alignment = a},
                   at);
}

static void draw_ticks(text *out, const pen *pen, const axis *a, bool upright, bool with_grid) {
    double widest = 0;
    for (size_t k = 0; k < a->tick_count; k++)
        widest = fmax(widest, tick_width(&a->ticks[k]));
    const size_t stride = upright ? 1 : 1 + (size_t)((widest + 4) * (double)a->tick_count / width);
    for (size_t k = 0; k < a->tick_count; k++) {
        const tick *t = &a->ticks[k];
        const position foot =
            upright ? (position){0, height * t->at} : (position){width * t->at, 0};
        const position out_by = upright ? (position){-1, 0} : (position){0, -1};
        if (with_grid)
            draw_segment(out, pen, (style){"grid", 0xe6e6e6, NO_COLOUR, 0.5}, foot,
                         upright ? (position){width, foot.y} : (position){foot.x, height});
        draw_segment(out, pen, (style){"tick", INK, NO_COLOUR, 0.6}, foot,
                     (position){foot.x + tick_length * out_by.x, foot.y + tick_length * out_by.y});
        if (k % stride == 0)
            pen->label(out,
                       (label){t->has_power ? SYMBOL_POWER_OF_TEN : NO_SYMBOL, t->power, t->words,
                               type_size, INK, upright ? RIGHT_ALIGNED : CENTRED},
                       (position){foot.x + 6 * out_by.x, foot.y + 11 * out_by.y});
    }
}

/* Colours alone tell only a few series apart in grey print. */
static style line_style(size_t index) {
    return (style){"series", palette(index), NO_COLOUR, 1.2,
                   index < 2 ? SOLID : (dashes)((index - 1) % 3)};
}

style mark_style(size_t index) {
    const bool hollow = index % MAX_SERIES >= 7; /* the colours have come round again */
    return (style){"point", hollow ? palette(index) : NO_COLOUR, hollow ? PAPER : palette(index),
                   0.7};
}

static void draw_marks(text *out, const pen *pen, size_t index, const position *centres,
                       size_t count) {
    pen->marks(out, mark_style(index), centres, count, count > 2000 ? 1 : 1.9);
}

/* Of the points in one narrow column, only the highest and the lowest show. */
static void draw_line(text *out, const pen *pen, const plot *p, size_t index) {
    const series *s = &p->series[index];
    pen->start(out, line_style(index), position_of(p, s, 0));
    for (size_t first = 1, next = 1; first < s->count; first = next) {
        const double column_end = position_of(p, s, first).x + width / COLUMNS;
        size_t lowest = first, highest = first;
        for (; next < s->count && position_of(p, s, next).x < column_end; next++) {
            lowest = s->y[next] < s->y[lowest] ? next : lowest;
            highest = s->y[next] > s->y[highest] ? next : highest;
        }
        pen->line(out, position_of(p, s, min_size(lowest, highest)));
        if (lowest != highest)
            pen->line(out, position_of(p, s, max_size(lowest, highest)));
    }
    pen->finish(out, false);
}

/* Steps too short to see are merged. */
static void draw_path(text *out, const pen *pen, const plot *p, size_t index) {
    const series *s = &p->series[index];
    style thin = line_style(index);
    thin.width = s->count * p->series_count > 10000 ? 0.35 : 0.9;
    position at = position_of(p, s, 0);
    pen->start(out, thin, at);
    for (size_t k = 1; k < s->count; k++) {
        const position next = position_of(p, s, k);
        if (k + 1 == s->count || hypot(next.x - at.x, next.y - at.y) > width / COLUMNS)
            pen->line(out, at = next);
    }
    pen->finish(out, false);
}

/* The starts go on top, where no path hides them. */
static void draw_map(text *out, const pen *pen, const plot *p) {
    for (size_t k = 0; k < p->series_count; k++)
        draw_path(out, pen, p, k);
    for (size_t k = 0; k < p->series_count; k++)
        pen->marks(out, (style){"start", PAPER, palette(k), 0.7},
                   (const position[]){position_of(p, &p->series[k], 0)}, 1, 2.8);
}

/* Points that would fall on one another are drawn once. */
static void draw_points(text *out, const pen *pen, const plot *p, size_t index) {
    const series *s = &p->series[index];
    bool(*taken)[COLUMNS + 1] = memory_zeroed(ROWS + 1, sizeof *taken);
    OWNED_BLOCK position *centres =
        memory_new(min_size(s->count, sizeof *taken * (ROWS + 1)), sizeof *centres);
    size_t count = 0;
    for (size_t k = 0; k < s->count; k++) {
        const position at = position_of(p, s, k);
        bool *there = &taken[(size_t)(at.y / height * ROWS)][(size_t)(at.x / width * COLUMNS)];
        if (!*there)
            centres[count++] = at;
        *there = true;
    }
    draw_marks(out, pen, index, centres, count);
    memory_free(taken);
}

static position key_place(size_t row) {
    return (position){width + 20, height - legend_row * ((double)row + 0.5)};
}

position add_key(text *out, const pen *pen, size_t row, label words) {
    pen->label(out,
               (label){words.symbol, words.subscript, words.words, type_size, INK, LEFT_ALIGNED},
               (position){width + 35, key_place(row).y});
    return key_place(row);
}

static void draw_legend(text *out, const pen *pen, const plot *p) {
    for (size_t k = 0; k < p->series_count && p->series[k].name != NULL; k++) {
        const position at = key_place(k);
        if (p->joined)
            draw_segment(out, pen, line_style(k), (position){at.x - 10, at.y},
                         (position){at.x + 10, at.y});
        draw_marks(out, pen, k, &at, 1);
        add_key(out, pen, k, (label){.words = p->series[k].name});
    }
}

void draw_axes(text *out, const pen *pen, const plot *p, const char *longest_key,
               const char *title) {
    const double right = longest_key == NULL ? 24 : 42 + text_width(longest_key);
    double left = 0;
    for (size_t k = 0; k < p->up.tick_count; k++)
        left = fmax(left, tick_width(&p->up.ticks[k]));
    pen->begin(out, (position){-left - 14, p->across.name != NULL ? -34 : -22},
               (position){width + right, height + (p->up.name != NULL ? 20 : 10)}, title);
    draw_ticks(out, pen, &p->across, false, !p->is_cloud);
    draw_ticks(out, pen, &p->up, true, !p->is_cloud);
    pen->start(out, (style){"axes", INK, NO_COLOUR, 0.6}, (position){0, height});
    pen->line(out, (position){0, 0});
    pen->line(out, (position){width, 0});
    pen->finish(out, false);
    write_words(out, pen, p->across.name, CENTRED, (position){width / 2, -25});
    write_words(out, pen, p->up.name, LEFT_ALIGNED, (position){0, height + 10});
}

void draw_plot(text *out, const pen *pen, const plot *p, const char *title) {
    const char *longest = NULL;
    for (const series *s = p->series; s < p->series + p->series_count && s->name != NULL; s++)
        longest = longest == NULL || text_width(s->name) > text_width(longest) ? s->name : longest;
    draw_axes(out, pen, p, longest, title);
    if (p->is_map)
        draw_map(out, pen, p);
    for (size_t k = 0; k < p->series_count && !p->is_map; k++) {
        if (p->joined)
            draw_line(out, pen, p, k);
        if (!p->joined || p->series[k].count <= MOST_MARKED_ON_A_LINE)
            draw_points(out, pen, p, k);
    }
    draw_legend(out, pen, p);
    pen->end(out);
}
