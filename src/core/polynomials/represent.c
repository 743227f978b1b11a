/* A short word is applied letter by letter. A long one is the product of its halves' matrices, and
 * a power is found by squaring, so that neither costs much more than its result. */
#include "core/polynomials/represent.h"

#include <math.h>

#include "core/support/threads.h"

typedef struct {
    const module *module;
    mpq_srcptr at;
    dyn_monitor *monitor;
} setting;

static matrix_entry *entry_at(const module_matrix *x, size_t row, size_t column) {
    return &x->entries[row * x->columns + column];
}

static bool is_zero(const module_matrix *x, const matrix_entry *e) {
    return x->at == NULL ? laurent_is_zero(&e->polynomial) : mpq_sgn(e->number) == 0;
}

static size_t limbs_of(const module_matrix *x, const matrix_entry *e) {
    return x->at == NULL ? mpz_size(e->polynomial.packed)
                         : mpz_size(mpq_numref(e->number)) + mpz_size(mpq_denref(e->number));
}

/* Column k is the basis vector first + k. With `first` past the rows, it is all 0. */
static dyn_status matrix_init(module_matrix *x, const setting *s, size_t columns, size_t first) {
    *x = (module_matrix){s->at};
    TRY(memory_room(s->module->dimension, columns * 2 * sizeof(matrix_entry)));
    *x = (module_matrix){s->at, s->module->dimension, columns,
                         memory_new(s->module->dimension * columns, sizeof(matrix_entry))};
    for (size_t k = 0; k < x->rows * columns; k++) {
        const bool is_one = k / columns == first + k % columns;
        if (s->at == NULL) {
            laurent_init(&x->entries[k].polynomial);
            if (is_one)
                laurent_set_one(&x->entries[k].polynomial);
        } else {
            mpq_init(x->entries[k].number);
            mpq_set_ui(x->entries[k].number, is_one, 1);
        }
    }
    return DYN_OK;
}

void module_matrix_clear(module_matrix *x) {
    for (size_t k = 0; k < x->rows * x->columns; k++) {
        if (x->at == NULL)
            laurent_clear(&x->entries[k].polynomial);
        else
            mpq_clear(x->entries[k].number);
    }
    memory_free(x->entries);
    *x = (module_matrix){0};
}

static dyn_status step_on_numbers(mpq_ptr target, mpq_srcptr source, mpq_srcptr at, int power) {
    mpq_t term;
    mpq_init(term);
    mpq_set(term, source);
    for (; power != 0; power -= power > 0 ? 1 : -1)
        (power > 0 ? mpq_mul : mpq_div)(term, term, at);
    if (target == source)
        mpq_neg(target, term);
    else
        mpq_add(target, target, term);
    mpq_clear(term);
    return mpz_sizeinbase(mpq_numref(target), 2) > MAX_BITS ||
                   mpz_sizeinbase(mpq_denref(target), 2) > MAX_BITS
               ? DYN_TOO_LARGE
               : DYN_OK;
}

static dyn_status apply_letter(const module_matrix *x, const setting *s, int32_t letter) {
    const size_t *first = &s->module->first_step[letter_generator(letter)];
    size_t work = 0;
    for (const row_step *step = s->module->steps + first[0]; step < s->module->steps + first[1];
         step++) {
        const bool scales = step->target == step->source;
        const int power = letter > 0 ? step->power : step->power - 1 - scales;
        for (size_t column = 0; column < x->columns; column++, work++) {
            matrix_entry *target = entry_at(x, step->target, column),
                         *source = entry_at(x, step->source, column);
            if (is_zero(x, source))
                continue;
            work += 4 + limbs_of(x, source) / 8;
            if (x->at != NULL)
                TRY(step_on_numbers(target->number, source->number, x->at, power));
            else
                TRY(scales ? laurent_scale(&target->polynomial, true, power)
                           : laurent_add(&target->polynomial, &source->polynomial, false, power));
        }
    }
    return monitor_step(s->monitor, work, PROGRESS_UNKNOWN);
}

static dyn_status apply_letters(const module_matrix *x, const setting *s, const int32_t *letters,
                                size_t count) {
    while (count > 0)
        TRY(apply_letter(x, s, letters[--count]));
    return DYN_OK;
}

static dyn_status add_product(const module_matrix *like, matrix_entry *sum, matrix_entry *x,
                              matrix_entry *y, matrix_entry *scratch) {
    if (like->at == NULL) {
        TRY(laurent_multiply(&scratch->polynomial, &x->polynomial, &y->polynomial));
        return laurent_add(&sum->polynomial, &scratch->polynomial, false, 0);
    }
    const size_t bits = (limbs_of(like, x) + limbs_of(like, y)) * GMP_NUMB_BITS;
    TRY(bits > 2 * (size_t)MAX_BITS ? DYN_TOO_LARGE : integers_room(1, bits));
    mpq_mul(scratch->number, x->number, y->number);
    return step_on_numbers(sum->number, scratch->number, like->at, 0);
}

static dyn_status fill_product(const module_matrix *product, const module_matrix *left,
                               const module_matrix *right, matrix_entry *scratch,
                               dyn_monitor *monitor) {
    for (size_t k = 0; k < left->rows * left->columns; k++) {
        for (size_t column = 0; column < right->columns && !is_zero(left, &left->entries[k]);
             column++) {
            matrix_entry *factor = entry_at(right, k % left->columns, column);
            matrix_entry *sum = entry_at(product, k / left->columns, column);
            if (!is_zero(right, factor))
                TRY(add_product(product, sum, &left->entries[k], factor, scratch));
            TRY(monitor_step(monitor, 1 + 2 * limbs_of(product, sum), PROGRESS_UNKNOWN));
        }
    }
    return DYN_OK;
}

