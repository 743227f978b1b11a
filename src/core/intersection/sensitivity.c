#include "core/intersection/sensitivity.h"

#include "core/braids/act.h"
#include "core/curves/elementary.h"
#include "core/flips/weights.h"

/* An edge weight moves by at most WEIGHT_FACTOR·n·ε, and a measure by at most MEASURE_FACTOR·n·ε
 * times the curve's total weight. */
enum { WEIGHT_FACTOR = 8, MEASURE_FACTOR = 9 * WEIGHT_FACTOR };

static dyn_status add_total_weight(mpz_ptr total, const dyn_curve *curve) {
    mpz_ptr w = NULL;
    TRY(edge_weights(&w, curve));
    for (size_t e = 0; e < edge_count(curve->n); e++)
        mpz_add(total, total, &w[e]);
    integers_free(w, edge_count(curve->n));
    return DYN_OK;
}

dyn_curve *probe_curve(size_t n, size_t which) {
    return which < 2 ? neighbour_pairs(n, which + 1) : elementary_curve(n, 2, n);
}

/* A curve's total weight is at most n times its crossings with the probes. */
double sensitivity_by_probes(size_t n) {
    return MEASURE_FACTOR * (double)n * (double)n;
}

dyn_status measure_sensitivity(mpz_ptr result, const dyn_curve *curve) {
    mpz_set_ui(result, 0);
    TRY(add_total_weight(result, curve));
    mpz_mul_ui(result, result, MEASURE_FACTOR * curve->n);
    return DYN_OK;
}

void sensitivity_of_sensitivity(mpz_ptr result, size_t n) {
    mpz_set_ui(result, edge_count(n));
    mpz_mul_ui(result, result, WEIGHT_FACTOR * n);
    mpz_mul_ui(result, result, MEASURE_FACTOR * n);
}

dyn_status action_sensitivity(mpz_ptr result, const dyn_braid *braid, size_t n,
                              dyn_monitor *monitor) {
    dyn_braid *back = NULL;
    TRY(braid_inverse(&back, braid));
    dyn_status status = DYN_OK;
    mpz_set_ui(result, 24 * n);
    for (size_t k = 0; k < PROBES && status == DYN_OK; k++) {
        dyn_curve *probe = probe_curve(n, k);
        status = act_in_place(probe, back, monitor);
        if (status == DYN_OK)
            status = add_total_weight(result, probe);
        dyn_curve_free(probe);
    }
    mpz_mul_ui(result, result, 3 * MEASURE_FACTOR / 2 * n);
    dyn_braid_free(back);
    return status;
}
