/* Equality and order of braids, by Dynnikov's and Dehornoy's method. Add a puncture at each end of
 * the disk, and take the nested round curves about punctures 1..2, 1..3, and so on. Only the
 * identity braid on the inner punctures fixes that multicurve, and the first a that another braid
 * makes nonzero is positive exactly when the braid is. */
#include "core/braids/word_problem.h"

#include "core/braids/act.h"
#include "core/braids/cancel.h"

dyn_status braid_fingerprint(dyn_curve **result, const dyn_braid *braid, dyn_monitor *monitor) {
    const size_t strands = braid_strands(braid);
    TRY(memory_room(strands, 16 * sizeof(mpz_t)));
    dyn_braid *shorter = NULL;
    TRY(braid_cancelled(&shorter, braid));
    dyn_braid *inner = NULL;
    const dyn_status shifted = braid_changed(&inner, shorter, (braid_change){.shift = 1});
    dyn_braid_free(shorter);
    TRY(shifted);
    dyn_curve *nested = curve_new(strands + 2);
    for (size_t k = 1; k <= strands; k++)
        mpz_set_ui(&nested->b[k], 1);
    curve_extend(nested);
    const dyn_status status = act_in_place(nested, inner, monitor);
    dyn_braid_free(inner);
    return curve_deliver(result, nested, status);
}

int fingerprint_sign(const dyn_curve *image) {
    int sign = 0;
    for (size_t k = 0; k < image->n && sign == 0; k++)
        sign = mpz_sgn(&image->a[k]);
    return sign;
}

dyn_status braid_compare(int *result, const dyn_braid *first, const dyn_braid *second,
                         dyn_monitor *monitor) {
    dyn_braid *inverse = NULL;
    TRY(braid_inverse(&inverse, second));
    dyn_braid *quotient = braid_retain(first);
    dyn_curve *image = NULL;
    dyn_status status = braid_then(&quotient, inverse);
    if (status == DYN_OK)
        status = braid_fingerprint(&image, quotient, monitor);
    *result = status == DYN_OK ? fingerprint_sign(image) : 0;
    dyn_curve_free(image);
    dyn_braid_free(quotient);
    dyn_braid_free(inverse);
    return status;
}

dyn_status dyn_braid_equal(bool *result, const dyn_braid *first, const dyn_braid *second,
                           dyn_monitor *monitor) {
    TRY(braid_room(first, 4));
    TRY(braid_room(second, 4));
    int order = !writhes_equal(first, second);
    if (order == 0)
        TRY(braid_compare(&order, first, second, OR_OWN_MONITOR(monitor)));
    *result = order == 0;
    return DYN_OK;
}
