#include "draw/train_track.h"

#include <stdio.h>
#include <string.h>

#include "draw/disk.h"

/* In points. Branches part at `reach` from a puncture. */
static const double pitch = 104, reach = 38, rise = 32, loop_radius = 12, type_size = 8;

static bool is_there(const track_branch *b) {
    return b->words[0] != '\0';
}

static style branch_style(const track_branch *b) {
    return (style){"branch", palette(0), NO_COLOUR, 0.6 + 4 * b->share};
}

static void write_weight(text *out, const pen *pen, const track_branch *b, alignment a,
                         position at) {
    pen->label(out, (label){.words = b->words, .size = type_size, .colour = INK, .alignment = a},
               at);
}

/* Level at both ends, so that branches meet smoothly. */
static void bend(text *out, const pen *pen, position from, position to) {
    const double middle = (from.x + to.x) / 2;
    pen->bezier(out, (position){middle, from.y}, (position){middle, to.y}, to);
}

static void draw_passing(text *out, const pen *pen, const track_branch *b, double x, double side) {
    if (!is_there(b))
        return;
    const position start = {x - reach, 0}, top = {x, side * rise};
    pen->start(out, branch_style(b), start);
    bend(out, pen, start, top);
    bend(out, pen, top, (position){x + reach, 0});
    pen->finish(out, false);
    write_weight(out, pen, b, CENTRED, (position){x, side * (rise + 9)});
}

static void draw_loop(text *out, const pen *pen, const track_station *s, double x) {
    if (!is_there(&s->loop))
        return;
    const double side = s->loops_from_left ? 1 : -1, far = x + side * loop_radius * 4 / 3;
    const position start = {x - side * reach, 0}, top = {x, loop_radius}, foot = {x, -loop_radius};
    pen->start(out, branch_style(&s->loop), start);
    bend(out, pen, start, top);
    pen->bezier(out, (position){far, top.y}, (position){far, foot.y}, foot);
    bend(out, pen, foot, start);
    pen->finish(out, false);
    write_weight(
        out, pen, &s->loop, CENTRED,
        (position){x, (is_there(&s->above) && !is_there(&s->below) ? -1 : 1) * (loop_radius + 8)});
}

void draw_track(text *out, const pen *pen, const track_station *stations, size_t n,
                const char *title) {
    const double half_width = pitch * (double)(n - 1) / 2, half_height = rise + 20;
    pen->begin(out, (position){-half_width - 32, -half_height},
               (position){half_width + 32, half_height}, title);
    for (size_t k = 0; k < n; k++) {
        const track_station *s = &stations[k];
        const double x = pitch * (double)k - half_width;
        draw_passing(out, pen, &s->above, x, 1);
        draw_passing(out, pen, &s->below, x, -1);
        draw_loop(out, pen, s, x);
        if (is_there(&s->onward)) {
            pen->start(out, branch_style(&s->onward), (position){x + reach, 0});
            pen->line(out, (position){x + pitch - reach, 0});
            pen->finish(out, false);
            write_weight(out, pen, &s->onward, CENTRED, (position){x + pitch / 2, 10});
        }
        draw_puncture(out, pen, k + 1, (position){x, 0});
    }
    pen->end(out);
}

/* In characters, each cell is the set of directions in which a line leaves it. */
enum { NORTH = 1, EAST = 2, SOUTH = 4, WEST = 8, PUNCTURE = 16 };
enum { TOP = 1, LOOP_TOP = 3, MIDDLE = 4, LOOP_FOOT = 5, FOOT = 6, ROWS = 9, LEAD = 2 };

typedef struct {
    size_t width;
    uint8_t *lines;
    char *letters;
} sheet;

static void rule_across(const sheet *s, size_t row, size_t from, size_t to) {
    for (size_t k = min_size(from, to); k < max_size(from, to); k++) {
        s->lines[row * s->width + k] |= EAST;
        s->lines[row * s->width + k + 1] |= WEST;
    }
}

static void rule_down(const sheet *s, size_t column, size_t from, size_t to) {
    for (size_t k = min_size(from, to); k < max_size(from, to); k++) {
        s->lines[k * s->width + column] |= SOUTH;
        s->lines[(k + 1) * s->width + column] |= NORTH;
    }
}

static void write_centred(const sheet *s, size_t row, size_t column, const char *words) {
    const size_t length = strlen(words);
    memcpy(s->letters + row * s->width + column - length / 2, words, length);
}

