/* What two multicurves leave unfilled, straight from their weights.
 *
 * On each edge, choose a gap between L's strands and one between M's. In a triangle a gap turns
 * round a corner, or is the central one and leads both ways. The pairs whose gaps go the same way
 * make a graph, and its closed paths are the curves that miss both L and M. It branches only where
 * both gaps are central. */
#ifndef CORE_INTERSECTION_REGIONS_H
#define CORE_INTERSECTION_REGIONS_H

#include "core/curves/curve.h"

/* The boundary of what they fill, with any number of copies of each curve. It is left NULL if they
 * run together for too long. Neither may be empty. */
dyn_status trace_regions(dyn_curve **result, const dyn_curve *first, const dyn_curve *second,
                         dyn_monitor *monitor);

#endif
