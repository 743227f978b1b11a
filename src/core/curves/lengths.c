#include "core/curves/lengths.h"

static void add_size(mpz_ptr sum, mpz_srcptr x) {
    (mpz_sgn(x) < 0 ? mpz_sub : mpz_add)(sum, sum, x);
}

/* Each loop crosses it, and so does each strand that passes one puncture above and the next below.
 */
void axis_crossings(mpz_ptr result, const dyn_curve *curve) {
    INTEGERS(rise);
    mpz_abs(result, &curve->b[0]);
    for (size_t k = 1; k < curve->n; k++) {
        mpz_sub(rise, &curve->a[k], &curve->a[k - 1]);
        add_size(result, rise);
        add_size(result, &curve->b[k]);
    }
}

/* β_k is -2(b_0 + ... + b_{k-1}). */
void tight_length(mpz_ptr result, const dyn_curve *curve) {
    mpz_set_ui(result, 0);
    for (size_t k = 0; k < curve->n; k++)
        mpz_submul_ui(result, &curve->b[k], 2 * (curve->n - k));
}
