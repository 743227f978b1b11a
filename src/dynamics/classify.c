#include "dynamics/classify.h"

#include "core/braids/act.h"
#include "core/braids/fixed_curves.h"
#include "core/braids/multitwist.h"
#include "core/braids/permutation.h"
#include "core/braids/twist.h"
#include "dynamics/budget.h"
#include "dynamics/filling.h"
#include "dynamics/orbit.h"
#include "dynamics/recentre.h"

enum {
    MOST_LETTERS_IN_PURE_POWER = 200000,
    SPIRALS_TRIED = 8,
    CLEAR_GROWTH = 8,
    CHEAP_ATTEMPT = 20000000
};

void classification_clear(classification *c) {
    dyn_braid_free(c->conjugate);
    dyn_braid_free(c->frame);
    dyn_curve_free(c->fixed);
    eigenfoliation_clear(&c->attracting);
    memory_free(c->singularities.prongs);
}

singularities singularities_of(const classification *c) {
    const singularities own = {memory_new(c->singularities.count, sizeof(uint32_t)),
                               c->singularities.count};
    uint32_t *ends = braid_ends(c->frame, own.count);
    for (size_t k = 0; k < own.count; k++)
        own.prongs[k] = c->singularities.prongs[ends[k]];
    memory_free(ends);
    return own;
}

const char *type_name(braid_type type) {
    static const char *const names[] = {[TYPE_UNDECIDED] = "undecided",
                                        [TYPE_PERIODIC] = "periodic",
                                        [TYPE_REDUCIBLE] = "reducible",
                                        [TYPE_PSEUDO_ANOSOV] = "pseudo-Anosov"};
    return names[type];
}

/* A periodic braid is a rotation, so its first power that fixes each puncture is a power of the
 * full twist. The writhe says which it would be. */
static dyn_status has_central_power(bool *central, const dyn_braid *braid, size_t n,
                                    dyn_monitor *monitor) {
    elementary_part whole = {1, n};
    mpz_t order;
    mpz_inits(whole.copies, order, NULL);
    braid_writhe(whole.copies, braid);
    braid_permutation_order(order, braid);
    mpz_mul(whole.copies, whole.copies, order);
    *central = mpz_cmp_ui(order, n) <= 0 && n % max_size(mpz_get_ui(order), 1) <= 1 &&
               mpz_tdiv_q_ui(whole.copies, whole.copies, n) == 0 &&
               mpz_tdiv_q_ui(whole.copies, whole.copies, n - 1) == 0;
    dyn_braid *power = NULL;
    dyn_braid *twists = NULL;
    dyn_status status = *central ? dyn_braid_power(&power, braid, order) : DYN_OK;
    if (status == DYN_OK && *central)
        status = round_twists(&twists, &(part_list){&whole, 1});
    if (status == DYN_OK && *central)
        status = dyn_braid_equal(central, power, twists, monitor);
    dyn_braid_free(twists);
    dyn_braid_free(power);
    mpz_clears(whole.copies, order, NULL);
    return status;
}

dyn_status is_periodic(bool *result, const dyn_braid *braid, size_t n, dyn_monitor *monitor) {
    *result = n < 3 || braid->written == 0;
    return *result ? DYN_OK : has_central_power(result, braid, n, monitor);
}

/* If the word leaves out a generator, the round curve about the first block of those it uses. */
static dyn_curve *curve_around_block(const dyn_braid *braid, size_t n) {
    bool *used = generators_used(braid, n);
    size_t last = braid->lowest;
    while (used[last])
        last++;
    memory_free(used);
    return braid->lowest == 1 && last == n ? NULL : elementary_curve(n, braid->lowest, last);
}

