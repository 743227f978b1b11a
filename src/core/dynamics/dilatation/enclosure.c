#include "core/dynamics/dilatation/enclosure.h"

#include <math.h>

#include "core/action/act.h"
#include "core/dynamics/classify/recentre.h"
#include "core/dynamics/dilatation/bounds.h"
#include "core/dynamics/eigenfoliation/eigenfoliation.h"
#include "core/foliations/sensitivity.h"
#include "core/support/number.h"
#include "core/support/tuning.h"

enum { SPARE_BITS = 96 };

typedef struct {
    const dyn_braid *braid;
    evidence proof;    /* its kept bits are also those of each Y_k */
    size_t most_steps; /* or 0, to follow the cost of the exact route */
    dyn_curve *probes[PROBES], *previous[PROBES];
    dyn_curve *earlier[PROBES]; /* at the last step that was a power of two */
    size_t period;              /* if they have come back, without settling */
    double agreement;           /* bits, between Y and its image */
    double earlier_agreement;
} chain;

static size_t longest(dyn_curve *const *curves) {
    size_t bits = 0;
    for (size_t j = 0; j < PROBES; j++)
        bits = max_size(bits, curve_bits(curves[j]));
    return bits;
}

static void free_all(dyn_curve **curves) {
    for (size_t j = 0; j < PROBES; j++) {
        dyn_curve_free(curves[j]);
        curves[j] = NULL;
    }
}

static void chain_clear(chain *c) {
    free_all(c->probes);
    free_all(c->previous);
    free_all(c->earlier);
    evidence_clear(&c->proof);
}

static void add_link(chain *c, size_t k, double shift, double error) {
    set_link(&c->proof, k, (link){shift, (double)longest(c->probes), error});
}

static void start(chain *c) {
    free_all(c->probes);
    free_all(c->earlier);
    for (size_t j = 0; j < PROBES; j++)
        c->probes[j] = probe_curve(c->proof.n, j);
    add_link(c, 0, 0, -INFINITY);
    c->earlier_agreement = 0;
}

static dyn_status step(chain *c, dyn_monitor *monitor) {
    free_all(c->previous);
    for (size_t j = 0; j < PROBES; j++)
        c->previous[j] = curve_copy(c->probes[j]);
    TRY(act_on_each(c->probes, PROBES, c->braid, monitor));
    measure_step(&c->proof, c->previous, c->probes, PROBES);
    c->agreement = (double)longest(c->probes) - c->proof.residual;
    const size_t shift = max_size(longest(c->probes), c->proof.kept) - c->proof.kept;
    for (size_t j = 0; j < PROBES; j++)
        curve_shorten(c->probes[j], shift);
    add_link(c, c->proof.steps + 1, c->proof.links[c->proof.steps].shift + (double)shift,
             shift > 0 ? 0 : -INFINITY);

    return DYN_OK;
}

static double affordable_steps(const chain *c) {
    if (c->most_steps > 0)
        return (double)c->most_steps;
    const double stretch =
        (c->proof.links[c->proof.steps].shift + c->proof.links[c->proof.steps].bits) /
        (double)c->proof.steps;
    const double each =
        PROBES * action_cost(c->braid, c->proof.n, (double)c->proof.kept + stretch / 2);
    return fmin(exact_route_cost(c->braid, c->proof.n, stretch), 1e9 * MOST_ENCLOSURE_SECONDS) /
           each;
}

/* At each power of two, the bits gained since the last one show how long the rest will take. */
static bool is_worth_going_on(chain *c) {
    const double steps = (double)c->proof.steps, affordable = affordable_steps(c);
    if ((c->proof.steps & (c->proof.steps - 1)) != 0)
        return steps < affordable;
    const double gain = fmax(c->agreement - c->earlier_agreement, 1);
    c->earlier_agreement = c->agreement;
    return steps < affordable &&
           (c->proof.steps < FIRST_FORECAST || c->most_steps > 0 || steps < affordable / 16 ||
            ((double)c->proof.kept - c->agreement) / FORECAST_LENIENCE / gain * steps / 2 <
                affordable);
}

