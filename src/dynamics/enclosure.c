#include "dynamics/enclosure.h"

#include <math.h>

#include "core/braids/act.h"
#include "core/intersection/sensitivity.h"
#include "core/support/number.h"
#include "dynamics/budget.h"
#include "dynamics/extrapolation.h"
#include "dynamics/recentre.h"

enum { SPARE_BITS = 24, FIRST_FORECAST = 32, HASTENING = 4 };

/* The probes after k steps are Y_k times 2^shift, give or take 2^error in each coordinate. */
typedef struct {
    double shift, bits, error;
} link;

typedef struct {
    const dyn_braid *braid;
    size_t n;
    size_t wanted;     /* bits of λ */
    size_t kept;       /* bits of each Y_k */
    size_t most_steps; /* or 0, to follow the cost of the exact route */
    dyn_curve *probes[PROBES];
    dyn_curve *earlier[PROBES]; /* at the last step that was a power of two */
    extrapolation trend;
    size_t period; /* if they have come back, without settling */
    link *links;   /* up to the latest Y, which is links[steps] */
    size_t steps, capacity;

    mpz_t rate;       /* μ·2^kept, from the latest step */
    double rate_bits; /* log μ */
    double residual;  /* log Δ */
    double agreement; /* bits, between Y and its image */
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

static void add_link(chain *c, size_t k, double shift, double error) {
    c->links = memory_reserve(c->links, &c->capacity, k + 1, sizeof *c->links);
    c->links[k] = (link){shift, (double)longest(c->probes), error};
    c->steps = k;
}

static void start(chain *c) {
    free_all(c->probes);
    free_all(c->earlier);
    for (size_t j = 0; j < PROBES; j++)
        c->probes[j] = probe_curve(c->n, j);
    add_link(c, 0, 0, -INFINITY);
    c->earlier_agreement = 0;
}

/* Sets the ratio of the sizes, times 2^kept, and gives the bits of a bound on each coordinate of
 * to - ratio·from. Sets those too, times 2^kept. */
static size_t compare(mpz_ptr ratio, mpz_ptr residuals, dyn_curve *const *from,
                      dyn_curve *const *to, size_t kept) {
    mpz_t size, part;
    mpz_inits(size, part, NULL);
    mpz_set_ui(ratio, 0);
    for (size_t j = 0; j < PROBES; j++) {
        curve_norm(part, from[j]);
        mpz_add(size, size, part);
        curve_norm(part, to[j]);
        mpz_add(ratio, ratio, part);
    }
    mpz_mul_2exp(ratio, ratio, kept);
    mpz_tdiv_q(ratio, ratio, size);
    mpz_clears(size, part, NULL);
    const size_t count = 2 * from[0]->n - 4;
    for (size_t k = 0; k < PROBES * count; k++) {
        mpz_mul_2exp(&residuals[k], dyn_curve_coordinate(to[k / count], k % count), kept);
        mpz_submul(&residuals[k], ratio, dyn_curve_coordinate(from[k / count], k % count));
    }
    return max_size(integers_bits(residuals, PROBES * count), kept) - kept;
}

/* Each of these logarithms is an upper bound, with a whole bit to spare for the rounding of
 * doubles. */
static double log_error(const chain *c) {
    return log2(PROBES * sensitivity_by_probes(c->n)) + 1;
}

static double log_scale(const chain *c, size_t k) {
    return c->links[k].shift - (double)k * c->rate_bits;
}

/* To the proof, a small enough correction is just more rounding. */
static void hasten(chain *c, size_t shift) {
    enum { SMALL_ENOUGH = -8 };
    extrapolation *trend = &c->trend;
    for (size_t k = 0; k < trend->count; k++)
        mpz_tdiv_q_2exp(&trend->residuals[k], &trend->residuals[k], c->kept + shift);
    if (!extrapolate(trend, exp2(c->rate_bits - (double)shift)))
        return;
    const double error = (double)integers_bits(trend->residuals, trend->count);
    if (log_error(c) + log_scale(c, c->steps) + error > SMALL_ENOUGH)
        return;
    for (size_t k = 0, count = trend->count / PROBES; k < trend->count; k++) {
        mpz_ptr coordinate = curve_reduced(c->probes[k / count], k % count);
        mpz_add(coordinate, coordinate, &trend->residuals[k]);
    }
    for (size_t j = 0; j < PROBES; j++)
        curve_extend(c->probes[j]);
    add_link(c, c->steps, c->links[c->steps].shift, error + 1);
}

static dyn_status step(chain *c, dyn_monitor *monitor) {
    dyn_curve *images[PROBES] = {NULL};
    for (size_t j = 0; j < PROBES; j++)
        images[j] = curve_copy(c->probes[j]);
    const dyn_status status = act_on_each(images, PROBES, c->braid, monitor);
    if (status == DYN_OK) {
        c->residual = (double)compare(c->rate, c->trend.residuals, c->probes, images, c->kept);
        c->rate_bits = mpz_sgn(c->rate) > 0 ? binary_logarithm(c->rate) - (double)c->kept : 0;
        c->agreement = (double)longest(images) - c->residual;
        const size_t shift = max_size(longest(images), c->kept) - c->kept;
        free_all(c->probes);
        for (size_t j = 0; j < PROBES; j++) {
            curve_shorten(images[j], shift);
            c->probes[j] = images[j];
            images[j] = NULL;
        }
        add_link(c, c->steps + 1, c->links[c->steps].shift + (double)shift,
                 shift > 0 ? 0 : -INFINITY);
        hasten(c, shift);
    }
    free_all(images);
    return status;
}

/* Gives whether the inequalities hold with F = X_m, where the latest step was from Y_m, and with an
 * η that is at most 2^-wanted. Otherwise `needed` is how many kept bits should do. */
static bool is_proved(const chain *c, double *needed) {
    const size_t m = c->steps - 1;
    double largest = 0, e = 0;
    for (size_t k = 0; k <= m; k++) {
        largest = fmax(largest, log_scale(c, k) + c->links[k].bits);
        e += exp2(log_error(c) + log_scale(c, k) + c->links[k].error);
    }
    const double terms = log2((double)c->steps);
    const double gamma = log_error(c) + terms + largest;
    const double least_f = log_scale(c, m) + c->links[m].bits - 2;
    const double room = fmin(-2, least_f - 2 - 2 * log2((double)c->n)) - gamma;
    const double allowed = fmin(-(double)c->wanted, room);
    const double eta = 2 + log_error(c) + log_scale(c, m) + c->residual - c->rate_bits;
    *needed = log_error(c) + 2 * largest - allowed + SPARE_BITS;
    return m > 0 && e <= 0.5 && eta <= allowed;
}

static void read_bounds(mpz_ptr low, mpz_ptr high, const chain *c) {
    mpz_t margin;
    mpz_init(margin);
    mpz_cdiv_q_2exp(margin, c->rate, c->wanted);
    mpz_sub(low, c->rate, margin);
    mpz_add(high, c->rate, margin);
    mpz_fdiv_q_2exp(low, low, c->kept - c->wanted);
    mpz_cdiv_q_2exp(high, high, c->kept - c->wanted);
    mpz_set_ui(margin, 0);
    mpz_setbit(margin, c->wanted);
    if (mpz_cmp(low, margin) <= 0)
        mpz_set_ui(high, 0);
    mpz_clear(margin);
}

static double affordable_steps(const chain *c) {
    if (c->most_steps > 0)
        return (double)c->most_steps;
    const double stretch = (c->links[c->steps].shift + c->links[c->steps].bits) / (double)c->steps;
    const double each = PROBES * action_cost(c->braid, c->n, (double)c->kept + stretch / 2);
    return fmin(exact_route_cost(c->braid, c->n, stretch), LONGEST_ENCLOSURE) / each;
}

/* At each power of two, the bits gained since the last one show how long the rest will take. */
static bool is_worth_going_on(chain *c) {
    const double steps = (double)c->steps, affordable = affordable_steps(c);
    if ((c->steps & (c->steps - 1)) != 0)
        return steps < affordable;
    const double gain = fmax(c->agreement - c->earlier_agreement, 1);
    c->earlier_agreement = c->agreement;
    return steps < affordable &&
           (c->steps < FIRST_FORECAST || c->most_steps > 0 || steps < affordable / 16 ||
            ((double)c->kept - c->agreement) / HASTENING / gain * steps / 2 < affordable);
}

/* Pieces that change places make the probes go round, and then a power of the braid will settle. */
static bool has_come_round(chain *c) {
    enum { SURE_BITS = 40 };
    size_t since = c->steps;
    while ((since & (since - 1)) != 0)
        since &= since - 1;
    if (since == c->steps) {
        free_all(c->earlier);
        for (size_t j = 0; j < PROBES; j++)
            c->earlier[j] = curve_copy(c->probes[j]);
    } else if (c->agreement < SURE_BITS / 2. && c->steps - since <= c->n) {
        const size_t difference =
            compare(c->rate, c->trend.residuals, c->earlier, c->probes, c->kept);
        c->period = longest(c->probes) > difference + SURE_BITS ? c->steps - since : 0;
    }
    return c->period > 1;
}

/* Runs until the proof is found, or `needed` passes the bits kept, or it is not worth it. */
static dyn_status run(mpz_ptr low, mpz_ptr high, double *needed, chain *c, dyn_monitor *monitor) {
    start(c);
    do {
        TRY(step(c, monitor));
        const bool is_close = c->agreement > (double)c->wanted;
        if (!is_close && (c->steps & (c->steps - 1)) != 0)
            continue;
        if (is_proved(c, needed)) {
            read_bounds(low, high, c);
            *needed = 0;
            return DYN_OK;
        }
        /* Only a rate that has begun to settle says much about the bits. Where pieces are stretched
         * by turns, it never does, and rounding must not wipe out those that wait. */
        if (c->agreement <= 8)
            *needed = (double)c->wanted + 2 * (c->links[1].shift + c->links[1].bits);
        if (*needed > (double)c->kept && (c->agreement > 8 || c->steps >= 4) && c->steps > 1)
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
    dyn_braid *power = NULL;
    mpz_set_ui(low, c->period);
    TRY(dyn_braid_power(&power, c->braid, low));
    const dyn_status status =
        enclose_within(low, high, power, c->n, c->wanted, c->most_steps, monitor);
    if (mpz_sgn(high) > 0)
        root_of_bounds(low, high, c->period, c->wanted);
    dyn_braid_free(power);
    return status;
}

dyn_status enclose_within(mpz_ptr low, mpz_ptr high, const dyn_braid *braid, size_t n, size_t bits,
                          size_t most_steps, dyn_monitor *monitor) {
    enum { MOST_RESTARTS = 3 };
    TRY(integers_room(24 * n, 0));
    chain c = {braid, n, bits, .most_steps = most_steps,
               .trend = extrapolation_new(PROBES * (2 * n - 4))};
    mpz_init(c.rate);
    mpz_set_ui(high, 0);
    dyn_braid *nearer = NULL;
    /* A long word has more to lose in its first step, and more bits cost it little. */
    double needed = (double)bits + log_error(&c) + 4 * SPARE_BITS +
                    (double)min_size(braid->length / n, 1000000) / 8;
    dyn_status status = DYN_OK;
    for (int attempt = 0; needed > 0 && attempt <= MOST_RESTARTS && status == DYN_OK; attempt++) {
        if (attempt == 1) {
            status = recentre(&nearer, NULL, braid, n, monitor);
            needed = nearer != braid ? (double)c.kept : needed;
            c.braid = nearer;
        }
        c.kept = (size_t)(attempt == 0 ? needed : needed * 1.25);
        if (status == DYN_OK)
            status = integers_room(36 * n, c.kept);
        if (status == DYN_OK)
            status = run(low, high, &needed, &c, monitor);
    }
    if (status == DYN_OK && c.period > 1 && c.links[c.steps].shift > 0)
        status = enclose_by_power(low, high, &c, monitor);
    dyn_braid_free(nearer);
    extrapolation_clear(&c.trend);
    free_all(c.earlier);
    free_all(c.probes);
    memory_free(c.links);
    mpz_clear(c.rate);
    return status;
}

dyn_status enclose_dilatation(mpz_ptr low, mpz_ptr high, const dyn_braid *braid, size_t n,
                              size_t bits, dyn_monitor *monitor) {
    enum { SHORT_WORK = 10000 };
    mpz_set_ui(high, 0);
    return (double)braid->length * (double)n * (double)n < SHORT_WORK
               ? DYN_OK
               : enclose_within(low, high, braid, n, bits, 0, monitor);
}
