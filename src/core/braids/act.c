#include "core/braids/act.h"

#include "core/braids/moving.h"
#include "core/braids/multitwist.h"
#include "core/braids/permutation.h"
#include "core/braids/ray.h"

enum {
    FEW_REPEATS = 64,      /* a jump costs about as much as this many repeats on words */
    RAY_LETTERS = 4096,    /* a word with powers in it is run on a ray only if this short */
    CLEAR_GROWTH_BITS = 64 /* no twisting adds this many bits when the repeats double */
};

typedef struct {
    moving_curve moving;
    dyn_monitor *monitor;
    double letters_done, letters; /* for progress; `letters` is 0 when there are too many */
} action;

static dyn_status apply(action *act, const dyn_braid *braid);

static dyn_status apply_letters(action *act, const dyn_braid *run) {
    for (size_t k = run->written; k-- > 0;) {
        moving_letter(&act->moving, run->letters[k]);
        if (act->moving.work >= WORK_PER_POLL) {
            const double done = act->letters_done + (double)(run->written - k);
            TRY(moving_poll(&act->moving, act->monitor,
                            act->letters > 0 ? done / act->letters : PROGRESS_UNKNOWN));
        }
    }
    act->letters_done += (double)run->written;
    return DYN_OK;
}

/* Applies `word` up to `most` times, counting `remaining` down. */
static dyn_status repeat(action *act, const dyn_braid *word, mpz_ptr remaining, size_t most) {
    const size_t times = mpz_cmp_ui(remaining, most) < 0 ? mpz_get_ui(remaining) : most;
    mpz_sub_ui(remaining, remaining, times);
    for (size_t k = 0; k < times; k++)
        TRY(apply(act, word));
    return DYN_OK;
}

/* Refuses a power whose result, at the rate seen over the last `repeats`, would pass the limit. */
static dyn_status check_growth(size_t bits_before, size_t bits, size_t repeats,
                               mpz_srcptr remaining) {
    if (repeats < FEW_REPEATS || bits < bits_before + CLEAR_GROWTH_BITS)
        return DYN_OK;
    const double rate = (double)(bits - bits_before) / (double)repeats;
    return mpz_cmp_d(remaining, ((double)MAX_BITS - (double)bits) / rate) > 0 ? DYN_TOO_LARGE
                                                                              : DYN_OK;
}

/* pure^remaining, for a braid that fixes each puncture. On each part of the disk such a braid
 * either only twists, and a jump comes soon, or makes curves grow exponentially. */
static dyn_status apply_pure_power(action *act, const dyn_braid *pure, bool on_ray,
                                   mpz_ptr remaining) {
    mpz_t jumped;
    mpz_init(jumped);
    dyn_status status = DYN_OK;
    size_t bits = SIZE_MAX / 2;
    for (size_t wait = 2; status == DYN_OK && mpz_sgn(remaining) > 0; wait *= 2) {
        status = repeat(act, pure, remaining, wait);
        if (status != DYN_OK || mpz_sgn(remaining) == 0)
            break;
        dyn_curve *curve = moving_widen(&act->moving);
        const size_t bits_before = bits;
        bits = curve_bits(curve);
        mpz_set(jumped, remaining);
        status = on_ray ? ray_jump(jumped, curve, pure, ANY_LETTERS, act->monitor)
                        : multitwist_jump(jumped, curve, pure, wait, act->monitor);
        mpz_sub(remaining, remaining, jumped);
        if (mpz_sgn(jumped) > 0)
            wait = 1;
        else if (status == DYN_OK)
            status = check_growth(bits_before, bits, wait, remaining);
    }
    mpz_clear(jumped);
    return status;
}

static dyn_status apply_power(action *act, const dyn_braid *power) {
    const dyn_braid *base = power->base;
    TRY(integers_room(0, mpz_sizeinbase(power->exponent, 2)));
    mpz_t order, rounds, rest;
    mpz_inits(order, rounds, NULL);
    mpz_init_set(rest, power->exponent);
    if (mpz_cmp_ui(rest, FEW_REPEATS) > 0) {
        braid_permutation_order(order, base);
        if (mpz_cmp(rest, order) > 0)
            mpz_fdiv_qr(rounds, rest, rest, order);
    }
    /* Nothing shorter than one round of the permutation can be jumped over. */
    dyn_status status = mpz_cmp_ui(mpz_sgn(rounds) > 0 ? order : rest, MAX_LETTERS) > 0
                            ? DYN_TOO_LARGE
                            : repeat(act, base, rest, SIZE_MAX);
    if (status == DYN_OK && mpz_sgn(rounds) > 0) {
        dyn_braid *pure = NULL;
        status = dyn_braid_power(&pure, base, order);
        if (status == DYN_OK)
            status = apply_pure_power(act, pure, base->nesting == 0 || base->length <= RAY_LETTERS,
                                      rounds);
        dyn_braid_free(pure);
    }
    mpz_clears(order, rounds, rest, NULL);
    return status;
}

static dyn_status apply(action *act, const dyn_braid *braid) {
    if (braid->kind == BRAID_LETTERS)
        return apply_letters(act, braid);
    if (braid->kind == BRAID_POWER)
        return apply_power(act, braid);
    TRY(apply(act, braid->right));
    return apply(act, braid->left);
}

dyn_status act_in_place(dyn_curve *curve, const dyn_braid *braid, dyn_monitor *monitor) {
    action act = {.monitor = monitor,
                  .letters = braid->length < SIZE_MAX ? (double)braid->length : 0};
    moving_start(&act.moving, curve);
    const dyn_status status = apply(&act, braid);
    moving_finish(&act.moving);
    return status != DYN_OK ? status
                            : monitor_step(monitor, act.moving.work + curve->n, PROGRESS_UNKNOWN);
}

dyn_status dyn_act(dyn_curve **result, const dyn_braid *braid, const dyn_curve *curve,
                   dyn_monitor *monitor) {
    if (braid_strands(braid) > curve->n)
        return DYN_MISMATCH;
    TRY(curve_room(curve, 3));
    dyn_curve *image = curve_copy(curve);
    return curve_deliver(result, image, act_in_place(image, braid, OR_OWN_MONITOR(monitor)));
}

dyn_status act_for_keeping(dyn_curve **result, const dyn_braid *braid, const dyn_curve *curve,
                           dyn_monitor *monitor) {
    word_t a[2 * PACKED_PUNCTURES], scratch[UPDATE_SCRATCH];
    bool on_words = braid->kind == BRAID_LETTERS && braid->written <= RAY_LETTERS &&
                    braid_strands(braid) <= curve->n && curve_to_words(a, curve);
    for (size_t k = braid->written; on_words && k-- > 0;) {
        word_letter(a, a + curve->n, braid->letters[k], scratch);
        on_words = words_are_safe(a, a + curve->n, letter_generator(braid->letters[k]));
    }
    if (!on_words)
        return dyn_act(result, braid, curve, monitor);
    TRY(monitor_step(monitor, braid->written + curve->n, PROGRESS_UNKNOWN));
    *result = packed_curve(a, curve->n);
    return DYN_OK;
}

dyn_status braid_fixes(bool *result, const dyn_braid *braid, const dyn_curve *curve,
                       dyn_monitor *monitor) {
    dyn_curve *image = NULL;
    TRY(dyn_act(&image, braid, curve, monitor));
    *result = curve_equal(image, curve);
    dyn_curve_free(image);
    return DYN_OK;
}
