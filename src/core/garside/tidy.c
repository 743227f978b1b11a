#include "core/garside/tidy.h"

#include "core/braids/normal_form.h"
#include "core/garside/lattice.h"

static dyn_status spell_form(dyn_braid **result, const normal_form *form, dyn_monitor *monitor) {
    lattice l;
    TRY(lattice_init(&l, form->n, false));
    const uint32_t **simples = memory_new(form->count + 1, sizeof *simples);
    size_t count = 0;
    if (mpz_odd_p(form->deltas))
        simples[count++] = l.delta;
    for (size_t k = 0; k < form->count; k++)
        simples[count++] = form->factors + k * form->n;
    const dyn_status status = spell_product(result, &l, simples, count, monitor);
    memory_free(simples);
    lattice_clear(&l);
    return status;
}

/* Give or take full twists. It is the braid itself if its normal form is out of reach. */
static const dyn_braid *make_respelt(workshop *w, const dyn_braid *braid, size_t n) {
    enum { LEAST_WORK = 1000000, MOST_STRANDS = 500 };
    if (n > MOST_STRANDS || !is_working(w))
        return braid;
    work_limit limit;
    dyn_monitor *limited =
        work_limit_start(&limit, w->monitor, LEAST_WORK + (double)braid->written * (double)n * 8);
    normal_form form;
    dyn_braid *respelt = NULL;
    dyn_status status = normal_form_init(&form, braid, n, limited);
    if (status == DYN_OK)
        status = spell_form(&respelt, &form, limited);
    normal_form_clear(&form);
    bool spent = false;
    went_well(w, status == DYN_TOO_LARGE ? DYN_OK : work_limit_end(&limit, status, &spent));
    return respelt == NULL ? braid : keep_braid(w, DYN_OK, &respelt);
}

const dyn_braid *make_tidy(workshop *w, const dyn_braid *braid, size_t n, bool may_twist) {
    enum { WORTH_TRYING_BOTH = 4 };
    const dyn_braid *respelt = make_respelt(w, braid, n);
    if (!may_twist)
        respelt = make_twisted_like(w, respelt, braid, n);
    if (respelt->length < braid->length / WORTH_TRYING_BOTH)
        return make_shorter(w, respelt);
    const dyn_braid *plain = make_shorter(w, braid);
    if (respelt == braid || plain->length <= respelt->length / WORTH_TRYING_BOTH)
        return plain;
    respelt = make_shorter(w, respelt);
    return respelt->length < plain->length ? respelt : plain;
}