static void rule_passing(const sheet *s, const track_branch *b, size_t x, size_t half, size_t row) {
    if (!is_there(b))
        return;
    rule_down(s, x - half, MIDDLE, row);
    rule_across(s, row, x - half, x + half);
    rule_down(s, x + half, MIDDLE, row);
    write_centred(s, row == TOP ? row - 1 : row + 1, x, b->words);
}

static size_t half_span(const track_station *t) {
    return max_size(3, max_size(max_size(strlen(t->above.words), strlen(t->below.words)),
                                strlen(t->loop.words)) /
                               2 +
                           1);
}

/* Gives the column after it. With no sheet, it only measures. */
static size_t rule_station(const sheet *s, const track_station *t, size_t number, size_t left) {
    const size_t half = half_span(t), x = left + half, gap = strlen(t->onward.words) + 1;
    if (s == NULL)
        return x + half + gap;
    rule_passing(s, &t->above, x, half, TOP);
    rule_passing(s, &t->below, x, half, FOOT);
    if (is_there(&t->loop)) {
        const size_t near = t->loops_from_left ? x - 2 : x + 2, far = 2 * x - near;
        rule_across(s, MIDDLE, t->loops_from_left ? left : x + half, near);
        rule_down(s, near, LOOP_TOP, LOOP_FOOT);
        rule_down(s, far, LOOP_TOP, LOOP_FOOT);
        rule_across(s, LOOP_TOP, near, far);
        rule_across(s, LOOP_FOOT, near, far);
        write_centred(s, LOOP_TOP - 1, x, t->loop.words);
    }
    if (is_there(&t->onward)) {
        rule_across(s, MIDDLE, x + half, x + half + gap);
        write_centred(s, MIDDLE - 1, x + half + (gap + 1) / 2, t->onward.words);
    }
    s->lines[MIDDLE * s->width + x] = PUNCTURE;
    char digits[24];
    snprintf(digits, sizeof digits, "%zu", number);
    write_centred(s, ROWS - 1, x, digits);
    return x + half + gap;
}

/* The stations from `first` up to `end`. */
static void print_band(text *out, const track_station *stations, size_t first, size_t end,
                       size_t width, screen s) {
    static const char *const unicode[] = {" ", "│", "─", "╰", "│", "│", "╭", "├", "─",
                                          "╯", "─", "┴", "╮", "┤", "┬", "┼", "●"};
    static const char ascii[] = " |-'||.+-'-+.+++o";
    sheet page = {width + 1};
    page.lines = memory_zeroed(ROWS, page.width);
    page.letters = memory_zeroed(ROWS, page.width);
    const size_t lead = first > 0 && is_there(&stations[first - 1].onward) ? LEAD : 0;
    rule_across(&page, MIDDLE, 0, lead);
    for (size_t k = first, left = lead; k < end; k++)
        left = rule_station(&page, &stations[k], k + 1, left);
    for (size_t k = 0; k < ROWS * page.width; k++) {
        const uint8_t lines = page.lines[k];
        const char *glyph = s.unicode ? unicode[lines] : (const char[]){ascii[lines], '\0'};
        if (page.letters[k] != '\0')
            text_append(out, &page.letters[k], 1);
        else if (lines == 0 || lines == PUNCTURE)
            text_add(out, glyph);
        else
            put_coloured(out, s, glyph, 0);
        if ((k + 1) % page.width == 0)
            end_line(out);
    }
    memory_free(page.lines);
    memory_free(page.letters);
}

/* A track that is too wide goes on below, as a line of text does. */
size_t print_track(text *out, const track_station *stations, size_t n, screen s) {
    size_t whole = 0, widest = 0;
    for (size_t k = 0; k < n; k++) {
        whole = rule_station(NULL, &stations[k], k + 1, whole);
        widest = max_size(widest, rule_station(NULL, &stations[k], k + 1, LEAD) + 1);
    }
    if (whole <= s.columns) {
        print_band(out, stations, 0, n, whole, s);
        return whole;
    }
    for (size_t first = 0, end = 0; first < n && widest <= s.columns; first = end) {
        size_t width = LEAD;
        while (end < n && rule_station(NULL, &stations[end], end + 1, width) < s.columns) {
            width = rule_station(NULL, &stations[end], end + 1, width);
            end++;
        }
        print_band(out, stations, first, end, width, s);
    }
    return widest;
}
