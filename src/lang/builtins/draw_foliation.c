/* The weights of a foliation's train track. */
#include "core/curves/arcs.h"
#include "draw/train_track.h"
#include "lang/builtins/drawing.h"
#include "lang/operations/reals.h"

/* The foliation is the curve over `scale`, give or take `doubt` in each weight of the curve. */
typedef struct {
    dyn_curve *curve;
    mpz_t scale, doubt, heaviest;
} scaled_foliation;

/* A weight is a sum of fewer than 8n coordinates. */
static void scale_reals(scaled_foliation *f, const value *coordinates) {
    enum { BITS = 200 };
    interval_t x;
    long largest = LONG_MIN;
    for (size_t k = 0; k < coordinates->count; k++) {
        interval_init(x, coordinates->items[k], BITS);
        if (!mpfr_zero_p(&x->right) && mpfr_get_exp(&x->right) > largest)
            largest = mpfr_get_exp(&x->right);
        interval_clear(x);
    }
    mpz_setbit(f->scale, largest == LONG_MIN || largest > BITS ? 0 : (mp_bitcnt_t)(BITS - largest));
    for (size_t k = 0; k < coordinates->count; k++) {
        interval_init(x, coordinates->items[k], BITS);
        interval_mul_z(x, x, f->scale);
        mpfr_get_z(curve_reduced(f->curve, k), &x->left, MPFR_RNDD);
        mpfr_get_z(f->heaviest, &x->right, MPFR_RNDU);
        mpz_sub(f->heaviest, f->heaviest, curve_reduced(f->curve, k));
        big_max(f->doubt, f->doubt, f->heaviest);
        interval_clear(x);
    }
    curve_extend(f->curve);
    mpz_mul_ui(f->doubt, f->doubt, 8 * f->curve->n);
}

/* A weight that may be 0 has no branch. One that is not exact gets the digits that are sure, up
 * to 3.
 */
static track_branch branch_of(const scaled_foliation *f, mpz_srcptr weight) {
    track_branch branch = {0};
    RATIONALS(size);
    mpz_abs(mpq_numref(size), weight);
    if (mpz_cmp(mpq_numref(size), f->doubt) > 0) {
        const size_t sure_bits = mpz_sizeinbase(weight, 2) - mpz_sizeinbase(f->doubt, 2);
        const int digits = mpz_sgn(f->doubt) == 0 || sure_bits > 14 ? 3 : 1;
        mpz_set(mpq_denref(size), f->heaviest);
        branch.share = mpq_get_d(size);
        mpz_set(mpq_denref(size), f->scale);
        mpq_canonicalize(size);
        mpfr_t rough;
        mpfr_init2(rough, 64);
        mpfr_set_q(rough, size, MPFR_RNDN);
        if (mpz_sgn(f->doubt) != 0 ||
            gmp_snprintf(branch.words, sizeof branch.words, "%Qd", size) > 6)
            mpfr_snprintf(branch.words, sizeof branch.words, "%#.*Rg", digits, rough);
        mpfr_clear(rough);
    }
    return branch;
}

static size_t draw_weights(destination *to, scaled_foliation *f, const arc_counts *arcs) {
    const size_t n = f->curve->n;
    mpz_set_ui(f->heaviest, 1);
    for (size_t k = 0; k <= n; k++)
        big_max(f->heaviest, f->heaviest, &arcs->beta[k]);
    OWNED_BLOCK track_station *stations = memory_new(n, sizeof *stations);
    for (size_t k = 0; k < n; k++)
        stations[k] =
            (track_station){branch_of(f, &arcs->above[k]), branch_of(f, &arcs->below[k]),
                            branch_of(f, &f->curve->b[k]), branch_of(f, &arcs->beta[k + 1]),
                            mpz_sgn(&f->curve->b[k]) > 0};
    const size_t columns = to->pen == NULL ? print_track(&to->picture, stations, n, to->screen) : 0;
    if (to->pen != NULL)
        draw_track(&to->picture, to->pen, stations, n, to->title.bytes);
    return columns;
}

size_t draw_foliation(destination *to, const call *c) {
    const value *x = c->arguments[0];
    if (!has_drawable_disk(c, punctures_of(x)))
        return 0;
    scaled_foliation f = {x->kind == KIND_FOLIATION ? curve_copy(x->foliation.numerator)
                                                    : curve_new(punctures_of(x))};
    mpz_inits(f.scale, f.doubt, f.heaviest, NULL);
    if (x->kind == KIND_FOLIATION)
        mpz_set(f.scale, x->foliation.denominator);
    else
        scale_reals(&f, x->coordinates);
    arc_counts arcs;
    size_t columns = 0;
    if (call_succeeded(c, arcs_init(&arcs, f.curve))) {
        columns = draw_weights(to, &f, &arcs);
        arc_counts_clear(&arcs);
    }
    mpz_clears(f.scale, f.doubt, f.heaviest, NULL);
    dyn_curve_free(f.curve);
    return columns;
}
