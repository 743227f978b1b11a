/* A power is applied by repeating its base, twice as often each time, until the repeats show a way
 * to jump over the rest. On each part of the disk a braid either only turns and twists, or
 * stretches curves exponentially. */
#include "core/action/action.h"

#include <math.h>

#include "core/action/act.h"
#include "core/action/multitwist.h"
#include "core/action/ray.h"
#include "core/action/stretching.h"
#include "core/action/tubes.h"
#include "core/flips/round_twist.h"
#include "core/support/tuning.h"
#include "core/words/ends.h"

typedef struct {
    action *act;
    const dyn_braid *base;
    mpz_ptr remaining, jumped;
    size_t order; /* of the permutation, or SIZE_MAX / 4 if no less */
    size_t wait;  /* the repeats before the next attempt */
    size_t failures;
    double gain;   /* of bits, in the last round */
    size_t steady; /* rounds in a row in which that has doubled */
} repetition;

/* Applies the base up to `most` times. */
static dyn_status repeat(repetition *r, size_t most) {
    const size_t times = mpz_cmp_ui(r->remaining, most) < 0 ? mpz_get_ui(r->remaining) : most;
    mpz_sub_ui(r->remaining, r->remaining, times);
    for (size_t k = 0; k < times; k++)
        TRY(apply_word(r->act, r->base));
    return DYN_OK;
}

static bool remains_more_than(const repetition *r, double repeats) {
    return mpz_cmp_d(r->remaining, repeats) > 0;
}

/* Whether the word is one step round its punctures, such as 2, 3, 4 or -4, -3, -2. */
static bool is_rotation(const dyn_braid *word) {
    if (word->kind != BRAID_LETTERS || word->written + 1 != braid_width(word) || word->written < 2)
        return false;
    const int32_t step = word->letters[1] - word->letters[0];
    for (size_t k = 1; k < word->written; k++)
        if (word->letters[k] - word->letters[k - 1] != step)
            return false;
    return step == 1 || step == -1;
}

static dyn_status rotate(repetition *r) {
    const dyn_braid *base = r->base;
    const size_t width = braid_width(base);
    mpz_fdiv_qr_ui(r->jumped, r->remaining, r->remaining, width);
    big_negate_if(r->jumped, base->letters[0] < 0);
    r->act->letters_done +=
        mpz_cmpabs_ui(r->jumped, UINT32_MAX) < 0
            ? (double)mpz_get_ui(r->jumped) * (double)width * (double)base->length
            : 0;
    TRY(twist_about_round(acted_widen(&r->act->acted), base->lowest, base->highest + 1, r->jumped,
                          r->act->monitor));
    TRY(need_time(mpz_get_d(r->remaining) * (double)width * 5));
    return repeat(r, SIZE_MAX);
}

/* For a curve that only twists, under the power that fixes each puncture. */
static dyn_status jump_over_twists(repetition *r, dyn_curve *curve) {
    const dyn_braid *base = r->base;
    const bool is_short = base->nesting == 0 || base->length <= RAY_LETTERS;
    if (!take_route(is_short ? ROUTE_RAY : ROUTE_MULTITWIST, true))
        return DYN_OK;
    OWNED(dyn_braid) *pure = NULL;
    TRY(dyn_braid_power(&pure, base, BIG((word_t)r->order)));
    mpz_fdiv_q_ui(r->jumped, r->remaining, r->order);
    TRY(is_short ? ray_jump(r->jumped, curve, pure, ANY_LETTERS, r->act->monitor)
                 : multitwist_jump(r->jumped, curve, pure, r->wait / r->order, r->act->monitor));
    mpz_mul_ui(r->jumped, r->jumped, r->order);
    return DYN_OK;
}

static dyn_status jump_by_tubes(repetition *r) {
    OWNED(dyn_braid) *split = NULL;
    TRY(power_by_tubes(&split, r->base, r->remaining, r->wait + 8 * braid_width(r->base),
                       r->act->monitor));
    const double done = r->act->letters_done;
    TRY(split == NULL ? DYN_OK : apply_word(r->act, split));
    r->act->letters_done = done;
    if (split != NULL)
        mpz_set(r->jumped, r->remaining);
    return DYN_OK;
}

/* `rate` is the bits that each repeat has lately added, or if negative taken away. */
static dyn_status jump_by_recurrence(repetition *r, dyn_curve *curve, double bits, double rate) {
    if (rate > 0 && remains_more_than(r, (MAX_BITS - bits) / rate))
        return r->wait >= FEW_REPEATS ? DYN_TOO_LARGE : DYN_OK;
    const bool gets_long =
        bits >= LONG_BITS || (rate > 0 && remains_more_than(r, LONG_BITS / rate));
    if (!take_route(rate > 0 ? ROUTE_STRETCHING : ROUTE_SHRINKING,
                    gets_long && remains_more_than(r, 4 * (double)r->wait)))
        return DYN_OK;
    mpz_set(r->jumped, r->remaining);
    if (rate > 0) /* pieces that change places need not change the choices */
        return stretching_jump(r->jumped, curve, r->base,
                               r->failures % 2 == 1 && r->order < r->wait ? r->order : 1, r->wait,
                               r->act->monitor);
    const double safe = bits / -rate * (r->failures % 2 == 0 ? 0.9 : 0.25);
    if (remains_more_than(r, safe))
        mpz_set_d(r->jumped, safe);
    return shrinking_jump(r->jumped, curve, r->base, r->wait, r->act->monitor);
}

