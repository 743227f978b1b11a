#include "core/action/linear_run.h"

#include "core/action/update_rule.h"

enum { MOST_COLUMNS = 2 * MOST_RUN_PUNCTURES - 2 };

typedef double two_doubles __attribute__((vector_size(16), aligned(8)));

/* The curve, scaled to about 1. A row's value is right to its product with the doubts. */
typedef struct {
    size_t pairs; /* of columns: the coordinates, then the 1, and one that is unused */
    two_doubles values[MOST_COLUMNS / 2], doubts[MOST_COLUMNS / 2];
    const matrix *near; /* for when those leave doubt */
    size_t error_bits;
    mpz_ptr total;
    bool is_unsure;
} judge;

/* A row of the matrix. Its entries are whole, and too short to be rounded. */
typedef struct {
    judge *judge;
    two_doubles entries[MOST_COLUMNS / 2];
} form_t;

#define EACH_PAIR(form) for (size_t k = 0, pairs = (form)->judge->pairs; k < pairs; k++)

static const form_t no_form;

static inline double constant_of(const form_t *x, const judge *j) {
    return x->entries[j->pairs - 1][0];
}

__attribute__((noinline)) static bool exceeds_closely(const form_t *x, const form_t *y) {
    judge *const j = x->judge;
    uint64_t size = 0;
    mpz_set_ui(j->total, 0);
    for (size_t k = 0; k < j->near->rows; k++) {
        const word_t gap = (word_t)(x->entries[k / 2][k % 2] - y->entries[k / 2][k % 2]);
        mpz_addmul(j->total, &j->near->integers[k], BIG(gap));
        size += word_size(gap);
    }
    j->is_unsure |= mpz_sizeinbase(j->total, 2) <= bits_in(size) + j->error_bits;
    return mpz_sgn(j->total) > 0;
}

static inline bool exceeds(const form_t *x, const form_t *y) {
    const judge *j = x->judge;
    const size_t last = j->pairs - 1;
    two_doubles value = {0, 0}, doubt = {0, 0};
    for (size_t k = 0; k < last; k++) {
        const two_doubles gap = x->entries[k] - y->entries[k];
        value += gap * j->values[k];
        doubt += (two_doubles){fabs(gap[0]), fabs(gap[1])} * j->doubts[k];
    }
    const double constant = constant_of(x, j) - constant_of(y, j), margin = doubt[0] + doubt[1];
    const double total = value[0] + value[1] + constant * j->values[last][0];
    if (margin == 0)
        return constant > 0;
    return fabs(total) > margin + fabs(constant) * j->doubts[last][0] ? total > 0
                                                                      : exceeds_closely(x, y);
}

// clang-format off
static inline void form_move(form_t *r, const form_t *x) { EACH_PAIR(r) r->entries[k] = x->entries[k]; }
static inline void form_add(form_t *r, const form_t *x, const form_t *y) { EACH_PAIR(r) r->entries[k] = x->entries[k] + y->entries[k]; }
static inline void form_sub(form_t *r, const form_t *x, const form_t *y) { EACH_PAIR(r) r->entries[k] = x->entries[k] - y->entries[k]; }
static inline void form_negate_if(form_t *x, bool wanted) { EACH_PAIR(x) x->entries[k] *= (double)(1 - 2 * wanted); }
static inline void form_max(form_t *r, const form_t *x, const form_t *y) { form_move(r, exceeds(x, y) ? x : y); }
static inline void form_min(form_t *r, const form_t *x, const form_t *y) { form_move(r, exceeds(x, y) ? y : x); }
static inline void form_add_plus(form_t *r, const form_t *x, const form_t *y) { form_add(r, x, exceeds(y, &no_form) ? y : &no_form); }
static inline void form_sub_plus(form_t *r, const form_t *x, const form_t *y) { form_sub(r, x, exceeds(y, &no_form) ? y : &no_form); }
// clang-format on

#define NUM(name) form_##name
#include "core/action/update_rule.inc"

#define form_set form_move
#define NUM(name) form_##name
#include "core/curves/extend.inc"

static void read_digits(judge *j) {
    const matrix *near = j->near;
    const size_t error_bits = j->error_bits;
    const long top = (long)max_size(matrix_bits(near), error_bits), least = -900;
    j->pairs = (near->rows + 1) / 2;
    for (size_t k = 0; k < near->rows; k++) {
        long exponent = 0;
        const double leading = mpz_get_d_2exp(&exponent, &near->integers[k]);
        const double value = exponent - top < least ? 0 : ldexp(leading, (int)(exponent - top));
        const long error = (long)error_bits - top;
        j->values[k / 2][k % 2] = value;
        /* That allows for the rounding of a sum of MOST_COLUMNS products. */
        j->doubts[k / 2][k % 2] =
            fabs(value) * 0x1p-46 + ldexp(4, (int)(error > least ? error : least));
    }
}

