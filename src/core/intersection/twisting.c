/* The crossings are a convex function of k, and far enough each way they rise at one steady rate.
 */
#include "core/intersection/twisting.h"

#include "core/action/act.h"

typedef struct {
    const dyn_braid *twist;
    const dyn_curve *moved, *other;
    dyn_monitor *monitor;
} twister;

/* Sets the crossings at k, and what they gain from there to k + 1. */
static dyn_status measure(mpz_ptr crossings, mpz_ptr gain, const twister *t, mpz_srcptr k) {
    OWNED(dyn_braid) *power = NULL;
    OWNED(dyn_curve) *image = NULL;
    TRY(dyn_braid_power(&power, t->twist, k));
    TRY(dyn_act(&image, power, t->moved, t->monitor));
    TRY(dyn_intersection(crossings, image, t->other, t->monitor));
    TRY(act_in_place(image, t->twist, t->monitor));
    TRY(dyn_intersection(gain, image, t->other, t->monitor));
    mpz_sub(gain, gain, crossings);
    return DYN_OK;
}

/* Where the two steady lines meet. */
static dyn_status guess(mpz_ptr result, const twister *t) {
    INTEGERS(far, left, right, rate);
    TRY(dyn_intersection(far, t->moved, t->other, t->monitor));
    mpz_add_ui(far, far, 8);
    mpz_mul_si(far, far, -4);
    TRY(measure(left, rate, t, far));
    mpz_neg(far, far);
    TRY(measure(right, rate, t, far));
    REQUIRE(mpz_sgn(rate) > 0);
    mpz_sub(result, left, right);
    mpz_mul_2exp(rate, rate, 1);
    mpz_fdiv_q(result, result, rate);
    return DYN_OK;
}

dyn_status least_crossing_twist(mpz_ptr result, const dyn_curve *about, const dyn_curve *moved,
                                const dyn_curve *other, dyn_monitor *monitor) {
    OWNED(dyn_braid) *twist = NULL;
    TRY(dyn_twist(&twist, about, monitor));
    const twister t = {twist, moved, other, monitor};
    TRY(guess(result, &t));
    INTEGERS(crossings, gain, step, trial);
    /* Back to a k from which they still fall, and then on to the last such. */
    for (mpz_set_ui(step, 1); mpz_sgn(gain) >= 0; mpz_mul_2exp(step, step, 1)) {
        mpz_sub(result, result, step);
        TRY(measure(crossings, gain, &t, result));
    }
    for (bool is_growing = true; mpz_sgn(step) > 0;) {
        mpz_add(trial, result, step);
        TRY(measure(crossings, gain, &t, trial));
        if (mpz_sgn(gain) < 0)
            mpz_swap(result, trial);
        is_growing &= mpz_sgn(gain) < 0;
        (is_growing ? mpz_mul_2exp : mpz_tdiv_q_2exp)(step, step, 1);
    }
    mpz_add_ui(result, result, 1);
    return DYN_OK;
}
