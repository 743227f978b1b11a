/* In the magnitude of the packed integer, each slot holds a coefficient in two's complement, less 1
 * if the slot before is negative. */
#include "core/polynomials/laurent.h"

#include <string.h>

enum { HEADROOM = 12 }; /* bits, for the sums before the next measuring */

void laurent_init(laurent *p) {
    *p = (laurent){.width = GMP_NUMB_BITS};
    mpz_init(p->packed);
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

void laurent_set_one(laurent *p) {
    const mp_limb_t limb = 1;
    mpz_t one;
    laurent_set_term(p, mpz_roinit_n(one, &limb, 1), 0);
}

static dyn_status room_for(double terms, size_t width) {
    enum { WORKING_COPIES = 6 };
    const double bits = terms * (double)width;
    return bits > MAX_POLYNOMIAL_BITS || width > MAX_BITS
               ? DYN_TOO_LARGE
               : memory_room(WORKING_COPIES, (size_t)(bits / 8));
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
    mpz_t negative;
    mpz_init(negative);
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
    mpz_clear(negative);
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
    const size_t length = used == 0 ? 0 : 64 - (size_t)__builtin_clzll(used);
    p->bits = min_size(p->bits, highest * GMP_NUMB_BITS + length + 1);
}

/* Extends or cuts each slot's sign. */
static dyn_status repack(laurent *p, size_t width) {
    const size_t slots = laurent_span(p) + 1, from = p->width / GMP_NUMB_BITS,
                 to = width / GMP_NUMB_BITS;
    if (from == to)
        return DYN_OK;
    TRY(room_for((double)slots, width));
    mpz_t wider;
    mpz_init(wider);
    mp_limb_t *limbs = mpz_limbs_write(wider, (mp_size_t)(slots * to));
    for (size_t slot = 0; slot < slots; slot++) {
        const mp_limb_t sign = sign_of_slot(p, slot);
        for (size_t k = 0; k < to; k++)
            *limbs++ = k < from ? mpz_getlimbn(p->packed, (mp_size_t)(slot * from + k)) : sign;
    }
    mpz_limbs_finish(wider, (mp_size_t)(slots * to) * mpz_sgn(p->packed));
    mpz_swap(p->packed, wider);
    mpz_clear(wider);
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
    enum { FEW_BITS = 1 << 20 };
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
    if (terms * (double)sum->width > FEW_BITS)
        TRY(room_for(terms, sum->width));
    if (offset < 0) {
        mpz_mul_2exp(sum->packed, sum->packed, (size_t)-offset * sum->width);
        sum->low += offset;
    }
    mpz_t raised;
    mpz_init(raised);
    if (offset > 0)
        mpz_mul_2exp(raised, x->packed, (size_t)offset * sum->width);
    (subtract ? mpz_sub : mpz_add)(sum->packed, sum->packed, offset > 0 ? raised : x->packed);
    mpz_clear(raised);
    sum->bits = max_size(sum->bits, x->bits) + 1;
    drop_low_zeros(sum);
    return DYN_OK;
}

static size_t bits_of_count(size_t count) {
    return 64 - (size_t)__builtin_clzll(count);
}

dyn_status laurent_multiply(laurent *product, laurent *x, laurent *y) {
    laurent_measure(x);
    laurent_measure(y);
    const size_t bits =
        x->bits + y->bits + bits_of_count(min_size(laurent_span(x), laurent_span(y)) + 1);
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

/* A coefficient of the quotient is a sum of some of these. */
dyn_status laurent_divide_by_cycle(laurent *p, size_t k) {
    laurent_measure(p);
    p->bits += bits_of_count(laurent_span(p) + 1);
    TRY(repack(p, max_size(p->width, width_for(p->bits))));
    TRY(room_for((double)k, p->width));
    mpz_t divisor;
    mpz_init(divisor);
    mpz_setbit(divisor, k * p->width);
    mpz_sub_ui(divisor, divisor, 1);
    mpz_divexact(p->packed, p->packed, divisor);
    mpz_clear(divisor);
    return DYN_OK;
}

dyn_status laurent_spread(laurent *p) {
    laurent_measure(p);
    TRY(repack(p, 2 * width_for(p->bits)));
    p->width /= 2;
    return laurent_scale(p, false, p->low);
}

bool next_term(term_reader *r, mpz_ptr coefficient) {
    const laurent *p = r->polynomial;
    const size_t each = p->width / GMP_NUMB_BITS;
    for (mpz_set_ui(coefficient, 0); mpz_sgn(coefficient) == 0; r->slot++) {
        if (r->slot > laurent_span(p))
            return false;
        const mp_limb_t sign = sign_of_slot(p, r->slot);
        mp_limb_t *limbs = mpz_limbs_write(coefficient, (mp_size_t)each);
        for (size_t k = 0; k < each; k++)
            limbs[k] = mpz_getlimbn(p->packed, (mp_size_t)(r->slot * each + k)) ^ sign;
        mpz_limbs_finish(coefficient, (mp_size_t)each);
        if (sign != 0)
            mpz_com(coefficient, coefficient);
        mpz_add_ui(coefficient, coefficient, r->owes);
        r->owes = sign != 0;
        r->exponent = p->low + (int64_t)r->slot;
    }
    if (mpz_sgn(p->packed) < 0)
        mpz_neg(coefficient, coefficient);
    return true;
}
