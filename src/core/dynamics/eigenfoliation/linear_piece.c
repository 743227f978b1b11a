#include "core/dynamics/eigenfoliation/linear_piece.h"

#include "core/action/act.h"
#include "core/dynamics/eigenfoliation/krylov.h"
#include "core/support/tuning.h"
#include "core/words/random.h"

enum { NOISE_BITS = 64 };

static dyn_curve *noise_curve(size_t n) {
    return random_curve_of_bits(&(random_source){1}, n, NOISE_BITS);
}

/* Magnifying the curve and adding noise puts it far from every wall between pieces. */
static dyn_curve *generic_curve_near(const dyn_curve *near) {
    dyn_curve *curve = curve_copy(near);
    for (size_t k = 0; k < 2 * near->n; k++)
        mpz_mul_2exp(&curve->a[k], &curve->a[k], NOISE_BITS);
    OWNED(dyn_curve) *noise = noise_curve(near->n);
    curve_add(curve, noise);
    return curve;
}

typedef struct {
    dyn_curve **items;
    size_t count;
} image_list;

static void image_list_clear(image_list *images) {
    while (images->count > 0)
        dyn_curve_free(images->items[--images->count]);
    memory_free(images->items);
}

dyn_status find_linear_piece(matrix *piece, const dyn_braid *braid, const dyn_curve *near,
                             dyn_monitor *monitor) {
    const size_t size = 2 * near->n - 4;
    OWNED(image_list) list = {memory_new(size + 1, sizeof(dyn_curve *)), size + 1};
    dyn_curve **images = list.items;
    images[size] = generic_curve_near(near);
    for (size_t column = 0; column < size; column++) {
        dyn_curve *nudged = images[column] = curve_copy(images[size]);
        mpz_add_ui(curve_reduced(nudged, column), curve_reduced(nudged, column), 1);
        curve_extend(nudged);
    }
    TRY(act_on_each(images, size + 1, braid, monitor));
    *piece = matrix_new(OF_INTEGERS, size, size);
    for (size_t k = 0; k < size * size; k++)
        mpz_sub(&piece->integers[k], dyn_curve_coordinate(images[k % size], k / size),
                dyn_curve_coordinate(images[size], k / size));
    return DYN_OK;
}

dyn_status linear_piece_factors(factorisation *result, const matrix *piece, dyn_monitor *monitor) {
    if (!take_route(ROUTE_KRYLOV, piece->rows > LARGEST_MATRIX_FOR_FLINT))
        return factor(result, (factoring_job){.square = piece}, monitor);
    OWNED(monic) minimal = {0};
    TRY(guess_minimal_polynomial(&minimal, piece, monitor));
    return minimal.degree > 0 ? factor(result, (factoring_job){&minimal, 1}, monitor) : DYN_OK;
}

/* Replaces y by p(M)·y, by Horner's rule. Its partial sums, if `partial` is not NULL, are the
 * coefficients of (p(M) - p(λ)) / (M - λ) · y, which is an eigenvector when p(M)·y = 0. */
static dyn_status apply_polynomial(mpz_ptr y, mpz_ptr partial, const monic *p, const matrix *piece,
                                   dyn_monitor *monitor) {
    OWNED(matrix) sum = matrix_new(OF_INTEGERS, piece->rows, 1);
    integers_set(sum.integers, y, sum.rows);
    for (size_t j = p->degree; j-- > 0;) {
        for (size_t k = 0; partial != NULL && k < sum.rows; k++)
            mpz_set(&partial[k * p->degree + j], &sum.integers[k]);
        TRY(matrix_multiply(&sum, piece, monitor));
        for (size_t k = 0; k < sum.rows; k++)
            mpz_addmul(&sum.integers[k], &p->coefficients[j], &y[k]);
    }
    integers_set(y, sum.integers, sum.rows);
    return DYN_OK;
}

/* The other factors project a vector into the part that belongs to the chosen one. */
dyn_status find_eigenvector(bool *found, mpz_ptr result, const matrix *piece,
                            const factorisation *factors, size_t chosen, const dyn_curve *near,
                            dyn_monitor *monitor) {
    const size_t size = piece->rows;
    const power_of_factor *own = &factors->items[chosen], *end = factors->items + factors->count;
    size_t unseen = size;
    for (const power_of_factor *f = factors->items; f < end; f++)
        unseen -= f->multiplicity * f->factor.degree;
    /* For a simple root any vector will do, and a small one keeps the numbers short. */
    OWNED(dyn_curve) *start = own->multiplicity == 1 && unseen < own->factor.degree
                                  ? noise_curve(near->n)
                                  : curve_copy(near);
    OWNED(integer_array) y = integers_new(size);
    for (size_t k = 0; k < size; k++)
        mpz_swap(&y[k], curve_reduced(start, k));

    for (const power_of_factor *f = factors->items; f < end; f++)
        for (size_t times = 0; f != own && times < f->multiplicity; times++)
            TRY(apply_polynomial(y, NULL, &f->factor, piece, monitor));
    *found = false;
    for (size_t times = 0; times < own->multiplicity && !integers_are_zero(y, size); times++) {
        TRY(apply_polynomial(y, result, &own->factor, piece, monitor));
        *found = integers_are_zero(y, size);
    }
    return DYN_OK;
}