static inline double largest_entry(const form_t *x) {
    double most = 0;
    EACH_PAIR(x) {
        const double first = fabs(x->entries[k][0]), second = fabs(x->entries[k][1]);
        most = first > most ? first : most;
        most = second > most ? second : most;
    }
    return most;
}

/* The a's, the b's, and then scratch. */
typedef struct {
    size_t m;
    form_t *a, *b, *scratch;
} form_table;

static form_t *end_of(const form_table *t, size_t k) {
    return &(k < 2 ? t->a : t->b)[k % 2 * (t->m - 1)];
}

static form_t *row_of(const form_table *t, size_t k) {
    return k < t->m - 2 ? &t->a[1 + k] : &t->b[3 + k - t->m];
}

static void start_forms(const form_table *t, judge *j, const int64_t *offsets) {
    for (form_t *f = t->a; f < t->scratch + UPDATE_SCRATCH; f++) {
        f->judge = j;
        form_move(f, &no_form);
    }
    for (size_t k = 0; k < 2 * t->m - 4; k++)
        row_of(t, k)->entries[k / 2][k % 2] = 1;
    j->is_unsure = false;
    form_imply_ends(t->scratch, t->a, t->b, t->m);
    for (size_t k = 0; k < OFFSETS; k++) {
        form_move(end_of(t, k), k < 2 ? &no_form : &t->scratch[k - 2]);
        end_of(t, k)->entries[j->pairs - 1][0] += (double)offsets[k];
    }
}

/* False unless they are sure, and are still mere numbers. */
static bool read_offsets(int64_t *offsets, const form_table *t, const judge *j) {
    form_imply_ends(t->scratch, t->a, t->b, t->m);
    bool are_numbers = !j->is_unsure;
    for (size_t k = 0; k < OFFSETS && are_numbers; k++) {
        form_t *end = end_of(t, k);
        form_sub(end, end, k < 2 ? &no_form : &t->scratch[k - 2]);
        offsets[k] = (int64_t)constant_of(end, j);
        end->entries[j->pairs - 1][0] = 0;
        are_numbers = largest_entry(end) == 0 && word_size(offsets[k]) >> RUN_BITS == 0;
    }
    return are_numbers;
}

/* Gives how many it has applied, of which the last may be unsure. An entry is then below
 * 6·2^RUN_BITS, so the sums in imply_ends are exact too. */
__attribute__((flatten)) static size_t apply_to_forms(const form_table *t, const judge *j,
                                                      const run_of_letters *run, size_t most) {
    const double limit = (double)(INT64_C(1) << RUN_BITS);
    const int32_t shift = (int32_t)run->first;
    size_t done = 0;
    for (bool is_short = true; is_short && !j->is_unsure && done < most;) {
        const int32_t letter = run->letters[run->left - ++done];
        const size_t i = letter_generator(letter) - run->first;
        form_letter(t->a, t->b, letter > 0 ? letter - shift : letter + shift, t->scratch);
        is_short = (largest_entry(&t->a[i - 1]) < limit) & (largest_entry(&t->a[i]) < limit) &
                   (largest_entry(&t->b[i - 1]) < limit) & (largest_entry(&t->b[i]) < limit);
    }
    return done;
}

void take_linear_run(matrix *result, run_of_letters *run, const matrix *near, size_t error_bits) {
    const size_t m = run->punctures, size = near->rows;
    OWNED_BLOCK form_t *forms = memory_new(2 * m + UPDATE_SCRATCH, sizeof *forms);
    const form_table t = {m, forms, forms + m, forms + 2 * m};
    INTEGERS(total);
    judge j = {.near = near, error_bits, total};
    read_digits(&j);
    int64_t offsets[OFFSETS];
    size_t done = min_size(run->left, WORK_PER_POLL);
    for (; done > 0; done /= 2) {
        start_forms(&t, &j, run->offsets);
        done = apply_to_forms(&t, &j, run, done);
        if (read_offsets(offsets, &t, &j))
            break;
    }
    if (done == 0)
        return;
    run->left -= done;
    memcpy(run->offsets, offsets, sizeof offsets);
    *result = matrix_new(OF_INTEGERS, size, size);
    for (size_t row = 0; row + 1 < size; row++)
        for (size_t k = 0; k < size; k++)
            big_from_word(&result->integers[row * size + k],
                          (word_t)row_of(&t, row)->entries[k / 2][k % 2]);
    set_entry_to_one(result, size * size - 1);
}
