#include "core/garside/tidy.h"

#include "core/garside/braid_form.h"
#include "core/garside/lattice.h"
#include "core/shortening/shorten.h"
#include "core/support/tuning.h"

static dyn_status respell(dyn_braid **result, const dyn_braid *braid, size_t n,
                          dyn_monitor *monitor) {
    OWNED(braid_form) b = {0};
    TRY(braid_form_init(&b, braid, n, monitor));
    OWNED_BLOCK const uint32_t **simples = memory_new(b.form.count + 1, sizeof *simples);
    size_t count = 0;
    if (mpz_odd_p(b.deltas))
        simples[count++] = b.lattice.delta;
    for (size_t k = 0; k < b.form.count; k++)
        simples[count++] = factor_of(&b.lattice, &b.form, k);
    return spell_product(result, &b.lattice, simples, count, monitor);
}

/* Give or take full twists. It is the braid itself if its normal form is out of reach. */
static const dyn_braid *make_respelt(workspace *w, const dyn_braid *braid, size_t n) {
    if (n > MOST_STRANDS_RESPELT || !is_working(w))
        return braid;
    work_limit limit;
    dyn_monitor *limited =
        work_limit_start(&limit, w->monitor, tidying_work((double)braid->written, (double)n));
    dyn_braid *respelt = NULL;
    went_well(w, unless_past_reach(work_limit_end(&limit, respell(&respelt, braid, n, limited))));
    return respelt == NULL ? braid : keep_braid(w, DYN_OK, &respelt);
}

const dyn_braid *make_tidy(workspace *w, const dyn_braid *braid, size_t n, bool may_twist) {
    const dyn_braid *respelt = make_respelt(w, braid, n);
    if (!may_twist)
        respelt = make_twisted_like(w, respelt, braid, n);
    if (respelt->length < braid->length / MUCH_SHORTER)
        return make_shorter(w, respelt);
    const dyn_braid *plain = make_shorter(w, braid);
    if (respelt == braid || plain->length <= respelt->length / MUCH_SHORTER)
        return plain;
    respelt = make_shorter(w, respelt);
    return respelt->length < plain->length ? respelt : plain;
}
