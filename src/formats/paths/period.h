/* A braid needs the same particles throughout. Where they come and go, this chooses a span of time,
 * keeps those that last through it, and says so. */
#ifndef FORMATS_PATHS_PERIOD_H
#define FORMATS_PATHS_PERIOD_H

#include "formats/paths/reader.h"

/* From one of the table's distinct times to another, counting from 0. */
typedef struct {
    size_t first, last;
} period;

#define NEVER ((period){SIZE_MAX, 0})

static inline void period_include(period *p, size_t time) {
    *p = (period){min_size(p->first, time), max_size(p->last, time)};
}

static inline bool lasts_through(period life, period kept) {
    return life.first <= kept.first && kept.last <= life.last;
}

/* Takes the user's span, or else that with the most pairs of particles times steps. The reader's
 * samples then have only the number and the names of the particles that are kept, and the caller
 * must see to their cells.
 */
bool choose_period(period *kept, path_reader *r, const period *lives, const numeral *times,
                   size_t time_count);

#endif