static dyn_status check_time(const repetition *r, double bits, double rate) {
    const double letters = (double)action_letters(r->base);
    if ((double)r->wait * letters * (1 + bits / 256) < FORECAST_WORK)
        return DYN_OK;
    const double repeats = remains_more_than(r, 1e30) ? 1e30 : mpz_get_d(r->remaining);
    const double until_jump = rate == 0 && r->wait < r->order ? 4 * (double)r->order : 1e30;
    const double left = repeats < until_jump ? repeats : until_jump;
    return need_time(left * letters * (4 + (bits + (rate > 0 ? rate * left / 2 : 0)) / 16));
}

/* The bits that each repeat adds, or 0 if that is not clear. Within a round of the permutation, a
 * curve's size may rise and fall with no growth at all. */
static double measure_rate(repetition *r, double gain) {
    const bool is_clear = fabs(gain) > CLEAR_GROWTH_BITS;
    r->steady = is_clear && fabs(gain - 2 * r->gain) < fabs(gain) / 8 ? r->steady + 1 : 0;
    r->gain = gain;
    const bool is_sure = r->wait % r->order == 0 ||
                         (r->steady >= STEADY_ROUNDS && r->wait >= 2 * braid_width(r->base));
    return is_clear && is_sure ? gain / (double)r->wait : 0;
}

/* A huge twist within the base looks like growth at first. */
static bool may_only_twist(const repetition *r, double rate) {
    return r->wait >= 2 * r->order && (rate == 0 || r->wait < FEW_REPEATS * r->order) &&
           remains_more_than(r, (double)r->order);
}

/* Nothing grows, and it would be long before each puncture came back. */
static bool turns_slowly(const repetition *r, double rate) {
    return rate == 0 && r->steady == 0 && r->order > 4 * r->wait &&
           remains_more_than(r, 8 * (double)r->wait);
}

static dyn_status try_jumps(repetition *r, size_t bits_before) {
    dyn_curve *curve = acted_widen(&r->act->acted);
    const double bits = (double)curve_bits(curve),
                 rate = measure_rate(r, bits - (double)bits_before);
    mpz_set_ui(r->jumped, 0);
    if (may_only_twist(r, rate))
        TRY(jump_over_twists(r, curve));
    if (mpz_sgn(r->jumped) == 0 && rate != 0 && r->failures > 0)
        TRY(jump_by_recurrence(r, curve, bits, rate));
    if (mpz_sgn(r->jumped) == 0 && r->order > braid_width(r->base) &&
        take_route(ROUTE_TUBES, turns_slowly(r, rate)))
        TRY(jump_by_tubes(r));
    return mpz_sgn(r->jumped) == 0 && r->failures > 0 ? check_time(r, bits, rate) : DYN_OK;
}

static dyn_status repeat_and_jump(repetition *r) {
    braid_permutation_order(r->jumped, r->base);
    r->order = mpz_cmp_ui(r->jumped, SIZE_MAX / 4) < 0 ? mpz_get_ui(r->jumped) : SIZE_MAX / 4;
    const size_t first_wait = r->order <= 4 * (size_t)FEW_REPEATS ? 2 * r->order : FEW_REPEATS;
    for (r->wait = first_wait;;) {
        const size_t bits = r->failures > 0 ? curve_bits(acted_widen(&r->act->acted)) : 0;
        TRY(repeat(r, r->wait));
        if (mpz_sgn(r->remaining) == 0)
            return DYN_OK;
        TRY(try_jumps(r, r->failures > 0 ? bits : curve_bits(acted_widen(&r->act->acted))));
        mpz_sub(r->remaining, r->remaining, r->jumped);
        const bool jumped = mpz_sgn(r->jumped) > 0;
        r->failures = jumped ? 0 : r->failures + 1;
        r->wait = jumped ? first_wait : 2 * r->wait;
        if (jumped && r->act->letters > 0)
            r->act->letters_done += mpz_get_d(r->jumped) * (double)r->base->length;
    }
}

dyn_status apply_power(action *act, const dyn_braid *power) {
    TRY(need_integers(0, mpz_sizeinbase(power->exponent, 2)));
    INTEGERS(remaining, jumped);
    mpz_set(remaining, power->exponent);
    repetition r = {act, power->base, remaining, jumped};
    if (!take_route(ROUTE_JUMPS, mpz_cmp_ui(remaining, FEW_REPEATS) > 0))
        return repeat(&r, SIZE_MAX);
    return is_rotation(r.base) && take_route(ROUTE_ROTATION, braid_width(r.base) >= WIDE_ROTATION)
               ? rotate(&r)
               : repeat_and_jump(&r);
}
