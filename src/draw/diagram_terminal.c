/* Braids in characters. */
#include "draw/glyphs.h"

enum { WIDE_PITCH = 4, NARROW_PITCH = 2, CAPTION_WIDTH = 14 };

static size_t strand_pitch(const diagram *d, screen s) {
    return WIDE_PITCH * d->strands + CAPTION_WIDTH <= s.columns ? WIDE_PITCH : NARROW_PITCH;
}

/* Row 0, 1 or 2 of a letter, from the top. Time runs upwards, so the letters read as written. */
static void print_letter_row(text *out, const diagram *d, size_t time, size_t row, screen s) {
    const int32_t letter = letter_at(d, time);
    const size_t j = letter_generator(letter);
    const cell rising = {RISING, strand_at(d, time, j - 1)},
               falling = {FALLING, strand_at(d, time, j)};
    const cell blank = {BLANK};
    const cell rows[3][3] = {{falling, blank, rising},
                             {blank, front_place(letter) == j - 1 ? rising : falling, blank},
                             {rising, blank, falling}};
    const size_t pitch = strand_pitch(d, s), first = pitch * (j - 1) + pitch / 2 - 1;
    for (size_t column = 0; column < pitch * d->strands; column++) {
        const size_t place = column / pitch;
        cell c = blank;
        if (column >= first && column < first + 3)
            c = rows[row][column - first];
        else if (place != j - 1 && place != j && column % pitch == 0)
            c = (cell){VERTICAL, strand_at(d, time, place)};
        put_glyph(out, s, c.glyph, c.colour);
    }
    if (row == 1)
        text_printf(out, "sigma(%zu)%s", j, letter < 0 ? "^-1" : "");
    end_line(out);
}

static void print_straight_row(text *out, const diagram *d, size_t time, screen s) {
    for (size_t place = 0; place < d->strands; place++) {
        put_glyph(out, s, VERTICAL, strand_at(d, time, place));
        text_repeat(out, " ", strand_pitch(d, s) - 1);
    }
    if (time == 0)
        text_add(out, s.unicode ? "↑ acts first" : "^ acts first");
    end_line(out);
}

size_t print_diagram(text *out, const diagram *d, screen s) {
    const size_t pitch = strand_pitch(d, s), width = pitch * d->strands + CAPTION_WIDTH;
    if (width > s.columns)
        return width;
    print_straight_row(out, d, d->length, s);
    for (size_t time = d->length; time-- > 0;) {
        for (size_t row = 0; row < 3; row++)
            print_letter_row(out, d, time, row, s);
        print_straight_row(out, d, time, s);
    }
    const size_t start = out->length;
    for (size_t place = 0; place < d->strands; place += WIDE_PITCH / pitch)
        put_number(out, start, pitch * place, place + 1);
    end_line(out);
    return width;
}
