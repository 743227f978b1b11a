/* A plot in characters. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "draw/plot.h"

enum { ROWS = 17, MOST_COLUMNS = 90, FEWEST_COLUMNS = 20 };

/* Each series has its own mark, so that colour is not needed. */
static void put_mark(text *out, screen s, size_t index) {
    static const char *const unicode[MAX_SERIES] = {"●", "+", "×", "○", "▲", "■", "◆",
                                                    "△", "□", "◇", "▼", "▽", "#", "@"};
    static const char ascii[MAX_SERIES + 1] = "*+xo^#@%&=~vsz";
    put_coloured(out, s, s.unicode ? unicode[index] : (const char[]){ascii[index], '\0'}, index);
}

/* In ASCII: 2e30 and 10^30. */
static void spell_tick(char *words, size_t size, const tick *t) {
    const bool negative = strncmp(t->words, "\u2212", strlen("\u2212")) == 0;
    const char *digits = t->words + (negative ? strlen("\u2212") : 0);
    const int length = snprintf(words, size, "%s%.*s", negative ? "-" : "",
                                (int)strspn(digits, "0123456789."), digits);
    if (t->has_power)
        snprintf(words + length, size - (size_t)length, length > 0 ? "e%ld" : "10^%ld", t->power);
}

static size_t cell_for(double fraction, size_t cells) {
    return (size_t)lround(fmin(1, fmax(0, fraction)) * (double)(cells - 1));
}

static void print_words(text *out, const char *words) {
    for (; *words != '\0'; words++)
        text_append(out, (unsigned char)*words < ' ' || *words == '\x7f' ? " " : words, 1);
}

static void print_foot(text *out, const axis *a, screen s, size_t margin, size_t columns) {
    text_printf(out, "%*s%s", (int)margin + 1, "", s.unicode ? "└" : "+");
    for (size_t column = 0, k = 0; column < columns; column++) {
        bool marked = false;
        for (; k < a->tick_count && cell_for(a->ticks[k].at, columns) == column; k++)
            marked = true;
        static const char *const rules[2][2] = {{"-", "+"}, {"─", "┬"}};
        text_add(out, rules[s.unicode][marked]);
    }
    text_add(out, "\n");
    const size_t start = out->length;
    for (size_t k = 0; k < a->tick_count; k++) {
        char words[64];
        spell_tick(words, sizeof words, &a->ticks[k]);
        const size_t centre = margin + 2 + cell_for(a->ticks[k].at, columns),
                     used = out->length - start;
        const size_t from = centre - min_size(centre, strlen(words) / 2);
        if ((used == 0 || from > used) && from + strlen(words) <= s.columns)
            text_printf(out, "%*s%s", (int)(from - used), "", words);
    }
    text_add(out, "\n");
    if (a->name == NULL)
        return;
    text_repeat(out, " ", margin + 2 + (columns - min_size(columns, strlen(a->name))) / 2);
    print_words(out, a->name);
    text_add(out, "\n");
}

/* In a map, the marks go all the way from the point before. */
static void mark_point(uint8_t marks[ROWS][MOST_COLUMNS], size_t columns, const plot *p,
                       size_t index, size_t k) {
    const series *s = &p->series[index];
    const size_t from = p->is_map && !p->is_cloud && k > 0 ? k - 1 : k;
    const position start = {axis_fraction(&p->across, s->x[from]),
                            axis_fraction(&p->up, s->y[from])},
                   end = {axis_fraction(&p->across, s->x[k]), axis_fraction(&p->up, s->y[k])};
    const size_t steps = 1 + cell_for(hypot(end.x - start.x, end.y - start.y), columns);
    for (size_t step = 1; step <= steps; step++) {
        const double rest = (double)(steps - step) / (double)steps;
        uint8_t *mark = &marks[cell_for(end.y + rest * (start.y - end.y), ROWS)]
                              [cell_for(end.x + rest * (start.x - end.x), columns)];
        if (!p->is_cloud || *mark == 0)
            *mark = (uint8_t)((p->is_cloud ? index : index % MAX_SERIES) + 1);
    }
}

size_t print_plot(text *out, const plot *p, screen s) {
    char labels[ROWS][64] = {""};
    size_t margin = 0;
    for (size_t k = 0; k < p->up.tick_count; k++) {
        char *label = labels[cell_for(p->up.ticks[k].at, ROWS)];
        spell_tick(label, sizeof *labels, &p->up.ticks[k]);
        margin = max_size(margin, strlen(label));
    }
    if (s.columns < margin + 3 + FEWEST_COLUMNS)
        return margin + 3 + FEWEST_COLUMNS;
    enum { MAP_COLUMNS = 2 * ROWS * PLOT_WIDTH / PLOT_HEIGHT }; /* a character is twice as tall */
    const size_t columns = min_size(s.columns - margin - 3, p->is_map ? MAP_COLUMNS : MOST_COLUMNS);
    uint8_t marks[ROWS][MOST_COLUMNS] = {{0}}; /* each a series, from 1 */
    for (size_t index = 0; index < p->series_count; index++)
        for (size_t k = 0; k < p->series[index].count; k++)
            mark_point(marks, columns, p, index, k);
    if (p->up.name != NULL) {
        text_repeat(out, " ", margin + 1);
        print_words(out, p->up.name);
        text_add(out, "\n");
    }
    for (size_t row = ROWS; row-- > 0;) {
        static const char *const rules[2][2] = {{"|", "+"}, {"│", "┤"}};
        text_printf(out, "%*s %s", (int)margin, labels[row],
                    rules[s.unicode][labels[row][0] != '\0']);
        for (size_t column = 0; column < columns; column++) {
            if (marks[row][column] == 0)
                text_add(out, " ");
            else if (p->series[marks[row][column] - 1].marks[0] != NULL)
                text_add(out, p->series[marks[row][column] - 1].marks[s.unicode]);
            else
                put_mark(out, s, marks[row][column] - 1U);
        }
        end_line(out);
    }
    print_foot(out, &p->across, s, margin, columns);
    for (size_t index = 0; index < p->series_count && p->series[index].name != NULL; index++) {
        text_repeat(out, " ", margin + 2);
        put_mark(out, s, index);
        text_add(out, " ");
        print_words(out, p->series[index].name);
        end_line(out);
    }
    return margin + 2 + columns;
}
