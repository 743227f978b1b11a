/* The closure of a braid in the notation of KnotInfo, SnapPy and Regina. */
#ifndef CORE_LINKS_PLANAR_DIAGRAM_H
#define CORE_LINKS_PLANAR_DIAGRAM_H

#include "core/words/braid.h"

/* Four arcs for each crossing, counter-clockwise from the one that comes in underneath. The arcs
 * count from 1 along each component in turn. One that never goes underneath gets a curl, since
 * otherwise its direction, or the component itself, would not show. */
dyn_status planar_diagram(letter_list *result, const dyn_braid *braid, size_t n, bool with_axis,
                          size_t most_crossings);

#endif
