#include "lang/values/real_format.h"

#include <string.h>

/* `digits` may start with a sign, and stands for 0.digits times 10^exponent. */
static void add_decimal(text *out, const char *digits, mpfr_exp_t exponent) {
    enum { MOST_LEADING_ZEROS = 4 };
    if (*digits == '-')
        text_append(out, digits++, 1);
    const size_t count = strlen(digits);
    if (exponent > 0 && (size_t)exponent < count) {
        text_printf(out, "%.*s.%s", (int)exponent, digits, digits + exponent);
    } else if (exponent <= 0 && -exponent <= MOST_LEADING_ZEROS) {
        text_add(out, "0.");
        text_repeat(out, "0", (size_t)-exponent);
        text_add(out, digits);
    } else {
        text_printf(out, "%c%s%se%ld", *digits, count > 1 ? "." : "", digits + 1, exponent - 1);
    }
}

/* Adds the digits if both ends round to them. */
static bool add_if_settled(text *out, interval_srcptr x, size_t count) {
    mpfr_exp_t low_exponent = 0, high_exponent = 0;
    char *low = mpfr_get_str(NULL, &low_exponent, 10, count, &x->left, MPFR_RNDN);
    char *high = mpfr_get_str(NULL, &high_exponent, 10, count, &x->right, MPFR_RNDN);
    const bool settled = low_exponent == high_exponent && strcmp(low, high) == 0;
    if (settled)
        add_decimal(out, low, low_exponent);
    mpfr_free_str(low);
    mpfr_free_str(high);
    return settled;
}

/* No more digits than this can be settled. */
static size_t digits_at_most(interval_srcptr x) {
    if (interval_contains(x, 0))
        return 0;
    mpfr_t width;
    mpfr_init2(width, 32);
    mpfr_sub(width, &x->right, &x->left, MPFR_RNDD);
    mpfr_div(width, width, mpfr_sgn(&x->left) > 0 ? &x->right : &x->left, MPFR_RNDZ);
    size_t most = SIZE_MAX;
    if (!mpfr_zero_p(width))
        most = mpfr_get_exp(width) > 0 ? 0 : (size_t)(-0.30103 * (double)mpfr_get_exp(width)) + 2;
    mpfr_clear(width);
    return most;
}

static void add_bound(text *out, mpfr_srcptr end, mpfr_rnd_t outwards) {
    mpfr_exp_t exponent = 0;
    char *digits = mpfr_get_str(NULL, &exponent, 10, 2, end, outwards);
    if (mpfr_zero_p(end))
        text_add(out, "0");
    else
        add_decimal(out, digits, exponent);
    mpfr_free_str(digits);
}

size_t add_real(text *out, interval_srcptr x, size_t digits) {
    if (interval_is_zero(x)) {
        text_add(out, "0.0");
        return digits;
    }
    for (size_t count = min_size(digits, digits_at_most(x)); count > 0; count--)
        if (add_if_settled(out, x, count))
            return count;
    text_add(out, "interval(");
    add_bound(out, &x->left, MPFR_RNDD);
    text_add(out, ", ");
    add_bound(out, &x->right, MPFR_RNDU);
    text_add(out, ")");
    return 0;
}

static void add_binary_fraction(text *out, mpfr_srcptr end) {
    INTEGERS(mantissa);
    const mpfr_exp_t exponent = mpfr_get_z_2exp(mantissa, end);
    const mp_bitcnt_t zeros = mpfr_zero_p(end) ? 0 : mpz_scan1(mantissa, 0);
    mpz_tdiv_q_2exp(mantissa, mantissa, zeros);
    text_integer(out, mantissa);
    if (!mpfr_zero_p(end))
        text_printf(out, " * 2^%ld", exponent + (long)zeros);
}

void add_ends_exactly(text *out, interval_srcptr x) {
    add_binary_fraction(out, &x->left);
    text_add(out, ", ");
    add_binary_fraction(out, &x->right);
}
