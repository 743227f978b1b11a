/* Files with a multicurve or a braid in each row. */
#ifndef FORMATS_LISTS_LISTS_H
#define FORMATS_LISTS_LISTS_H

#include "core/words/parse.h"
#include "formats/context.h"

/* Takes over the item in the row at `where`. If it gives false, it has reported why. */
typedef bool curve_sink(void *data, span where, dyn_curve *curve);
typedef bool braid_sink(void *data, span where, dyn_braid *braid, size_t strands);

/* Gives whether the first multicurve is the file's first row, and is 0, 1, 2, ... */
bool read_curve_list(read_context *in, curve_sink *take, void *data);
void read_braid_list(read_context *in, word_hints hints, braid_sink *take, void *data);

#endif
