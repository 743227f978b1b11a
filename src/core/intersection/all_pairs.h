/* Every intersection number between two lists of curves. */
#ifndef CORE_INTERSECTION_ALL_PAIRS_H
#define CORE_INTERSECTION_ALL_PAIRS_H

#include "core/flips/lanes.h"

typedef struct {
    const dyn_curve *const *items;
    size_t count;
} curve_list;

/* Gives rows.count * columns.count integers to read, row by row. The curves are all on one disk.
 * Each row's curve is simplified once, and rows are shared among threads. */
dyn_status intersection_matrix(dyn_list **result, curve_list rows, curve_list columns,
                               vector_set vectors, dyn_monitor *monitor);

#endif
