/* Running a word on successive images of a curve side by side, to see each choice that its maxima
 * make along the orbit. */
#ifndef CORE_ACTION_ITINERARY_H
#define CORE_ACTION_ITINERARY_H

#include "core/curves/curve.h"
#include "core/words/braid.h"

/* The coordinates that a word touches, in `count` successive images. */
typedef struct {
    const dyn_braid *word;
    size_t count, size;
    mpz_ptr terms; /* `count` for each of the `size` coordinates in turn */
} orbit_table;

dyn_status orbit_table_init(orbit_table *table, const dyn_braid *word, const dyn_curve *start,
                            size_t count, dyn_monitor *monitor);
void orbit_table_clear(orbit_table *table);

mpz_ptr touched_coordinate(dyn_curve *curve, const dyn_braid *word, size_t k);

/* Gets the difference of the two sides of one maximum, in each image, and may change them. It gives
 * whether to go on. */
typedef bool gap_watcher(void *data, mpz_ptr gaps);

/* The word is run letter by letter, so it must be short. */
dyn_status watch_choices(const orbit_table *table, gap_watcher *watch, void *data,
                         dyn_monitor *monitor);

/* After how many images the choices repeat, if they do so at least twice; or else 0. */
dyn_status period_of_choices(size_t *period, const orbit_table *table, dyn_monitor *monitor);

#endif
