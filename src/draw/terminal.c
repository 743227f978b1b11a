#include "draw/glyphs.h"

void put_coloured(text *out, screen s, const char *glyph, size_t colour) {
    /* The palette's nearest among a terminal's 256, with its black left to the terminal. */
    static const int colours[] = {32, 214, 246, 117, 166, 36, 175};
    if (s.colour && colour != PLAIN)
        text_printf(out, "\033[38;5;%dm%s\033[0m", colours[colour % COUNT_OF(colours)], glyph);
    else
        text_add(out, glyph);
}

void put_glyph(text *out, screen s, glyph g, size_t colour) {
    static const char *const unicode[] = {" ", "│", "─", "╭", "╮", "╰", "╯", "╋", "●", "╱", "╲"};
    static const char *const ascii[] = {" ", "|", "-", ".", ".", "'", "'", "+", "o", "/", "\\"};
    put_coloured(out, s, s.unicode ? unicode[g] : ascii[g], g == BLANK ? PLAIN : colour);
}

void end_line(text *out) {
    while (out->length > 0 && out->bytes[out->length - 1] == ' ')
        out->length--;
    text_add(out, "\n");
}

void put_number(text *out, size_t start, size_t column, size_t number) {
    const size_t used = out->length - start;
    text_repeat(out, " ", column > used ? column - used : used > 0);
    text_printf(out, "%zu", number);
}
