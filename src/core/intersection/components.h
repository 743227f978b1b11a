/* The components of a multicurve: the elementary parts of its relaxation, pulled back. */
#ifndef CORE_INTERSECTION_COMPONENTS_H
#define CORE_INTERSECTION_COMPONENTS_H

#include "core/curves/elementary.h"

/* parts.items[k].copies is the multiplicity of curves[k]. */
typedef struct {
    part_list parts;
    dyn_curve **curves;
} component_list;

dyn_status components_init(component_list *components, const dyn_curve *curve,
                           dyn_monitor *monitor);
void components_clear(component_list *components);

#endif