/* x = left · x, where the two may be one matrix. */
static dyn_status multiply(module_matrix *x, const module_matrix *left, const setting *s) {
    module_matrix product, scratch = {0};
    dyn_status status = matrix_init(&product, s, x->columns, x->rows);
    if (status == DYN_OK)
        status = matrix_init(&scratch, s, 1, x->rows);
    if (status == DYN_OK)
        status = fill_product(&product, left, x, scratch.entries, s->monitor);
    module_matrix_clear(&scratch);
    module_matrix_clear(x);
    *x = product;
    return status;
}

/* Beyond this many letters, a product of matrices is cheaper. */
static size_t short_word(const module *m) {
    return 64 + 48 * m->dimension;
}

/* Each of these sets a matrix that must be cleared even after a failure. */
static dyn_status of_word(module_matrix *result, const setting *s, const dyn_braid *braid);

static dyn_status of_letters(module_matrix *result, const setting *s, const int32_t *letters,
                             size_t count) {
    if (count <= short_word(s->module)) {
        TRY(matrix_init(result, s, s->module->dimension, 0));
        return apply_letters(result, s, letters, count);
    }
    TRY(of_letters(result, s, letters + count / 2, count - count / 2));
    module_matrix left;
    dyn_status status = of_letters(&left, s, letters, count / 2);
    if (status == DYN_OK)
        status = multiply(result, &left, s);
    module_matrix_clear(&left);
    return status;
}

static double total_limbs(const module_matrix *x) {
    double limbs = 0;
    for (size_t k = 0; k < x->rows * x->columns; k++)
        limbs += (double)limbs_of(x, &x->entries[k]);
    return limbs;
}

/* A matrix that has doubled in size at several squarings running will go on doing so. */
static bool will_outgrow(double limbs, unsigned doublings, size_t squarings_left) {
    return doublings >= 4 && limbs > 1e4 && log2(limbs) + (double)squarings_left > 33;
}

static dyn_status of_power(module_matrix *result, const setting *s, const dyn_braid *power) {
    TRY(of_word(result, s, power->base));
    module_matrix base;
    dyn_status status = of_word(&base, s, power->base);
    unsigned doublings = 0;
    for (size_t bit = mpz_sizeinbase(power->exponent, 2) - 1; bit-- > 0 && status == DYN_OK;) {
        const double before = total_limbs(result);
        status = will_outgrow(before, doublings, bit) ? DYN_TOO_LARGE : multiply(result, result, s);
        doublings = total_limbs(result) > 1.8 * before ? doublings + 1 : 0;
        if (status == DYN_OK && mpz_tstbit(power->exponent, bit))
            status = multiply(result, &base, s);
    }
    module_matrix_clear(&base);
    return status;
}

static dyn_status of_word(module_matrix *result, const setting *s, const dyn_braid *braid) {
    *result = (module_matrix){0};
    if (braid->nesting == 0 || braid->length <= short_word(s->module)) {
        int32_t *letters = NULL;
        TRY(braid_expand(&letters, braid));
        const dyn_status status = of_letters(result, s, letters, braid->length);
        memory_free(letters);
        return status;
    }
    if (braid->kind == BRAID_POWER)
        return of_power(result, s, braid);
    TRY(of_word(result, s, braid->right));
    module_matrix left;
    dyn_status status = of_word(&left, s, braid->left);
    if (status == DYN_OK)
        status = multiply(result, &left, s);
    module_matrix_clear(&left);
    return status;
}

dyn_status represent(module_matrix *result, const module *m, const dyn_braid *braid, mpq_srcptr at,
                     dyn_monitor *monitor) {
    return of_word(result, &(setting){m, at, monitor}, braid);
}

/* A short word's trace is found one column at a time, which takes little memory and can be shared.
 */
typedef struct {
    const module *module;
    const int32_t *letters;
    size_t count;
    module_matrix diagonal;
} columns;

static dyn_status follow_columns(void *data, crew *c, dyn_monitor *monitor) {
    const columns *all = data;
    const setting s = {all->module, NULL, monitor};
    dyn_status status = DYN_OK;
    for (size_t k = 0; status == DYN_OK && take_task(c, &k);) {
        module_matrix column;
        status = matrix_init(&column, &s, 1, k);
        if (status == DYN_OK)
            status = apply_letters(&column, &s, all->letters, all->count);
        if (status == DYN_OK)
            laurent_set(&all->diagonal.entries[k].polynomial, &column.entries[k].polynomial);
        module_matrix_clear(&column);
    }
    return status;
}

static dyn_status find_diagonal(module_matrix *result, const setting *s, const dyn_braid *braid) {
    enum { NANOSECONDS_PER_STEP = 30 };
    const size_t size = s->module->dimension;
    TRY(matrix_init(result, s, 1, size));
    int32_t *letters = NULL;
    TRY(braid_expand(&letters, braid));
    const dyn_status status = share_tasks(
        follow_columns, &(columns){s->module, letters, braid->length, *result}, size,
        NANOSECONDS_PER_STEP * (double)size * (double)size * (double)braid->length, s->monitor);
    memory_free(letters);
    return status;
}

dyn_status add_trace(laurent *sum, const module *m, const dyn_braid *braid, dyn_monitor *monitor) {
    const setting s = {m, NULL, monitor};
    module_matrix x;
    dyn_status status =
        braid->length <= short_word(m) ? find_diagonal(&x, &s, braid) : of_word(&x, &s, braid);
    for (size_t k = 0; k < x.rows && status == DYN_OK; k++)
        status = laurent_add(sum, &entry_at(&x, k, k % x.columns)->polynomial, false, 0);
    module_matrix_clear(&x);
    return status;
}
