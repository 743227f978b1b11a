/* Matrices of integers, rationals or Laurent polynomials. A vector is a matrix with one column. */
#ifndef CORE_ALGEBRA_MATRIX_H
#define CORE_ALGEBRA_MATRIX_H

#include "core/algebra/laurent.h"

typedef enum { OF_INTEGERS, OF_RATIONALS, OF_POLYNOMIALS } entry_kind;

typedef struct {
    entry_kind kind;
    size_t rows, columns;
    union { /* row by row; NULL in {0} */
        void *entries;
        mpz_ptr integers;
        mpq_ptr rationals;
        laurent *polynomials;
    };
} matrix;

/* All zeros. Ask need_matrix first if the input decides its size. */
matrix matrix_new(entry_kind kind, size_t rows, size_t columns);
dyn_status need_matrix(entry_kind kind, size_t rows, size_t columns);
void matrix_clear(matrix *x);

/* Gives what it holds to a new holder, and leaves it as {0}. */
static inline matrix matrix_take(matrix *x) {
    const matrix taken = *x;
    *x = (matrix){0};
    return taken;
}

/* Entry k counts row by row. Its size is in words, and is 0 just when it is 0. */
static inline size_t entry_size(const matrix *x, size_t k) {
    if (x->kind != OF_RATIONALS)
        return words_in(x->kind == OF_INTEGERS ? &x->integers[k] : x->polynomials[k].packed);
    mpq_srcptr entry = &x->rationals[k];
    return mpq_sgn(entry) == 0 ? 0 : words_in(mpq_numref(entry)) + words_in(mpq_denref(entry));
}

void set_entry_to_one(const matrix *x, size_t k);

/* Of the longest entry of a matrix of integers. */
static inline size_t matrix_bits(const matrix *x) {
    return integers_bits(x->integers, x->rows * x->columns);
}

/* x = left · x, where the two may be one matrix. */
dyn_status matrix_multiply(matrix *x, const matrix *left, dyn_monitor *monitor);

/* x = x^exponent, for a positive exponent. */
dyn_status matrix_raise(matrix *x, mpz_srcptr exponent, dyn_monitor *monitor);

#endif