/* The only way to the verdict "reducible". Takes over `candidate`, which may be NULL. */
static dyn_status accept_if_fixed(classification *c, const dyn_braid *braid, dyn_curve *candidate,
                                  dyn_monitor *monitor) {
    bool fixed = false;
    const dyn_status status = candidate == NULL || curve_is_empty(candidate)
                                  ? DYN_OK
                                  : braid_fixes(&fixed, braid, candidate, monitor);
    if (fixed) {
        c->type = TYPE_REDUCIBLE;
        c->fixed = candidate;
    } else {
        dyn_curve_free(candidate);
    }
    return status;
}

/* With no exponential growth, a pure power of the braid only twists. The images of its twisting
 * curves are twisting curves too, and together they are fixed. */
static dyn_status try_twisting_curves(classification *c, const dyn_braid *braid, size_t n,
                                      size_t effort, dyn_monitor *monitor) {
    mpz_t order;
    mpz_init(order);
    braid_permutation_order(order, braid);
    const size_t period =
        mpz_cmp_ui(order, MOST_LETTERS_IN_PURE_POWER / effort / action_letters(braid)) <= 0
            ? mpz_get_ui(order)
            : 0;
    dyn_braid *pure = NULL;
    dyn_curve *sum = curve_new(n);
    dyn_curve *twisting = NULL;
    dyn_status status = period == 0 ? DYN_OK : dyn_braid_power(&pure, braid, order);
    if (status == DYN_OK && period > 0)
        status = find_twisting_curves(&twisting, pure, sum, effort, monitor);
    for (size_t k = 0; k < period && status == DYN_OK && !curve_is_empty(twisting); k++) {
        curve_add(sum, twisting);
        status = act_in_place(twisting, braid, monitor);
    }
    dyn_curve_free(twisting);
    dyn_braid_free(pure);
    mpz_clear(order);
    if (status == DYN_OK)
        return accept_if_fixed(c, braid, sum, monitor);
    dyn_curve_free(sum);
    return status;
}

static dyn_status try_spirals(classification *c, const dyn_braid *braid, size_t n, size_t steps,
                              size_t tries, dyn_monitor *monitor) {
    dyn_curve *fixed = NULL;
    TRY(fixed_spirals_after(&fixed, braid, n, steps, tries, monitor));
    return accept_if_fixed(c, braid, fixed, monitor);
}

/* Sets `settled` once a foliation is proved, since no further round would do better. */
static dyn_status try_foliation(classification *c, bool *settled, const dyn_braid *braid,
                                const orbit *o, dyn_monitor *monitor) {
    TRY(time_room(
        exact_route_cost(braid, o->point->n, (double)(mpz_sizeinbase(o->rate, 2) - GROWTH_BITS))));
    TRY(eigenfoliation_init(&c->attracting, braid, o->point, o->rate, monitor));
    *settled = c->attracting.coordinates != NULL;
    if (!*settled)
        return DYN_OK;
    settled_track s;
    const dyn_status status = settle_track(&s, &c->attracting, 3 * o->bits, false, monitor);
    dyn_curve *boundary = s.is_sure ? filled_boundary(&s.track, o->point->n) : NULL;
    if (boundary != NULL && curve_is_empty(boundary)) {
        c->type = TYPE_PSEUDO_ANOSOV;
        c->singularities = find_singularities(&c->attracting, &s.track);
    }
    settled_clear(&s);
    return status != DYN_OK ? status : accept_if_fixed(c, braid, boundary, monitor);
}

/* Each second round doubles the effort. A braid that permutes its pieces makes a curve cycle
 * instead of converging, so every other round averages the curve with its image. Slow growth is
 * nearly a rotation, and then every round does. */
