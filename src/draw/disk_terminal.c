/* Multicurves in characters. */
#include "draw/glyphs.h"

typedef struct {
    const layout *layout;
    size_t width;
    size_t column[MAX_DRAWN_STRANDS];
    size_t puncture[MAX_DRAWN_PUNCTURES + 1];
    size_t level[2][MAX_DRAWN_STRANDS]; /* of the arc that ends at each point, on its right */
    size_t height[2];
    cell *cells;
} grid;

static void place_columns(grid *g, size_t pitch) {
    const layout *l = g->layout;
    size_t next = 0;
    for (size_t interval = 0; interval <= l->n; interval++) {
        for (size_t k = l->first_point[interval]; k < l->first_point[interval + 1];
             k++, next += pitch)
            g->column[k] = next;
        if (interval == l->n)
            break;
        if (interval > 0) /* room for the last puncture's number */
            next = max_size(next, g->puncture[interval] + (interval < 100 ? 2 + pitch : 4));
        g->puncture[interval + 1] = next;
        next += pitch;
    }
    g->width = next - pitch + 1;
}

/* An arc passes over every arc that ends inside it, so two with alternating ends cross once. */
static void find_levels(grid *g, half_plane half) {
    const layout *l = g->layout;
    g->height[half] = 0;
    for (size_t k = 0; k < l->point_count; k++) {
        size_t *level = g->level[half];
        level[k] = 0;
        for (size_t inside = l->points[k].partner[half]; inside < k; inside++)
            level[k] = max_size(level[k], level[inside] + 1);
        g->height[half] = max_size(g->height[half], level[k]);
    }
}

static void put_cell(grid *g, half_plane half, size_t level, size_t column, cell c) {
    const size_t row = half == UPPER ? g->height[UPPER] - level : g->height[UPPER] + level;
    cell *there = &g->cells[row * g->width + column];
    *there = there->glyph == BLANK || there->glyph == c.glyph ? c : (cell){CROSSING, PLAIN};
}

static void put_arc(grid *g, half_plane half, size_t right) {
    const point *p = &g->layout->points[right];
    const size_t colour = colour_of(g->layout, p);
    const size_t top = g->level[half][right];
    const size_t from = g->column[p->partner[half]], to = g->column[right];
    for (size_t level = 0; level < top; level++) {
        put_cell(g, half, level, from, (cell){VERTICAL, colour});
        put_cell(g, half, level, to, (cell){VERTICAL, colour});
    }
    put_cell(g, half, top, from, (cell){half == UPPER ? UPPER_LEFT : LOWER_LEFT, colour});
    put_cell(g, half, top, to, (cell){half == UPPER ? UPPER_RIGHT : LOWER_RIGHT, colour});
    for (size_t column = from + 1; column < to; column++)
        put_cell(g, half, top, column, (cell){HORIZONTAL, colour});
}

static void print_counts(text *out, const layout *l) {
    for (size_t curve = 0; curve < l->curve_count; curve++) {
        if (l->curve_count > 1)
            text_printf(out, "multicurve %zu\n", curve + 1);
        for (size_t half = UPPER; half <= LOWER; half++) {
            text_add(out,
                     half == UPPER ? "alpha above each puncture:" : "alpha below each puncture:");
            for (size_t p = 1; p <= l->n; p++)
                text_printf(out, " %zu", arcs_passing(l, curve, p, (half_plane)half));
            end_line(out);
        }
        text_add(out, "beta between the punctures:");
        for (size_t interval = 1; interval < l->n; interval++)
            text_printf(out, " %zu", arcs_crossing_beta(l, curve, interval));
        end_line(out);
    }
}

static size_t rows_of(const grid *g) {
    return g->height[UPPER] + 1 + g->height[LOWER];
}

static void fill_grid(grid *g) {
    const layout *l = g->layout;
    g->cells = memory_zeroed(rows_of(g) * g->width, sizeof(cell));
    for (size_t k = 0; k < 2 * l->point_count; k++)
        if (g->level[k % 2][k / 2] > 0)
            put_arc(g, (half_plane)(k % 2), k / 2);
    for (size_t p = 1; p <= l->n; p++)
        put_cell(g, UPPER, 0, g->puncture[p], (cell){PUNCTURE, PLAIN});
}

