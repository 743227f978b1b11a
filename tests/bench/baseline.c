#include "baseline.h"

#include "core/action/update_rule.h"
#include "core/curves/elementary.h"

void baseline_on_gmp(mpz_ptr result, const dyn_curve *first, const dyn_curve *second) {
    dyn_curve *L = curve_copy(first);
    dyn_curve *M = curve_copy(second);
    mpz_ptr scratch = integers_new(UPDATE_SCRATCH);
    for (size_t j = 1; j < L->n;) {
        if (mpz_cmp(&L->a[j], &L->a[j - 1]) > 0) {
            big_sigma(L->a, L->b, j, scratch);
            big_sigma(M->a, M->b, j, scratch);
            j -= j > 1;
        } else {
            j++;
        }
    }
    meet_relaxed(result, L, M, NULL);
    integers_free(scratch);
    dyn_curve_free(L);
    dyn_curve_free(M);
}

static word_t lesser(word_t x, word_t y) {
    return x < y ? x : y;
}

typedef struct {
    const word_t *b, *beta, *above, *below;
} counts;

/* Lemma 9, with punctures counted from 0. */
static word_t meet_round(const counts *M, size_t i, size_t j) {
    word_t inner_above = LONG_MAX;
    word_t inner_below = LONG_MAX;
    for (size_t k = i + 1; k < j; k++) {
        inner_above = lesser(inner_above, M->above[k]);
        inner_below = lesser(inner_below, M->below[k]);
    }
    const word_t A = lesser(inner_above, lesser(M->above[i], M->above[j]));
    const word_t B = lesser(inner_below, lesser(M->below[i], M->below[j]));
    const word_t R =
        lesser(lesser(lesser(inner_above, M->above[i]) - A, lesser(inner_below, M->below[i]) - B),
               M->b[j] > 0 ? M->b[j] : 0);
    const word_t L =
        lesser(lesser(lesser(inner_above, M->above[j]) - A, lesser(inner_below, M->below[j]) - B),
               M->b[i] < 0 ? -M->b[i] : 0);
    return M->beta[i] + M->beta[j + 1] - 2 * (R + L + A + B);
}

/* `spare` has room for 4n+1 words. */
static word_t meet_relaxed_on_words(word_t *brackets, const word_t *a, const word_t *b, size_t n,
                                    word_t *spare) {
    word_t *stack = spare, *above = spare + n, *below = spare + 2 * n, *beta = spare + 3 * n;
    beta[0] = 0;
    for (size_t i = 0; i < n; i++) {
        beta[i + 1] = beta[i] - 2 * b[i];
        above[i] = lesser(beta[i], beta[i + 1]) / 2 - a[i];
        below[i] = lesser(beta[i], beta[i + 1]) / 2 + a[i];
    }
    const counts M = {b, beta, above, below};
    word_t total = 0;
    for (size_t j = 0, height = 0; j < n; j++) {
        if (brackets[j] < 0)
            stack[height++] = (word_t)j;
        while (brackets[j] > 0 && height > 0) {
            const size_t i = (size_t)stack[height - 1];
            const word_t copies = lesser(brackets[j], -brackets[i]);
            total += copies * meet_round(&M, i, j);
            brackets[j] -= copies;
            brackets[i] += copies;
            height -= brackets[i] == 0;
        }
    }
    return total;
}

void baseline(mpz_ptr result, const dyn_curve *first, const dyn_curve *second) {
    enum { FITTING_BITS = 50 };
    const size_t n = first->n;
    if (curve_bits(first) + curve_bits(second) > FITTING_BITS) {
        baseline_on_gmp(result, first, second);
        return;
    }
    word_t *L = memory_zeroed(8 * n + 1, sizeof *L);
    word_t *M = L + 2 * n;
    for (size_t k = 0; k < 2 * n; k++) {
        L[k] = word_from_big(&first->a[k]);
        M[k] = word_from_big(&second->a[k]);
    }
    for (size_t j = 1; j < n;) {
        if (L[j] > L[j - 1]) {
            word_t scratch[UPDATE_SCRATCH];
            word_sigma(L, L + n, j, scratch);
            word_sigma(M, M + n, j, scratch);
            j -= j > 1;
        } else {
            j++;
        }
    }
    mpz_set_si(result, meet_relaxed_on_words(L + n, M, M + n, n, M + 2 * n));
    memory_free(L);
}
