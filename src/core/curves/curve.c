#include "core/curves/curve.h"

dyn_curve *curve_new(size_t n) {
    dyn_curve *curve = memory_new(1, sizeof *curve);
    curve->n = n;
    curve->a = integers_new(2 * n);
    curve->b = curve->a + n;
    return curve;
}

dyn_curve *curve_copy(const dyn_curve *curve) {
    dyn_curve *copy = curve_new(curve->n);
    integers_set(copy->a, curve->a, 2 * curve->n);
    return copy;
}

bool curve_to_words(word_t *words, const dyn_curve *curve) {
    bool small = curve->n <= PACKED_PUNCTURES;
    for (size_t k = 0; k < 2 * curve->n && small; k++) {
        small = mpz_size(&curve->a[k]) <= 1 && mpz_getlimbn(&curve->a[k], 0) >> SAFE_BITS == 0;
        words[k] = small ? word_from_big(&curve->a[k]) : 0;
    }
    return small;
}

dyn_curve *packed_curve(const word_t *words, size_t n) {
    dyn_curve *curve = memory_new(1, sizeof *curve + 2 * n * (sizeof(mpz_t) + sizeof(mp_limb_t)));
    *curve = (dyn_curve){n, (mpz_ptr)(curve + 1), (mpz_ptr)(curve + 1) + n};
    mp_limb_t *limbs = (mp_limb_t *)(curve->a + 2 * n);
    for (size_t k = 0; k < 2 * n; k++) {
        limbs[k] = (mp_limb_t)(words[k] < 0 ? -words[k] : words[k]);
        curve->a[k] = *(const mpz_t)MPZ_ROINIT_N(&limbs[k], word_sign(&words[k]));
    }
    return curve;
}

static bool is_packed(const dyn_curve *curve) {
    return curve->a == (mpz_srcptr)(curve + 1);
}

dyn_curve *curve_for_keeping(dyn_curve *curve) {
    word_t words[2 * PACKED_PUNCTURES];
    if (is_packed(curve) || !curve_to_words(words, curve))
        return curve;
    const size_t n = curve->n;
    dyn_curve_free(curve);
    return packed_curve(words, n);
}

void dyn_curve_free(dyn_curve *curve) {
    if (curve != NULL && !is_packed(curve))
        integers_free(curve->a, 2 * curve->n);
    memory_free(curve);
}

static size_t extended_index(size_t n, size_t reduced_index) {
    return reduced_index + (reduced_index < n - 2 ? 1 : 3);
}

mpz_ptr curve_reduced(dyn_curve *curve, size_t index) {
    return &curve->a[extended_index(curve->n, index)];
}

mpz_srcptr dyn_curve_coordinate(const dyn_curve *curve, size_t index) {
    return index < 2 * curve->n - 4 ? &curve->a[extended_index(curve->n, index)] : NULL;
}

size_t dyn_curve_punctures(const dyn_curve *curve) {
    return curve->n;
}

/* b_0 = -max over k of (|a_k| + b_k⁺ + b_1 + ... + b_{k-1}), and the b's sum to zero. */
void curve_extend(dyn_curve *curve) {
    const size_t n = curve->n;
    mpz_t largest, sum, term;
    mpz_inits(largest, sum, term, NULL);
    for (size_t k = 1; k <= n - 2; k++) {
        mpz_abs(term, &curve->a[k]);
        big_add_plus(term, term, &curve->b[k]);
        mpz_add(term, term, sum);
        big_max(largest, largest, term);
        mpz_add(sum, sum, &curve->b[k]);
    }
    mpz_set_ui(&curve->a[0], 0);
    mpz_set_ui(&curve->a[n - 1], 0);
    mpz_neg(&curve->b[0], largest);
    mpz_sub(&curve->b[n - 1], largest, sum);
    mpz_clears(largest, sum, term, NULL);
}

static dyn_status check_punctures(size_t n) {
    if (n < 3)
        return DYN_INVALID;
    return n > MAX_PUNCTURES ? DYN_TOO_LARGE : integers_room(2 * n, 0);
}

