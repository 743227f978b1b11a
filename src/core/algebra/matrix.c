#include "core/algebra/matrix.h"

#include "core/support/number.h"
#include "core/support/threads.h"
#include "core/support/tuning.h"

static size_t entry_bytes(entry_kind kind) {
    return kind == OF_INTEGERS    ? sizeof(mpz_t)
           : kind == OF_RATIONALS ? sizeof(mpq_t)
                                  : sizeof(laurent);
}

dyn_status need_matrix(entry_kind kind, size_t rows, size_t columns) {
    return need_memory(rows, 2 * columns * entry_bytes(kind));
}

matrix matrix_new(entry_kind kind, size_t rows, size_t columns) {
    const matrix x = {kind, rows, columns, {memory_new(rows * columns, entry_bytes(kind))}};
    for (size_t k = 0; k < rows * columns; k++) {
        if (kind == OF_INTEGERS)
            mpz_init(&x.integers[k]);
        else if (kind == OF_RATIONALS)
            mpq_init(&x.rationals[k]);
        else
            x.polynomials[k] = laurent_zero();
    }
    return x;
}

void matrix_clear(matrix *x) {
    for (size_t k = 0; k < x->rows * x->columns; k++) {
        if (x->kind == OF_INTEGERS)
            mpz_clear(&x->integers[k]);
        else if (x->kind == OF_RATIONALS)
            mpq_clear(&x->rationals[k]);
        else
            laurent_clear(&x->polynomials[k]);
    }
    memory_free(matrix_take(x).entries);
}

void set_entry_to_one(const matrix *x, size_t k) {
    if (x->kind == OF_INTEGERS)
        mpz_set_ui(&x->integers[k], 1);
    else if (x->kind == OF_RATIONALS)
        mpq_set_ui(&x->rationals[k], 1, 1);
    else
        laurent_set_term(&x->polynomials[k], BIG(1), 0);
}

typedef struct {
    const matrix *left, *right, *result;
} product;

/* Entry `sum` of the result gets the product of entries j and k. */
static dyn_status add_product(const product *p, size_t sum, size_t j, size_t k) {
    if (p->result->kind == OF_INTEGERS) {
        mpz_addmul(&p->result->integers[sum], &p->left->integers[j], &p->right->integers[k]);
        return DYN_OK;
    }
    if (p->result->kind == OF_POLYNOMIALS) {
        OWNED(laurent) term = laurent_zero();
        TRY(laurent_multiply(&term, &p->left->polynomials[j], &p->right->polynomials[k]));
        return laurent_add(&p->result->polynomials[sum], &term, false, 0);
    }
    const size_t bits = 64 * (entry_size(p->left, j) + entry_size(p->right, k));
    TRY(bits > 2 * (size_t)MAX_BITS ? DYN_TOO_LARGE : need_integers(1, bits));
    RATIONALS(term);
    mpq_mul(term, &p->left->rationals[j], &p->right->rationals[k]);
    mpq_add(&p->result->rationals[sum], &p->result->rationals[sum], term);
    return rational_bits(&p->result->rationals[sum]) > MAX_BITS ? DYN_TOO_LARGE : DYN_OK;
}

static dyn_status multiply_row(void *data, size_t row, dyn_monitor *monitor) {
    const product *p = data;
    const size_t inner = p->left->columns, columns = p->right->columns;
    for (size_t k = 0; k < inner; k++) {
        if (entry_size(p->left, row * inner + k) == 0)
            continue;
        for (size_t column = 0, sum = row * columns; column < columns; column++, sum++) {
            if (entry_size(p->right, k * columns + column) > 0)
                TRY(add_product(p, sum, row * inner + k, k * columns + column));
            TRY(monitor_step(monitor, 1 + 2 * entry_size(p->result, sum), PROGRESS_UNKNOWN));
        }
    }
    return DYN_OK;
}

dyn_status matrix_multiply(matrix *x, const matrix *left, dyn_monitor *monitor) {
    ASSERT(left->kind == x->kind && left->columns == x->rows);
    double time =
        0; /* threads are only for integers, since a polynomial is repacked as it is read */
    if (x->kind == OF_INTEGERS) {
        const size_t left_bits = matrix_bits(left), bits = matrix_bits(x);
        TRY(need_integers(left->rows * x->columns, left_bits + bits));
        time = (double)(left->rows * left->columns) * (double)x->columns *
               product_time(left_bits, bits);
    }
    TRY(need_matrix(x->kind, left->rows, x->columns));
    OWNED(matrix) result = matrix_new(x->kind, left->rows, x->columns);
    product p = {left, x, &result};
    for (size_t row = 0; x->kind != OF_INTEGERS && row < left->rows; row++)
        TRY(multiply_row(&p, row, monitor));
    if (x->kind == OF_INTEGERS)
        TRY(share_tasks(multiply_row, &p, left->rows, time, monitor));
    matrix_clear(x);
    *x = matrix_take(&result);
    return DYN_OK;
}

static double total_size(const matrix *x) {
    double words = 0;
    for (size_t k = 0; k < x->rows * x->columns; k++)
        words += (double)entry_size(x, k);
    return words;
}

dyn_status matrix_raise(matrix *x, mpz_srcptr exponent, dyn_monitor *monitor) {
    if (mpz_cmp_ui(exponent, 1) == 0)
        return DYN_OK;
    TRY(need_matrix(x->kind, x->rows, x->rows));
    OWNED(matrix) base = matrix_take(x);
    *x = matrix_new(base.kind, base.rows, base.rows);
    for (size_t k = 0; k < x->rows; k++)
        set_entry_to_one(x, k * (x->rows + 1));
    TRY(matrix_multiply(x, &base, monitor));
    unsigned doublings = 0;
    for (size_t bit = mpz_sizeinbase(exponent, 2) - 1; bit-- > 0;) {
        const double before = total_size(x);
        TRY(will_outgrow_memory(before, doublings, bit) ? DYN_TOO_LARGE
                                                        : matrix_multiply(x, x, monitor));
        doublings = total_size(x) > 1.8 * before ? doublings + 1 : 0;
        if (mpz_tstbit(exponent, bit))
            TRY(matrix_multiply(x, &base, monitor));
    }
    return DYN_OK;
}