static dyn_status search(classification *c, const dyn_braid *braid, size_t n,
                         dyn_monitor *monitor) {
    orbit o;
    dyn_status status = orbit_init(&o, braid, n, monitor);
    bool settled = false, grows_slowly = false;
    double spent = 0; /* since a foliation was last tried */
    for (size_t round = 0;
         round < MOST_ROUNDS && status == DYN_OK && !settled && c->type == TYPE_UNDECIDED;
         round++) {
        const size_t steps = (o.stretch_bits > 100 ? 4U : 12U) << (round / 2);
        if (round > 0 && steps > MOST_LETTERS_PER_ROUND / braid->written)
            break;
        const bool averaging = round % 2 == 1 || grows_slowly;
        status = orbit_advance(&o, steps, averaging, monitor);
        grows_slowly |=
            round >= 6 && !averaging && o.bits_gained >= CLEAR_GROWTH && o.bits_gained < steps / 2;
        spent += (double)steps * action_cost(braid, n, (double)o.bits);
        const double cost = exact_route_cost(braid, n, (double)orbit_rate_bits(&o));
        const bool is_last =
            round + 2 >= MOST_ROUNDS || 2 * steps > MOST_LETTERS_PER_ROUND / braid->written;
        if (status == DYN_OK && orbit_is_converging(&o) && n <= MOST_STRANDS_FOR_MATRICES &&
            (o.agrees_everywhere || is_last || cost < CHEAP_ATTEMPT + 4 * spent)) {
            spent = 0;
            status = try_foliation(c, &settled, braid, &o, monitor);
        }
        if (n > MOST_STRANDS_FOR_MATRICES && round >= 8 && o.bits_gained >= CLEAR_GROWTH)
            break;
        /* After the first rounds, twisting alone adds only a few bits. */
        if (settled || averaging ||
            o.bits_gained >= (round < 4 ? o.stretch_bits + 32 : CLEAR_GROWTH))
            continue;
        if (status == DYN_OK)
            status = try_twisting_curves(c, braid, n, (size_t)2 << (round / 4), monitor);
        if (status == DYN_OK && c->type == TYPE_UNDECIDED && round >= 4)
            status = try_spirals(c, braid, n, steps, SPIRALS_TRIED, monitor);
    }
    orbit_clear(&o);
    return status;
}

dyn_status classify_by_word(classification *result, const dyn_braid *braid, size_t n,
                            dyn_monitor *monitor) {
    *result = (classification){TYPE_UNDECIDED};
    bool periodic = false;
    TRY(is_periodic(&periodic, braid, n, monitor));
    if (periodic) {
        result->type = TYPE_PERIODIC;
        return DYN_OK;
    }
    return accept_if_fixed(result, braid, curve_around_block(braid, n), monitor);
}

static dyn_status search_conjugate(classification *c, const dyn_braid *braid, size_t n,
                                   dyn_monitor *monitor) {
    enum { HUGE_POWERS = 1000 };
    TRY(accept_if_fixed(c, braid, curve_around_block(braid, n), monitor));
    /* A huge twist would hide any slower growth for a long time. */
    if (c->type == TYPE_UNDECIDED && braid->length / braid->written > HUGE_POWERS)
        TRY(try_spirals(c, braid, n, 2, SPIRALS_TRIED + 2 * n, monitor));
    return c->type == TYPE_UNDECIDED ? search(c, braid, n, monitor) : DYN_OK;
}

dyn_status classify_by_search(classification *result, const dyn_braid *braid, size_t n,
                              dyn_monitor *monitor) {
    TRY(recentre(&result->conjugate, &result->frame, braid, n, monitor));
    return search_conjugate(result, result->conjugate, n, monitor);
}

dyn_status classify_recentred(classification *result, const dyn_braid *braid, size_t n,
                              dyn_monitor *monitor) {
    TRY(classify_by_word(result, braid, n, monitor));
    if (result->type == TYPE_UNDECIDED)
        return classify_by_search(result, braid, n, monitor);
    result->frame = braid_identity();
    result->conjugate = braid_retain(braid);
    return DYN_OK;
}

dyn_status classify(classification *result, const dyn_braid *braid, size_t n,
                    dyn_monitor *monitor) {
    TRY(classify_recentred(result, braid, n, monitor));
    return result->type == TYPE_REDUCIBLE ? act_backwards(result->fixed, result->frame, monitor)
                                          : DYN_OK;
}
