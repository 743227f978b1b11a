#include "dynamics/linear_piece.h"

#include "core/braids/act.h"
#include "core/braids/random.h"
#include "core/support/threads.h"
#include "dynamics/krylov.h"

enum { NOISE_BITS = 64, SMALL_MATRIX = 24 };

static dyn_curve *noise_curve(size_t n) {
    return random_curve_of_bits(&(random_source){1}, n, NOISE_BITS);
}

/* Magnifying the curve and adding noise puts it far from every wall between pieces. */
static dyn_curve *generic_curve_near(const dyn_curve *near) {
    dyn_curve *curve = curve_copy(near);
    for (size_t k = 0; k < 2 * near->n; k++)
        mpz_mul_2exp(&curve->a[k], &curve->a[k], NOISE_BITS);
    dyn_curve *noise = noise_curve(near->n);
    curve_add(curve, noise);
    dyn_curve_free(noise);
    return curve;
}

dyn_status linear_piece_init(linear_piece *piece, const dyn_braid *braid, const dyn_curve *near,
                             dyn_monitor *monitor) {
    const size_t size = 2 * near->n - 4;
    *piece = (linear_piece){size, integers_new(size * size)};
    dyn_curve **images = memory_new(size + 1, sizeof(dyn_curve *));
    images[size] = generic_curve_near(near);
    for (size_t column = 0; column < size; column++) {
        dyn_curve *nudged = images[column] = curve_copy(images[size]);
        mpz_add_ui(curve_reduced(nudged, column), curve_reduced(nudged, column), 1);
        curve_extend(nudged);
    }
    const dyn_status status = act_on_each(images, size + 1, braid, monitor);
    for (size_t column = 0; column <= size; column++) {
        for (size_t row = 0; row < size && column < size; row++)
            mpz_sub(&piece->entries[row * size + column], dyn_curve_coordinate(images[column], row),
                    dyn_curve_coordinate(images[size], row));
        dyn_curve_free(images[column]);
    }
    memory_free(images);
    return status;
}

void linear_piece_clear(linear_piece *piece) {
    integers_free(piece->entries, piece->size * piece->size);
}

dyn_status linear_piece_factors(factorisation *result, const linear_piece *piece,
                                dyn_monitor *monitor) {
    if (piece->size <= SMALL_MATRIX)
        return factor_characteristic_polynomial(result, piece->entries, piece->size, monitor);
    polynomial minimal;
    dyn_status status = guess_minimal_polynomial(&minimal, piece, monitor);
    if (status == DYN_OK && minimal.degree > 0)
        status = factor_polynomial(result, &minimal, monitor);
    polynomial_clear(&minimal);
    return status;
}

typedef struct {
    const linear_piece *piece;
    const dyn_curve *factor;
    dyn_curve *image;
} product;

static dyn_status multiply_rows(void *data, crew *c, dyn_monitor *monitor) {
    const product *p = data;
    const size_t size = p->piece->size;
    for (size_t row = 0; take_task(c, &row);) {
        mpz_srcptr entries = p->piece->entries + row * size;
        mpz_ptr sum = curve_reduced(p->image, row);
        for (size_t column = 0; column < size; column++)
            if (mpz_sgn(&entries[column]) != 0)
                mpz_addmul(sum, &entries[column], dyn_curve_coordinate(p->factor, column));
        TRY(monitor_step(monitor, size * big_cost(sum), PROGRESS_UNKNOWN));
    }
    return DYN_OK;
}

/* Replaces y by p(M)·y, by Horner's rule. Its partial sums, if `partial` is not NULL, are the
 * coefficients of (p(M) - p(λ)) / (M - λ) · y, which is an eigenvector when p(M)·y = 0. */
static dyn_status apply_polynomial(dyn_curve **y, mpz_ptr partial, const polynomial *p,
                                   const linear_piece *piece, dyn_monitor *monitor) {
    dyn_curve *sum = curve_copy(*y);
    dyn_status status = DYN_OK;
    for (size_t j = p->degree; j-- > 0 && status == DYN_OK;) {
        dyn_curve *next = curve_new(sum->n);
        const double each = 10 + (double)mpz_size(dyn_curve_coordinate(sum, 0));
        status = share_tasks(multiply_rows, &(product){piece, sum, next}, piece->size,
                             (double)(piece->size * piece->size) * each, monitor);
        for (size_t k = 0; k < piece->size; k++) {
            mpz_addmul(curve_reduced(next, k), &p->coefficients[j], dyn_curve_coordinate(*y, k));
            if (partial != NULL)
                mpz_swap(&partial[k * p->degree + j], curve_reduced(sum, k));
        }
        dyn_curve_free(sum);
        sum = next;
    }
    curve_extend(sum);
    dyn_curve_free(*y);
    *y = sum;
    return status;
}

/* The other factors project a vector into the part that belongs to the chosen one. */
dyn_status find_eigenvector(bool *found, mpz_ptr result, const linear_piece *piece,
                            const factorisation *factors, size_t chosen, const dyn_curve *near,
                            dyn_monitor *monitor) {
    /* For a simple root any vector will do, and a small one keeps the numbers short. */
    size_t unseen = piece->size;
    for (size_t k = 0; k < factors->count; k++)
        unseen -= factors->multiplicities[k] * factors->factors[k].degree;
    const bool is_simple =
        factors->multiplicities[chosen] == 1 && unseen < factors->factors[chosen].degree;
    dyn_curve *y = is_simple ? noise_curve(near->n) : curve_copy(near);
    dyn_status status = DYN_OK;
    for (size_t k = 0; k < factors->count; k++)
        for (size_t times = 0;
             k != chosen && times < factors->multiplicities[k] && status == DYN_OK; times++)
            status = apply_polynomial(&y, NULL, &factors->factors[k], piece, monitor);
    *found = false;
    for (size_t times = 0;
         times < factors->multiplicities[chosen] && !curve_is_empty(y) && status == DYN_OK;
         times++) {
        status = apply_polynomial(&y, result, &factors->factors[chosen], piece, monitor);
        *found = curve_is_empty(y);
    }
    dyn_curve_free(y);
    return status;
}
