/* In the magnitude of the packed integer, each slot holds a coefficient in two's complement, less 1
 * if the slot before is negative. */
#include "core/algebra/laurent.h"

#include <string.h>

#include "core/support/number.h"
#include "core/support/tuning.h"

enum { HEADROOM = 12 }; /* bits, for the sums before the next measuring */

laurent laurent_zero(void) {
    laurent zero = {.width = GMP_NUMB_BITS};
    mpz_init(zero.packed);
    return zero;
}

void laurent_clear(laurent *p) {
    mpz_clear(p->packed);
}

void laurent_set(laurent *p, const laurent *value) {
    mpz_set(p->packed, value->packed);
    p->low = value->low;
    p->width = value->width;
    p->bits = value->bits;
}

static size_t width_for(size_t bits) {
    return (bits + 1) / GMP_NUMB_BITS * GMP_NUMB_BITS + GMP_NUMB_BITS;
}

void laurent_set_term(laurent *p, mpz_srcptr coefficient, int64_t exponent) {
    mpz_set(p->packed, coefficient);
    p->low = laurent_is_zero(p) ? 0 : exponent;
    p->bits = mpz_sizeinbase(coefficient, 2);
    p->width = width_for(p->bits);
}

static dyn_status room_for(double terms, size_t width) {
    enum { WORKING_COPIES = 6 };
    const double bits = terms * (double)width;
    return bits > MAX_POLYNOMIAL_BITS || width > MAX_BITS
               ? DYN_TOO_LARGE
               : need_memory(WORKING_COPIES, (size_t)(bits / 8));
}

static void drop_low_zeros(laurent *p) {
    if (laurent_is_zero(p)) {
        p->low = 0;
    } else if (mpz_getlimbn(p->packed, 0) == 0) {
        const size_t zeros = mpz_scan1(p->packed, 0) / p->width;
        mpz_tdiv_q_2exp(p->packed, p->packed, zeros * p->width);
        p->low += (int64_t)zeros;
    }
}

dyn_status laurent_set_all(laurent *p, mpz_srcptr coefficients, size_t count, int64_t low) {
    p->bits = integers_bits(coefficients, count);
    p->width = width_for(p->bits);
    p->low = low;
    TRY(room_for((double)count, p->width));
    const size_t each = p->width / GMP_NUMB_BITS, size = count * each + 1;
    INTEGERS(negative);
    mp_limb_t *const parts[] = {mpz_limbs_write(p->packed, (mp_size_t)size),
                                mpz_limbs_write(negative, (mp_size_t)size)};
    memset(parts[0], 0, size * sizeof(mp_limb_t));
    memset(parts[1], 0, size * sizeof(mp_limb_t));
    for (size_t k = 0; k < count; k++)
        memcpy(parts[mpz_sgn(&coefficients[k]) < 0] + k * each, mpz_limbs_read(&coefficients[k]),
               mpz_size(&coefficients[k]) * sizeof(mp_limb_t));
    mpz_limbs_finish(p->packed, (mp_size_t)size);
    mpz_limbs_finish(negative, (mp_size_t)size);
    mpz_sub(p->packed, p->packed, negative);
    drop_low_zeros(p);
    return DYN_OK;
}

/* All ones if the slot is negative, and otherwise 0. */
static mp_limb_t sign_of_slot(const laurent *p, size_t slot) {
    const size_t top = (slot + 1) * (p->width / GMP_NUMB_BITS) - 1;
    return -(mpz_getlimbn(p->packed, (mp_size_t)top) >> (GMP_NUMB_BITS - 1));
}

void laurent_measure(laurent *p) {
    const size_t each = p->width / GMP_NUMB_BITS;
    size_t highest = 0; /* limb in use */
    mp_limb_t used = 0;
    for (size_t slot = 0, last = laurent_span(p); slot <= last; slot++) {
        const mp_limb_t sign = sign_of_slot(p, slot);
        for (size_t k = each; k-- > highest;) {
            const mp_limb_t limb = mpz_getlimbn(p->packed, (mp_size_t)(slot * each + k)) ^ sign;
            if (limb != 0) {
                used = k == highest ? used | limb : limb;
                highest = k;
            }
        }
    }

    p->bits = min_size(p->bits, highest * GMP_NUMB_BITS + bits_in(used) + 1);
}

/* Extends or cuts each slot's sign. */
static dyn_status repack(laurent *p, size_t width) {
    const size_t slots = laurent_span(p) + 1, from = p->width / GMP_NUMB_BITS,
                 to = width / GMP_NUMB_BITS;
    if (from == to)
        return DYN_OK;
    TRY(room_for((double)slots, width));
    INTEGERS(wider);
    mp_limb_t *limbs = mpz_limbs_write(wider, (mp_size_t)(slots * to));
    for (size_t slot = 0; slot < slots; slot++) {
        const mp_limb_t sign = sign_of_slot(p, slot);
        for (size_t k = 0; k < to; k++)
            *limbs++ = k < from ? mpz_getlimbn(p->packed, (mp_size_t)(slot * from + k)) : sign;
    }
    mpz_limbs_finish(wider, (mp_size_t)(slots * to) * mpz_sgn(p->packed));
    mpz_swap(p->packed, wider);
    p->width = width;
    return DYN_OK;
}

