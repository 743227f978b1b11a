/* Pictures in characters. Each function gives the columns that it needs, and draws only if the
 * screen has that many. */
#ifndef DRAW_TERMINAL_H
#define DRAW_TERMINAL_H

#include "draw/diagram.h"
#include "draw/disk.h"

typedef struct {
    size_t columns;
    bool unicode, colour;
} screen;

/* In the palette's colour of that number, if the screen has colours. */
void put_coloured(text *out, screen s, const char *glyph, size_t colour);

/* Without spaces before it. */
void end_line(text *out);

/* `names` is as for draw_disk. Only colours can match them to their multicurves. */
size_t print_disk(text *out, const layout *l, disk_options options, screen s);
size_t print_diagram(text *out, const diagram *d, screen s);

#endif
