#include "core/foliations/foliation.h"

dyn_status foliation_init(foliation *result, size_t n, const mpq_srcptr *coordinates) {
    INTEGERS(common);
    mpz_set_ui(common, 1);
    size_t numerator_bits = 0;
    for (size_t k = 0; k < 2 * n - 4; k++) {
        mpz_lcm(common, common, mpq_denref(coordinates[k]));
        numerator_bits = max_size(numerator_bits, mpz_sizeinbase(mpq_numref(coordinates[k]), 2));
        const size_t bits = numerator_bits + mpz_sizeinbase(common, 2);
        TRY(bits > MAX_BITS ? DYN_TOO_LARGE : need_memory(2 * n, bits / 8 + 2 * sizeof(mpz_t)));
    }
    result->numerator = curve_new(n);
    for (size_t k = 0; k < 2 * n - 4; k++) {
        mpz_ptr scaled = curve_reduced(result->numerator, k);
        mpz_divexact(scaled, common, mpq_denref(coordinates[k]));
        mpz_mul(scaled, scaled, mpq_numref(coordinates[k]));
    }
    curve_extend(result->numerator);
    mpz_init_set(result->denominator, common);
    return DYN_OK;
}

void foliation_clear(foliation *f) {
    if (f->numerator != NULL)
        mpz_clear(f->denominator);
    dyn_curve_free(f->numerator);
}

void foliation_coordinate(mpq_ptr result, const foliation *f, size_t index) {
    mpq_set_num(result, dyn_curve_coordinate(f->numerator, index));
    mpq_set_den(result, f->denominator);
    mpq_canonicalize(result);
}

/* A braid keeps the gcd of the coordinates, so the image is in lowest terms too. */
dyn_status foliation_act(foliation *result, const dyn_braid *braid, const foliation *f,
                         dyn_monitor *monitor) {
    TRY(dyn_act(&result->numerator, braid, f->numerator, monitor));
    mpz_init_set(result->denominator, f->denominator);
    return DYN_OK;
}

dyn_status foliation_intersection_number(mpq_ptr result, const foliation *first,
                                         const foliation *second, dyn_monitor *monitor) {
    TRY(dyn_intersection(mpq_numref(result), first->numerator, second->numerator, monitor));
    mpz_mul(mpq_denref(result), first->denominator, second->denominator);
    mpq_canonicalize(result);
    return DYN_OK;
}
