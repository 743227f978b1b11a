#include "core/algebra/residues.h"

#include "core/support/number.h"

uint32_t prime_below(uint32_t limit, size_t order) {
    enum { LEAST = 1 << 24 };
    for (size_t multiple = (limit - 2) / order; multiple * order > LEAST; multiple--) {
        const word_t candidate = (word_t)(multiple * order + 1);
        if (mpz_probab_prime_p(BIG(candidate), 1) != 0) /* sure, at this size */
            return (uint32_t)candidate;
    }
    return 0;
}

modulus modulus_of(uint32_t prime) {
    uint32_t inverse = prime; /* right to 3 bits, and each step doubles that */
    for (int step = 0; step < 4; step++)
        inverse *= 2 - prime * inverse;
    return (modulus){prime, -inverse};
}

static uint32_t residue_power(modulus m, uint32_t x, size_t exponent) {
    uint32_t power = to_residue(m, 1);
    for (; exponent > 0; exponent /= 2, x = residue_product(m, x, x))
        power = exponent % 2 == 1 ? residue_product(m, power, x) : power;
    return power;
}

uint32_t residue_inverse(modulus m, uint32_t x) {
    return residue_power(m, x, m.prime - 2);
}

void powers_of_root(uint32_t *powers, modulus m, size_t order, bool inverse) {
    powers[0] = to_residue(m, 1);
    uint32_t no_square = 2;
    while (residue_power(m, no_square, m.prime / 2) == powers[0])
        no_square++;
    const size_t step = (m.prime - 1) / order;
    const uint32_t root = residue_power(m, no_square, inverse ? m.prime - 1 - step : step);
    for (size_t k = 1; k < order / 2; k++)
        powers[k] = residue_product(m, powers[k - 1], root);
}

void to_values(uint32_t *x, modulus m, const uint32_t *powers, size_t order) {
    for (size_t half = order / 2, stride = 1; half > 0; half /= 2, stride *= 2) {
        for (uint32_t *low = x; low < x + order; low += 2 * half) {
            for (size_t k = 0; k < half; k++) {
                const uint32_t u = low[k], v = low[k + half];
                low[k] = reduced(m, u + v);
                low[k + half] = residue_product(m, u + m.prime - v, powers[k * stride]);
            }
        }
    }
}

void to_coefficients(uint32_t *x, modulus m, const uint32_t *powers, size_t order) {
    for (size_t half = 1, stride = order / 2; half < order; half *= 2, stride /= 2) {
        for (uint32_t *low = x; low < x + order; low += 2 * half) {
            for (size_t k = 0; k < half; k++) {
                const uint32_t u = low[k],
                               v = residue_product(m, low[k + half], powers[k * stride]);
                low[k] = reduced(m, u + v);
                low[k + half] = reduced(m, u + m.prime - v);
            }
        }
    }
}

void add_multiple(modulus m, uint32_t *restrict row, const uint32_t *restrict other,
                  uint32_t factor, size_t count) {
#pragma omp simd
    for (size_t k = 0; k < count; k++)
        row[k] = reduced(m, row[k] + residue_product(m, other[k], factor));
}

uint32_t residue_determinant(modulus m, uint32_t *matrix, size_t size) {
    const uint32_t one = to_residue(m, 1);
    uint32_t product = one;
    for (size_t done = 0; done < size && product != 0; done++) {
        uint32_t *const pivot = matrix + done * (size + 1);
        const size_t left = size - done;
        for (size_t k = 1; k < left && *pivot == 0; k++)
            add_multiple(m, pivot, pivot + k * size, one, left);
        product = residue_product(m, product, *pivot);
        const uint32_t inverse = left == 1 ? 0 : m.prime - residue_inverse(m, *pivot);
        for (size_t k = 1; k < left; k++)
            if (pivot[k * size] != 0)
                add_multiple(m, pivot + k * size + 1, pivot + 1,
                             residue_product(m, pivot[k * size], inverse), left - 1);
    }
    return product;
}

bool include_residues(mpz_ptr integers, mpz_ptr product, const uint32_t *residues, size_t count,
                      modulus m) {
    const uint32_t inverse =
        residue_inverse(m, to_residue(m, (uint32_t)mpz_fdiv_ui(product, m.prime)));
    bool changed = false;
    for (size_t k = 0; k < count; k++) {
        const uint32_t missing =
            from_residue(m, residues[k]) + m.prime - (uint32_t)mpz_fdiv_ui(&integers[k], m.prime);
        const uint32_t digit = residue_product(m, missing, inverse);
        changed |= digit != 0;
        if (digit <= m.prime / 2)
            mpz_addmul_ui(&integers[k], product, digit);
        else
            mpz_submul_ui(&integers[k], product, m.prime - digit);
    }
    mpz_mul_ui(product, product, m.prime);
    return changed;
}