/* Pieces that change places make the probes go round, and then a power of the braid will settle. */
static bool has_come_round(chain *c) {
    size_t since = c->proof.steps;
    while ((since & (since - 1)) != 0)
        since &= since - 1;
    if (since == c->proof.steps) {
        free_all(c->earlier);
        for (size_t j = 0; j < PROBES; j++)
            c->earlier[j] = curve_copy(c->probes[j]);
    } else if (c->agreement < RETURNING_BITS / 2. && c->proof.steps - since <= c->proof.n) {
        const size_t difference =
            compare_curves(c->proof.rate, c->earlier, c->probes, PROBES, c->proof.kept);
        c->period = longest(c->probes) > difference + RETURNING_BITS ? c->proof.steps - since : 0;
    }
    return c->period > 1;
}

/* Runs until the proof is found, or `needed` passes the bits kept, or it is not worth it. */
static dyn_status run(mpz_ptr low, mpz_ptr high, double *needed, chain *c, dyn_monitor *monitor) {
    start(c);
    do {
        TRY(step(c, monitor));
        const bool is_close = c->agreement > (double)c->proof.wanted;
        if (!is_close && (c->proof.steps & (c->proof.steps - 1)) != 0)
            continue;
        if (is_proved(&c->proof, needed)) {
            read_bounds(low, high, &c->proof);
            *needed = 0;
            return DYN_OK;
        }
        /* Only a rate that has begun to settle says much about the bits. Where pieces are stretched
         * by turns, it never does, and rounding must not wipe out those that wait. */
        if (c->agreement <= 8)
            *needed =
                (double)c->proof.wanted + 2 * (c->proof.links[1].shift + c->proof.links[1].bits);
        if (*needed > (double)c->proof.kept && (c->agreement > 8 || c->proof.steps >= 4) &&
            c->proof.steps > 1)
            return DYN_OK;
    } while (!has_come_round(c) && is_worth_going_on(c));
    *needed = 0;
    return DYN_OK;
}

void root_of_bounds(mpz_ptr low, mpz_ptr high, size_t q, size_t bits) {
    mpz_mul_2exp(low, low, bits * (q - 1));
    mpz_root(low, low, q);
    mpz_mul_2exp(high, high, bits * (q - 1));
    const bool is_exact = mpz_root(high, high, q) != 0;
    mpz_add_ui(high, high, !is_exact);
}

static dyn_status enclose_by_power(mpz_ptr low, mpz_ptr high, const chain *c,
                                   dyn_monitor *monitor) {
    OWNED(dyn_braid) *power = NULL;
    mpz_set_ui(low, c->period);
    TRY(dyn_braid_power(&power, c->braid, low));
    TRY(enclose_within(low, high, power, c->proof.n, c->proof.wanted, c->most_steps, monitor));
    if (mpz_sgn(high) > 0)
        root_of_bounds(low, high, c->period, c->proof.wanted);
    return DYN_OK;
}

dyn_status enclose_within(mpz_ptr low, mpz_ptr high, const dyn_braid *braid, size_t n, size_t bits,
                          size_t most_steps, dyn_monitor *monitor) {
    TRY(need_integers(24 * n, 0));
    OWNED(chain) c = {braid, {n, bits}, most_steps};
    mpz_init(c.proof.rate);
    mpz_set_ui(high, 0);
    OWNED(dyn_braid) *nearer = NULL;
    /* A long word has more to lose in its first step, and more bits cost it little. */
    double needed = (double)bits + log_sensitivity(n) + SPARE_BITS +
                    (double)min_size(braid->length / n, 1000000) / 8;
    for (int attempt = 0; needed > 0 && attempt <= MOST_RESTARTS; attempt++) {
        if (attempt == 1) {
            TRY(recentre(&nearer, NULL, braid, n, monitor));
            needed = nearer != braid ? (double)c.proof.kept : needed;
            c.braid = nearer;
        }
        c.proof.kept = (size_t)(attempt == 0 ? needed : needed * 1.25);
        TRY(need_integers(36 * n, c.proof.kept));
        TRY(run(low, high, &needed, &c, monitor));
    }
    const bool goes_round = c.period > 1 && c.proof.links[c.proof.steps].shift > 0;
    return goes_round && take_route(ROUTE_ENCLOSING_POWER, true)
               ? enclose_by_power(low, high, &c, monitor)
               : DYN_OK;
}

dyn_status enclose_dilatation(mpz_ptr low, mpz_ptr high, const dyn_braid *braid, size_t n,
                              size_t bits, dyn_monitor *monitor) {
    mpz_set_ui(high, 0);
    const double size = (double)braid->length * (double)n * (double)n;
    return take_route(ROUTE_ENCLOSURE, size >= LEAST_ENCLOSURE_SIZE)
               ? enclose_within(low, high, braid, n, bits, 0, monitor)
               : DYN_OK;
}
