#include "core/links/lawrence_krammer.h"

#include "core/support/number.h"

/* The places in v(j, k), and those that the generator i swaps. */
typedef enum { J, K, I, AFTER_I } place;

/* How i stands to j and k. */
typedef enum { BEFORE_J, AT_J, BEFORE_K, AT_K, ON_BOTH, APART } standing;

/* Each adds sign · q^a · t^b · v(first, second) to the image. */
static const struct {
    bool is_inverse;
    standing when;
    place first, second;
    int sign, a, b;
} rules[] = {
    // clang-format off
    {false, APART, J, K, 1},
    {false, BEFORE_J, I, K, 1, 1}, {false, BEFORE_J, I, J, 1, 2}, {false, BEFORE_J, I, J, -1, 1},
    {false, BEFORE_J, J, K, 1}, {false, BEFORE_J, J, K, -1, 1},
    {false, AT_J, AFTER_I, K, 1},
    {false, BEFORE_K, J, I, 1, 1}, {false, BEFORE_K, J, K, 1}, {false, BEFORE_K, J, K, -1, 1},
    {false, BEFORE_K, I, K, -1, 2, 1}, {false, BEFORE_K, I, K, 1, 1, 1},
    {false, AT_K, J, AFTER_I, 1},
    {false, ON_BOTH, J, K, -1, 2, 1},
    {true, APART, J, K, 1},
    {true, BEFORE_J, I, K, 1},
    {true, AT_J, J, K, 1}, {true, AT_J, J, K, -1, -1}, {true, AT_J, AFTER_I, K, 1, -1},
    {true, AT_J, I, AFTER_I, 1, -1, -1}, {true, AT_J, I, AFTER_I, -1, -2, -1},
    {true, BEFORE_K, J, I, 1},
    {true, AT_K, J, AFTER_I, 1, -1}, {true, AT_K, J, K, 1}, {true, AT_K, J, K, -1, -1},
    {true, AT_K, I, AFTER_I, 1, -2}, {true, AT_K, I, AFTER_I, -1, -1},
    {true, ON_BOTH, J, K, -1, -2, -1},
    // clang-format on
};

typedef struct {
    entry_kind kind;
    size_t n, size;
    const dyn_polynomial *q, *t;
    exact_matrix *letters; /* each once it has been needed, and the inverses after the generators */
    dyn_monitor *monitor;
} representer;

static void representer_clear(representer *r) {
    for (size_t k = 0; k < 2 * r->n; k++)
        exact_matrix_clear(&r->letters[k]);
    memory_free(r->letters);
}

static standing standing_of(size_t i, size_t j, size_t k) {
    if (i == j)
        return i + 1 == k ? ON_BOTH : AT_J;
    return i + 1 == j ? BEFORE_J : i + 1 == k ? BEFORE_K : i == k ? AT_K : APART;
}

static dyn_status add_rule(dyn_polynomial **entry, const representer *r, size_t rule) {
    OWNED(dyn_polynomial) *term = polynomial_zero(), *before = HAND_OVER(*entry);
    laurent_set_term(&term->numerator, BIG(rules[rule].sign), 0);
    for (size_t k = 0; k < 2; k++) {
        const int power = k == 0 ? rules[rule].a : rules[rule].b;
        for (int times = 0; times < power || times < -power; times++) {
            OWNED(dyn_polynomial) *old = HAND_OVER(term);
            TRY((power > 0 ? polynomial_product
                           : polynomial_quotient)(&term, old, k == 0 ? r->q : r->t, r->monitor));
        }
    }
    *entry = before == NULL ? HAND_OVER(term) : NULL;
    return before == NULL ? DYN_OK : polynomial_sum(entry, before, term, false, r->monitor);
}

static size_t index_of(size_t n, size_t j, size_t k) {
    return (j - 1) * (2 * n - j) / 2 + k - j - 1;
}

static dyn_status make_letter(exact_matrix *result, const representer *r, int32_t letter) {
    const size_t i = letter_generator(letter);
    OWNED(dyn_list) *entries = NULL;
    TRY(results_new(&entries, r->size * r->size, WITH_POLYNOMIALS));
    for (size_t j = 1, column = 0; j < r->n; j++) {
        for (size_t k = j + 1; k <= r->n; k++, column++) {
            const size_t at[] = {[J] = j, [K] = k, [I] = i, [AFTER_I] = i + 1};
            for (size_t rule = 0; rule < COUNT_OF(rules); rule++) {
                if (rules[rule].is_inverse != (letter < 0) ||
                    rules[rule].when != standing_of(i, j, k))
                    continue;
                const size_t row = index_of(r->n, at[rules[rule].first], at[rules[rule].second]);
                TRY(add_rule(&entries->polynomials[row * r->size + column], r, rule));
            }
        }
    }
    return exact_matrix_init(result, r->kind, r->size, entries, r->monitor);
}

/* x becomes the word's matrix times x. */
static dyn_status apply(exact_matrix *x, const representer *r, const dyn_braid *word) {
    if (word->kind == BRAID_PRODUCT) {
        TRY(apply(x, r, word->right));
        return apply(x, r, word->left);
    }
    if (word->kind == BRAID_POWER) {
        OWNED(exact_matrix) power = exact_identity(r->kind, r->size);
        TRY(apply(&power, r, word->base));
        TRY(exact_matrix_raise(&power, word->exponent, r->monitor));
        return exact_matrix_multiply(x, &power, r->monitor);
    }
    for (size_t k = word->written; k-- > 0;) {
        const int32_t letter = word->letters[k];
        exact_matrix *own = &r->letters[letter_generator(letter) + (letter < 0 ? r->n : 0)];
        if (own->numerators.rows == 0)
            TRY(make_letter(own, r, letter));
        TRY(exact_matrix_multiply(x, own, r->monitor));
    }
    return DYN_OK;
}

dyn_status lawrence_krammer(exact_matrix *result, entry_kind kind, const dyn_braid *braid, size_t n,
                            const dyn_polynomial *q, const dyn_polynomial *t,
                            dyn_monitor *monitor) {
    TRY(n > UINT8_MAX ? DYN_NO_MEMORY : DYN_OK);
    const size_t size = n * (n - 1) / 2;
    TRY(need_matrix(kind, 3 * size, size));
    OWNED(representer) r = {kind,   n, size, q, t, memory_zeroed(2 * n, sizeof(exact_matrix)),
                            monitor};
    *result = exact_identity(kind, size);
    return apply(result, &r, braid);
}
