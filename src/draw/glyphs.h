/* The characters of which disks and braids are drawn in the terminal. */
#ifndef DRAW_GLYPHS_H
#define DRAW_GLYPHS_H

#include "draw/terminal.h"

typedef enum {
    BLANK,
    VERTICAL,
    HORIZONTAL,
    UPPER_LEFT,
    UPPER_RIGHT,
    LOWER_LEFT,
    LOWER_RIGHT,
    CROSSING,
    PUNCTURE,
    RISING,
    FALLING,
} glyph;

#define PLAIN SIZE_MAX

typedef struct {
    glyph glyph;
    size_t colour;
} cell;

void put_glyph(text *out, screen s, glyph g, size_t colour);

/* Adds a number to a line that began at `start`, near `column` but clear of what is there. */
void put_number(text *out, size_t start, size_t column, size_t number);

#endif