static void print_grid(text *out, const grid *g, screen s) {
    for (size_t k = 0; k < rows_of(g) * g->width; k++) {
        put_glyph(out, s, g->cells[k].glyph, g->cells[k].colour);
        if ((k + 1) % g->width == 0)
            end_line(out);
    }
    const size_t start = out->length;
    for (size_t p = 1; p <= g->layout->n; p++)
        put_number(out, start, g->puncture[p], p);
    end_line(out);
}

/* In brackets, to tell them from the punctures' numbers above. */
static void print_gaps(text *out, const grid *g, screen s) {
    const size_t n = g->layout->n, start = out->length;
    for (size_t k = 0; k <= n && g->width <= s.columns; k++) {
        const size_t middle = k == 0  ? 0
                              : k < n ? (g->puncture[k] + g->puncture[k + 1]) / 2
                                      : g->puncture[n] + 2;
        text_repeat(out, " ", middle - min_size(middle, out->length - start + 1));
        text_printf(out, "(%zu)", k);
    }
    text_add(out, g->width <= s.columns ? " gaps\n" : "gap j is just after puncture j\n");
}

enum { NUMBER_WIDTH = 4 };

/* A quarter turn clockwise, with `pitch` columns for each row of the grid. */
static void print_grid_turned(text *out, const grid *g, size_t pitch, screen s) {
    static const glyph turned[] = {BLANK,      HORIZONTAL, VERTICAL, UPPER_RIGHT, LOWER_RIGHT,
                                   UPPER_LEFT, LOWER_LEFT, CROSSING, PUNCTURE};
    for (size_t column = 0, p = 1; column < g->width; column++) {
        if (p <= g->layout->n && g->puncture[p] == column)
            text_printf(out, "%-*zu", NUMBER_WIDTH, p++);
        else
            text_repeat(out, " ", NUMBER_WIDTH);
        size_t colour = PLAIN; /* of the line that runs across */
        for (size_t row = rows_of(g); row-- > 0;) {
            const cell c = g->cells[row * g->width + column];
            const glyph shown = turned[c.glyph];
            const bool goes_on = shown == HORIZONTAL || shown == UPPER_LEFT ||
                                 shown == LOWER_LEFT || shown == CROSSING;
            colour = shown == CROSSING ? colour : c.colour;
            put_glyph(out, s, shown, c.colour);
            if (pitch > 1)
                put_glyph(out, s, goes_on ? HORIZONTAL : BLANK, colour);
        }
        end_line(out);
    }
    text_add(out, "(turned to fit: above is to the right)\n");
}

static void print_caption(text *out, const layout *l, const text *names, screen s) {
    for (size_t k = 0; names != NULL && s.colour && k < l->curve_count; k++) {
        put_coloured(out, s, s.unicode ? "──" : "--", k);
        text_printf(out, " %s\n", names[k].bytes);
    }
    if (l->curve_count > 1)
        text_printf(out, "%zu crossing%s\n", l->crossing_count, l->crossing_count == 1 ? "" : "s");
}

size_t print_disk(text *out, const layout *l, disk_options options, screen s) {
    OWNED_BLOCK grid *g = memory_new(1, sizeof *g);
    g->layout = l;
    find_levels(g, UPPER);
    find_levels(g, LOWER);
    place_columns(g, 2);
    if (g->width > s.columns)
        place_columns(g, 1);
    const size_t width =
        g->width <= s.columns ? g->width : min_size(g->width, NUMBER_WIDTH + rows_of(g));
    if (width <= s.columns) {
        fill_grid(g);
        if (g->width <= s.columns)
            print_grid(out, g, s);
        else
            print_grid_turned(out, g, NUMBER_WIDTH + 2 * rows_of(g) <= s.columns ? 2 : 1, s);
        if (options.with_gaps)
            print_gaps(out, g, s);
        print_caption(out, l, options.names, s);
        if (options.with_arcs)
            print_counts(out, l);
        memory_free(g->cells);
    }
    return width;
}
