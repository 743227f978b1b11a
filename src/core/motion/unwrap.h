/* Positions that wrap round a box or the globe, made into paths in the plane. */
#ifndef CORE_MOTION_UNWRAP_H
#define CORE_MOTION_UNWRAP_H

#include "core/motion/samples.h"

/* Each path starts where it did, and goes on to the nearest image of its next position. A side of
 * 0 does not wrap. Positions may be missing. */
dyn_status unwrap_paths(sample_table *t, const numeral sides[AXES], dyn_monitor *monitor);

/* The same for longitudes. If some meridian meets no path, the map is cut there, so that particles
 * which pass each other on the globe also do in the plane. */
dyn_status unwrap_longitudes(sample_table *t, dyn_monitor *monitor);

#endif
