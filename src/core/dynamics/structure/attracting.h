/* The attracting foliation of a pseudo-Anosov braid, as reals. */
#ifndef CORE_DYNAMICS_STRUCTURE_ATTRACTING_H
#define CORE_DYNAMICS_STRUCTURE_ATTRACTING_H

#include "core/algebra/interval.h"
#include "core/dynamics/classify/classify.h"

/* Calls `take` with each reduced coordinate of the attracting foliation, scaled so that the largest
 * is 1 or -1. They have enough bits beyond `bits` that its image keeps that many, unless the braid
 * is a huge power. The classification is its own, or its base's. */
dyn_status attracting_foliation(void (*take)(void *data, interval_srcptr coordinate), void *data,
                                const dyn_braid *braid, const classification *c, size_t bits,
                                dyn_monitor *monitor);

#endif
