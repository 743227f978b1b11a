/* A short word is applied letter by letter. A long one is the product of its halves' matrices, and
 * a power is found by squaring, so that neither costs much more than its result. */
#include "core/links/represent.h"

#include "core/algebra/polynomial.h"
#include "core/support/list.h"
#include "core/support/number.h"
#include "core/support/threads.h"
#include "core/support/tuning.h"

typedef struct {
    const module *module;
    mpq_srcptr at;
    dyn_monitor *monitor;
} setting;

static dyn_status step_on_numbers(mpq_ptr target, mpq_srcptr source, mpq_srcptr at, int power) {
    RATIONALS(term);
    mpq_set(term, source);
    for (; power != 0; power -= power > 0 ? 1 : -1)
        (power > 0 ? mpq_mul : mpq_div)(term, term, at);
    if (target == source)
        mpq_neg(target, term);
    else
        mpq_add(target, target, term);
    return rational_bits(target) > MAX_BITS ? DYN_TOO_LARGE : DYN_OK;
}

static dyn_status apply_letter(const matrix *x, const setting *s, int32_t letter) {
    const size_t *first = &s->module->first_step[letter_generator(letter)];
    size_t work = 0;
    for (size_t k = first[0]; k < first[1]; k++) {
        const row_step *step = &s->module->steps[k];
        const bool scales = step->target == step->source;
        const int power = letter > 0 ? step->power : step->power - 1 - scales;
        for (size_t column = 0; column < x->columns; column++, work++) {
            const size_t target = step->target * x->columns + column,
                         source = step->source * x->columns + column;
            if (entry_size(x, source) == 0)
                continue;
            work += 4 + entry_size(x, source) / 8;
            if (s->at != NULL)
                TRY(step_on_numbers(&x->rationals[target], &x->rationals[source], s->at, power));
            else
                TRY(scales ? laurent_scale(&x->polynomials[target], true, power)
                           : laurent_add(&x->polynomials[target], &x->polynomials[source], false,
                                         power));
        }
    }
    return monitor_step(s->monitor, work, PROGRESS_UNKNOWN);
}

/* Some columns of a word's matrix, from column `first` on. */
static dyn_status apply_letters(matrix *result, const setting *s, const int32_t *letters,
                                size_t count, size_t first, size_t columns) {
    const entry_kind kind = s->at == NULL ? OF_POLYNOMIALS : OF_RATIONALS;
    TRY(need_matrix(kind, s->module->dimension, columns));
    *result = matrix_new(kind, s->module->dimension, columns);
    for (size_t k = 0; k < columns; k++)
        set_entry_to_one(result, (first + k) * columns + k);
    while (count > 0)
        TRY(apply_letter(result, s, letters[--count]));
    return DYN_OK;
}

static bool is_short(const setting *s, size_t letters) {
    return letters < 2 || !take_route(ROUTE_MATRIX_PRODUCTS,
                                      letters > letters_worth_applying(s->module->dimension));
}

static dyn_status of_letters(matrix *result, const setting *s, const int32_t *letters,
                             size_t count) {
    if (is_short(s, count))
        return apply_letters(result, s, letters, count, 0, s->module->dimension);
    OWNED(matrix) left = {0};
    TRY(of_letters(result, s, letters + count / 2, count - count / 2));
    TRY(of_letters(&left, s, letters, count / 2));
    return matrix_multiply(result, &left, s->monitor);
}

static dyn_status of_word(matrix *result, const setting *s, const dyn_braid *braid) {
    if (braid->nesting == 0 || is_short(s, braid->length)) {
        OWNED_BLOCK int32_t *letters = NULL;
        TRY(braid_expand(&letters, braid));
        return of_letters(result, s, letters, braid->length);
    }
    if (braid->kind == BRAID_POWER) {
        TRY(of_word(result, s, braid->base));
        return matrix_raise(result, braid->exponent, s->monitor);
    }
    OWNED(matrix) left = {0};
    TRY(of_word(result, s, braid->right));
    TRY(of_word(&left, s, braid->left));
    return matrix_multiply(result, &left, s->monitor);
}

dyn_status burau_matrix(matrix *result, const dyn_braid *braid, size_t n, mpq_srcptr at,
                        dyn_monitor *monitor) {
    OWNED(module) m = burau_module(n);
    return of_word(result, &(setting){&m, at, monitor}, braid);
}

dyn_status dyn_burau(dyn_list **result, const dyn_braid *braid, size_t n, dyn_monitor *monitor) {
    TRY(check_strands(result, braid, n));
    monitor = OR_OWN_MONITOR(monitor);
    OWNED(matrix) x = {0};
    TRY(burau_matrix(&x, braid, n, NULL, monitor));
    OWNED(dyn_list) *entries = NULL;
    TRY(results_new(&entries, x.rows * x.rows, WITH_POLYNOMIALS));
    for (size_t k = 0; k < entries->count; k++) {
        TRY(monitor_step(monitor, 16 + entry_size(&x, k), PROGRESS_UNKNOWN));
        TRY(polynomial_taking_whole(&entries->polynomials[k], &x.polynomials[k]));
    }
    *result = HAND_OVER(entries);
    return DYN_OK;
}

/* A short word's trace is found one column at a time, which takes little memory and can be shared.
 */
typedef struct {
    const module *module;
    const int32_t *letters;
    size_t count;
    laurent *diagonal;
} columns;

static dyn_status follow_column(void *data, size_t k, dyn_monitor *monitor) {
    const columns *all = data;
    OWNED(matrix) column = {0};
    TRY(apply_letters(&column, &(setting){all->module, NULL, monitor}, all->letters, all->count, k,
                      1));
    laurent_set(&all->diagonal[k], &column.polynomials[k]);
    return DYN_OK;
}

static dyn_status find_diagonal(matrix *result, const setting *s, const dyn_braid *braid) {
    const size_t size = s->module->dimension;
    *result = matrix_new(OF_POLYNOMIALS, size, 1);
    OWNED_BLOCK int32_t *letters = NULL;
    TRY(braid_expand(&letters, braid));
    return share_tasks(
        follow_column, &(columns){s->module, letters, braid->length, result->polynomials}, size,
        TIME_PER_ROW_STEP * (double)size * (double)size * (double)braid->length, s->monitor);
}

dyn_status add_trace(laurent *sum, const module *m, const dyn_braid *braid, dyn_monitor *monitor) {
    const setting s = {m, NULL, monitor};
    OWNED(matrix) x = {0};
    TRY((take_route(ROUTE_TRACE_COLUMNS, braid->length <= letters_worth_applying(m->dimension))
             ? find_diagonal
             : of_word)(&x, &s, braid));
    for (size_t k = 0; k < x.rows; k++)
        TRY(laurent_add(sum, &x.polynomials[k * x.columns + k % x.columns], false, 0));
    return DYN_OK;
}