dyn_status curve_deliver(dyn_curve **result, dyn_curve *curve, dyn_status status) {
    /* The two ends may be longer: every reduced coordinate within the limit must be allowed. */
    if (status == DYN_OK && max_size(integers_bits(curve->a, curve->n),
                                     integers_bits(curve->b + 1, curve->n - 2)) > MAX_BITS)
        status = DYN_TOO_LARGE;
    if (status == DYN_OK)
        *result = curve;
    else
        dyn_curve_free(curve);
    return status;
}

dyn_status dyn_curve_new(dyn_curve **result, size_t n, const mpz_srcptr *coordinates) {
    TRY(check_punctures(n));
    size_t limbs = 0, longest = 0;
    for (size_t k = 0; k < 2 * n - 4; k++) {
        limbs += mpz_size(coordinates[k]);
        longest = max_size(longest, mpz_size(coordinates[k]));
    }
    if (longest > MAX_BITS / GMP_NUMB_BITS + 1)
        return DYN_TOO_LARGE;
    TRY(integers_room(limbs / max_size(longest, 1), longest * GMP_NUMB_BITS));
    dyn_curve *curve = curve_new(n);
    for (size_t k = 0; k < 2 * n - 4; k++)
        mpz_set(curve_reduced(curve, k), coordinates[k]);
    curve_extend(curve);
    return curve_deliver(result, curve, DYN_OK);
}

dyn_status dyn_curve_new_si(dyn_curve **result, size_t n, const long *coordinates) {
    TRY(check_punctures(n));
    dyn_curve *curve = curve_new(n);
    for (size_t k = 0; k < 2 * n - 4; k++)
        mpz_set_si(curve_reduced(curve, k), coordinates[k]);
    curve_extend(curve);
    *result = curve;
    return DYN_OK;
}

size_t curve_bits(const dyn_curve *curve) {
    return integers_bits(curve->a, 2 * curve->n);
}

dyn_status curve_room(const dyn_curve *curve, size_t per_puncture) {
    return integers_room(curve->n * per_puncture, curve_bits(curve));
}

bool curve_equal(const dyn_curve *first, const dyn_curve *second) {
    return first->n == second->n && integers_equal(first->a, second->a, 2 * first->n);
}

bool curve_is_empty(const dyn_curve *curve) {
    return integers_are_zero(curve->a, 2 * curve->n);
}

bool curve_is_relaxed(const dyn_curve *curve) {
    return integers_are_zero(curve->a, curve->n);
}

void curve_norm(mpz_ptr result, const dyn_curve *curve) {
    mpz_set_ui(result, 0);
    for (size_t k = 0; k < 2 * curve->n; k++) {
        if (mpz_sgn(&curve->a[k]) >= 0)
            mpz_add(result, result, &curve->a[k]);
        else
            mpz_sub(result, result, &curve->a[k]);
    }
}

void curve_add(dyn_curve *sum, const dyn_curve *term) {
    for (size_t k = 0; k < 2 * sum->n; k++)
        mpz_add(&sum->a[k], &sum->a[k], &term->a[k]);
    curve_extend(sum);
}

void curve_subtract(dyn_curve *difference, const dyn_curve *term) {
    for (size_t k = 0; k < 2 * difference->n; k++)
        mpz_sub(&difference->a[k], &difference->a[k], &term->a[k]);
    curve_extend(difference);
}

void curve_shorten(dyn_curve *curve, size_t bits) {
    for (size_t k = 0; k < 2 * curve->n; k++)
        mpz_tdiv_q_2exp(&curve->a[k], &curve->a[k], bits);
    curve_extend(curve);
}

dyn_status curve_multiple(dyn_curve **result, const dyn_curve *curve, mpz_srcptr copies) {
    const size_t bits = curve_bits(curve) + mpz_sizeinbase(copies, 2);
    TRY(integers_room(2 * curve->n, bits));
    dyn_curve *multiple = curve_new(curve->n);
    for (size_t k = 0; k < 2 * curve->n; k++)
        mpz_mul(&multiple->a[k], &curve->a[k], copies);
    return curve_deliver(result, multiple, DYN_OK);
}
