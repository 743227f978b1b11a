/* For formulas with many braids in them. A workshop owns all that is made in it, until it is
 * cleared. It remembers its first failure, and from then on makes only the identity. */
#ifndef CORE_BRAIDS_WORKSHOP_H
#define CORE_BRAIDS_WORKSHOP_H

#include "core/braids/braid.h"
#include "core/curves/elementary.h"

typedef struct {
    const dyn_braid **items;
    size_t count, capacity;
} braid_list;

void braids_append(braid_list *list, const dyn_braid *braid);

/* Start it with the monitor. */
typedef struct {
    dyn_monitor *monitor;
    dyn_status status;
    braid_list made;
} workshop;

/* Gives the status. */
dyn_status workshop_clear(workshop *w);

static inline bool is_working(const workshop *w) {
    return w->status == DYN_OK;
}

/* Notes a status, and gives whether all is still well. */
static inline bool went_well(workshop *w, dyn_status status) {
    w->status = is_working(w) ? status : w->status;
    return is_working(w);
}

/* Takes over *braid, which a function has just set if `status` is DYN_OK, and must otherwise be
 * NULL or the caller's own. */
const dyn_braid *keep_braid(workshop *w, dyn_status status, dyn_braid *const *braid);

const dyn_braid *make_copy(workshop *w, const dyn_braid *braid);
const dyn_braid *make_identity(workshop *w);
const dyn_braid *make_word(workshop *w, const int32_t *letters, size_t count);
const dyn_braid *make_product(workshop *w, const dyn_braid *left, const dyn_braid *right);
const dyn_braid *make_inverse(workshop *w, const dyn_braid *braid);
const dyn_braid *make_power(workshop *w, const dyn_braid *base, long exponent);
const dyn_braid *make_big_power(workshop *w, const dyn_braid *base, mpz_srcptr exponent);
const dyn_braid *make_shifted(workshop *w, const dyn_braid *braid, size_t places);
const dyn_braid *make_shorter(workshop *w, const dyn_braid *braid);

/* As relax_to_parts. Start the parts as {0}. */
const dyn_braid *make_relaxing(workshop *w, part_list *parts, const dyn_curve *curve);

/* frame * braid * frame^-1 */
const dyn_braid *make_conjugate(workshop *w, const dyn_braid *frame, const dyn_braid *braid);

/* The product of the generators first, first + step, and so on, that are less than `end`. */
const dyn_braid *make_run(workshop *w, size_t first, size_t step, size_t end);

/* A power of the full twist on n strands. */
const dyn_braid *make_twists(workshop *w, size_t n, mpz_srcptr count);

/* The braid times as many full twists as bring its writhe nearest to the model's. */
const dyn_braid *make_twisted_like(workshop *w, const dyn_braid *braid, const dyn_braid *model,
                                   size_t n);

/* As follow_strands. */
const dyn_braid *make_followed(workshop *w, const dyn_braid *braid, uint32_t *widths, size_t n);

/* False after a failure. */
bool are_equal(workshop *w, const dyn_braid *first, const dyn_braid *second);

#endif
