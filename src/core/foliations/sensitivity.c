#include "core/foliations/sensitivity.h"

#include "core/action/act.h"
#include "core/curves/elementary.h"
#include "core/flips/weights.h"

/* An edge weight moves by at most WEIGHT_FACTOR·n·ε, and a measure by at most MEASURE_FACTOR·n·ε
 * times the curve's total weight. */
enum { WEIGHT_FACTOR = 8, MEASURE_FACTOR = 9 * WEIGHT_FACTOR };

static dyn_status add_total_weight(mpz_ptr total, const dyn_curve *curve) {
    OWNED(integer_array) w = NULL;
    TRY(edge_weights(&w, curve));
    for (size_t e = 0; e < edge_count(curve->n); e++)
        mpz_add(total, total, &w[e]);
    return DYN_OK;
}

dyn_curve *probe_curve(size_t n, size_t which) {
    return which < 2 ? neighbour_pairs(n, which + 1) : elementary_curve(n, 2, n);
}

/* A curve's total weight is at most n times its crossings with the probes. */
double sensitivity_by_probes(size_t n) {
    return MEASURE_FACTOR * (double)n * (double)n;
}

/* Adds the error from one radius, against the other's centre. */
static dyn_status add_error(mpq_ptr error, mpq_srcptr radius, const foliation *other) {
    RATIONALS(term);
    TRY(add_total_weight(mpq_numref(term), other->numerator));
    mpz_mul_ui(mpq_numref(term), mpq_numref(term), MEASURE_FACTOR * other->numerator->n);
    mpq_set_den(term, other->denominator);
    mpq_canonicalize(term);
    mpq_mul(term, term, radius);
    mpq_add(error, error, term);
    return DYN_OK;
}

/* The first term is for what one radius adds to the other curve's total weight. */
dyn_status intersection_error(mpq_ptr result, foliation_ball x, foliation_ball y) {
    const size_t n = x.centre->numerator->n;
    mpq_set_ui(result, edge_count(n), 1);
    mpz_mul_ui(mpq_numref(result), mpq_numref(result), WEIGHT_FACTOR * n);
    mpz_mul_ui(mpq_numref(result), mpq_numref(result), MEASURE_FACTOR * n);
    mpq_mul(result, result, x.radius);
    mpq_mul(result, result, y.radius);
    TRY(add_error(result, x.radius, y.centre));
    return add_error(result, y.radius, x.centre);
}

dyn_status action_sensitivity(mpz_ptr result, const dyn_braid *braid, size_t n,
                              dyn_monitor *monitor) {
    OWNED(dyn_braid) *back = NULL;
    TRY(dyn_braid_inverse(&back, braid));
    mpz_set_ui(result, 24 * n);
    for (size_t k = 0; k < PROBES; k++) {
        OWNED(dyn_curve) *probe = probe_curve(n, k);
        TRY(act_in_place(probe, back, monitor));
        TRY(add_total_weight(result, probe));
    }
    mpz_mul_ui(result, result, 3 * MEASURE_FACTOR / 2 * n);
    return DYN_OK;
}
