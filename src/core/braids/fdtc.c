/* If b^N lies between m and m+1 full twists in the Dehornoy order, its coefficient is between m/N
 * and (m+1)/N. And the coefficient's denominator is at most n. Both are Malyutin's theorems. */
#include "core/braids/fdtc.h"

#include "core/braids/act.h"
#include "core/braids/word_problem.h"
#include "core/braids/workshop.h"

/* Whether the braid with this fingerprint is at least so many full twists. */
static bool reaches(workshop *w, const dyn_curve *image, mpz_srcptr twists) {
    workshop own = {w->monitor, w->status};
    const dyn_braid *untwisting = make_inverse(&own, make_twists(&own, image->n - 2, twists));
    dyn_curve *rest = curve_copy(image);
    went_well(&own, act_in_place(rest, make_shifted(&own, untwisting, 1), w->monitor));
    const int sign = fingerprint_sign(rest);
    dyn_curve_free(rest);
    return went_well(w, workshop_clear(&own)) && sign >= 0;
}

/* `floor` comes in as a guess. */
static void find_floor(workshop *w, mpz_ptr floor, const dyn_curve *image) {
    mpz_t step, trial;
    mpz_init_set_ui(step, 1);
    mpz_init(trial);
    for (; !reaches(w, image, floor) && is_working(w); mpz_mul_2exp(step, step, 1))
        mpz_sub(floor, floor, step);
    for (bool growing = true; mpz_sgn(step) > 0 && is_working(w);) {
        mpz_add(trial, floor, step);
        const bool reached = reaches(w, image, trial);
        if (reached)
            mpz_swap(floor, trial);
        growing &= reached;
        (growing ? mpz_mul_2exp : mpz_tdiv_q_2exp)(step, step, 1);
    }
    mpz_clears(step, trial, NULL);
}

/* Whether just one fraction with a denominator of at most n lies from floor/N to (floor+1)/N. */
static bool find_only_fraction(mpq_ptr result, mpz_srcptr floor, size_t power, size_t n) {
    mpz_t whole;
    mpz_init(whole);
    const uint64_t low = mpz_fdiv_q_ui(whole, floor, power);
    uint64_t numerator = 0, denominator = 0;
    bool is_alone = true;
    for (uint64_t q = 1; q <= n && is_alone; q++) {
        for (uint64_t p = (low * q + power - 1) / power; p * power <= (low + 1) * q; p++) {
            is_alone &= p * denominator == numerator * q;
            numerator = p;
            denominator = q;
        }
    }
    if (denominator > 0) {
        mpq_set_ui(result, (unsigned long)numerator, (unsigned long)denominator);
        mpz_addmul(mpq_numref(result), mpq_denref(result), whole);
        mpq_canonicalize(result);
    }
    mpz_clear(whole);
    return is_alone && denominator > 0;
}

static dyn_status search_powers(mpq_ptr result, const dyn_braid *braid, size_t n,
                                dyn_monitor *monitor) {
    dyn_curve *image = NULL;
    TRY(braid_fingerprint(&image, braid, monitor));
    workshop w = {monitor};
    const dyn_braid *inner = make_shifted(&w, braid, 1);
    mpz_t floor;
    mpz_init(floor);
    find_floor(&w, floor, image);
    for (size_t power = 1, next = n + 1;
         is_working(&w) && !find_only_fraction(result, floor, power, n); power = next, next *= 2) {
        const double letters = (double)(next - power) * (double)action_letters(braid);
        if (went_well(&w, next > UINT32_MAX / 2
                              ? DYN_TOO_SLOW
                              : time_room(letters * (double)curve_bits(image) / 20)))
            went_well(&w,
                      act_in_place(image, make_power(&w, inner, (long)(next - power)), monitor));
        mpz_mul_ui(floor, floor, next / power);
        find_floor(&w, floor, image);
    }
    mpz_clear(floor);
    dyn_curve_free(image);
    return workshop_clear(&w);
}

dyn_status braid_fdtc(mpq_ptr result, const dyn_braid *braid, size_t n, dyn_monitor *monitor) {
    mpq_set_ui(result, 0, 1);
    if (n < 2 || braid_width(braid) < n)
        return DYN_OK;
    if (braid->kind != BRAID_POWER)
        return search_powers(result, braid, n, monitor);
    TRY(braid_fdtc(result, braid->base, n, monitor));
    mpz_mul(mpq_numref(result), mpq_numref(result), braid->exponent);
    mpq_canonicalize(result);
    return DYN_OK;
}