dyn_status laurent_scale(laurent *p, bool negate, int64_t shift) {
    if (negate)
        mpz_neg(p->packed, p->packed);
    p->low += laurent_is_zero(p) ? 0 : shift;
    return p->low > MAX_EXPONENT || p->low < -MAX_EXPONENT ? DYN_TOO_LARGE : DYN_OK;
}

static dyn_status make_room_for_sum(laurent *x, laurent *y) {
    size_t width = max_size(x->width, y->width);
    if (max_size(x->bits, y->bits) + 2 >= width) {
        laurent_measure(x);
        laurent_measure(y);
        const size_t bits = max_size(x->bits, y->bits);
        width = max_size(width, width_for(bits + HEADROOM + bits / 16));
    }
    TRY(repack(x, width));
    return repack(y, width);
}

dyn_status laurent_add(laurent *sum, laurent *x, bool subtract, int64_t shift) {

    if (laurent_is_zero(x))
        return DYN_OK;
    if (laurent_is_zero(sum)) {
        laurent_set(sum, x);
        return laurent_scale(sum, subtract, shift);
    }
    TRY(make_room_for_sum(sum, x));
    const int64_t offset = x->low + shift - sum->low;
    const double gap = (double)(offset < 0 ? -offset : offset);
    const double terms = gap + (double)max_size(laurent_span(x), laurent_span(sum)) + 1;
    if (terms * (double)sum->width > BYTES_WORTH_ASKING)
        TRY(room_for(terms, sum->width));
    if (offset < 0) {
        mpz_mul_2exp(sum->packed, sum->packed, (size_t)-offset * sum->width);
        sum->low += offset;
    }
    INTEGERS(raised);
    if (offset > 0)
        mpz_mul_2exp(raised, x->packed, (size_t)offset * sum->width);
    (subtract ? mpz_sub : mpz_add)(sum->packed, sum->packed, offset > 0 ? raised : x->packed);
    sum->bits = max_size(sum->bits, x->bits) + 1;
    ASSERT(sum->bits < sum->width);
    drop_low_zeros(sum);
    return DYN_OK;
}

dyn_status laurent_multiply(laurent *product, laurent *x, laurent *y) {
    laurent_measure(x);
    laurent_measure(y);
    const size_t bits = x->bits + y->bits + bits_in(min_size(laurent_span(x), laurent_span(y)) + 1);
    const size_t width = width_for(bits);
    TRY(room_for((double)laurent_span(x) + (double)laurent_span(y) + 1, width));
    TRY(repack(x, width));
    TRY(repack(y, width));
    const int64_t low = x->low + y->low;
    mpz_mul(product->packed, x->packed, y->packed);
    product->low = 0;
    product->width = width;
    product->bits = bits;
    return laurent_scale(product, false, low);
}

/* Their values divide if they do. The converse holds once the slots are wide enough for the product
 * of that quotient and the divisor. */
dyn_status laurent_divide(laurent *p, laurent *divisor) {
    if (laurent_is_zero(p))
        return DYN_OK;
    REQUIRE(laurent_span(divisor) <= laurent_span(p));
    laurent_measure(divisor);
    const size_t spare = divisor->bits + bits_in(laurent_span(divisor) + 1);
    OWNED(laurent) quotient = laurent_zero();
    INTEGERS(rest);
    for (size_t width = max_size(p->width, divisor->width);; width *= 2) {
        TRY(repack(p, width));
        TRY(repack(divisor, width));
        mpz_tdiv_qr(quotient.packed, rest, p->packed, divisor->packed);
        REQUIRE(mpz_sgn(rest) == 0);
        quotient.width = quotient.bits = width;
        laurent_measure(&quotient);
        if (quotient.bits + spare + 1 < width)
            break;
    }
    quotient.low = p->low;
    laurent_set(p, &quotient);
    return laurent_scale(p, false, -divisor->low);
}

/* A coefficient of the quotient is a sum of some of these. */
dyn_status laurent_divide_by_cycle(laurent *p, size_t k) {
    laurent_measure(p);
    p->bits += bits_in(laurent_span(p) + 1);
    TRY(repack(p, max_size(p->width, width_for(p->bits))));
    TRY(room_for((double)k, p->width));
    INTEGERS(divisor);
    mpz_setbit(divisor, k * p->width);
    mpz_sub_ui(divisor, divisor, 1);
    ASSERT(mpz_divisible_p(p->packed, divisor));
    mpz_divexact(p->packed, p->packed, divisor);
    return DYN_OK;
}

dyn_status laurent_spread(laurent *p) {
    laurent_measure(p);
    TRY(repack(p, 2 * width_for(p->bits)));
    p->width /= 2;
    return laurent_scale(p, false, p->low);
}

void laurent_coefficient(mpz_ptr result, const laurent *p, size_t slot) {
    const size_t each = p->width / GMP_NUMB_BITS;
    const mp_limb_t sign = sign_of_slot(p, slot);
    mp_limb_t *limbs = mpz_limbs_write(result, (mp_size_t)each);
    for (size_t k = 0; k < each; k++)
        limbs[k] = mpz_getlimbn(p->packed, (mp_size_t)(slot * each + k)) ^ sign;
    mpz_limbs_finish(result, (mp_size_t)each);
    if (sign != 0)
        mpz_com(result, result);
    if (slot > 0 && sign_of_slot(p, slot - 1) != 0)
        mpz_add_ui(result, result, 1);
    big_negate_if(result, mpz_sgn(p->packed) < 0);
}
