#include "dynamics/linear_piece.h"

#include "core/braids/act.h"
#include "core/braids/random.h"

enum { NOISE_BITS = 64 };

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
    dyn_curve *base = generic_curve_near(near);
    dyn_curve *image = curve_copy(base);
    dyn_status status = act_in_place(image, braid, monitor);
    for (size_t column = 0; column < size && status == DYN_OK; column++) {
        dyn_curve *nudged = curve_copy(base);
        mpz_add_ui(curve_reduced(nudged, column), curve_reduced(nudged, column), 1);
        curve_extend(nudged);
        status = act_in_place(nudged, braid, monitor);
        for (size_t row = 0; row < size; row++)
            mpz_sub(&piece->entries[row * size + column], dyn_curve_coordinate(nudged, row),
                    dyn_curve_coordinate(image, row));
        dyn_curve_free(nudged);
    }
    dyn_curve_free(image);
    dyn_curve_free(base);
    return status;
}

void linear_piece_clear(linear_piece *piece) {
    integers_free(piece->entries, piece->size * piece->size);
}

dyn_curve *linear_piece_image(const linear_piece *piece, const dyn_curve *curve) {
    dyn_curve *image = curve_new(curve->n);
    mpz_srcptr entry = piece->entries;
    for (size_t row = 0; row < piece->size; row++)
        for (size_t column = 0; column < piece->size; column++, entry++)
            if (mpz_sgn(entry) != 0)
                mpz_addmul(curve_reduced(image, row), entry, dyn_curve_coordinate(curve, column));
    curve_extend(image);
    return image;
}

/* Replaces y by p(M)·y, by Horner's rule. Its partial sums, if `partial` is not NULL, are the
 * coefficients of (p(M) - p(λ)) / (M - λ) · y, which is an eigenvector when p(M)·y = 0. */
static dyn_status apply_polynomial(dyn_curve **y, mpz_ptr partial, const polynomial *p,
                                   const linear_piece *piece, dyn_monitor *monitor) {
    dyn_curve *sum = curve_copy(*y);
    dyn_status status = DYN_OK;
    for (size_t j = p->degree; j-- > 0 && status == DYN_OK;) {
        dyn_curve *next = linear_piece_image(piece, sum);
        for (size_t k = 0; k < piece->size; k++) {
            mpz_addmul(curve_reduced(next, k), &p->coefficients[j], dyn_curve_coordinate(*y, k));
            if (partial != NULL)
                mpz_swap(&partial[k * p->degree + j], curve_reduced(sum, k));
        }
        dyn_curve_free(sum);
        sum = next;
        status = monitor_step(monitor, piece->size * piece->size, PROGRESS_UNKNOWN);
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
    dyn_curve *y = factors->multiplicities[chosen] > 1 ? curve_copy(near) : noise_curve(near->n);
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
