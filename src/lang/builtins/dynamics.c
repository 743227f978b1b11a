#include "core/braids/act.h"
#include "core/intersection/components.h"
#include "core/intersection/sensitivity.h"
#include "dynamics/classify.h"
#include "dynamics/dilatation.h"
#include "dynamics/flint.h"
#include "dynamics/periodic.h"
#include "dynamics/structure/matrices.h"
#include "lang/builtins/arguments.h"
#include "lang/operations/algebraic.h"
#include "lang/operations/reals.h"

static bool ready(const call *c, size_t *n) {
    return require_flint(c->in, c->where, c->builtin->name) && strands_argument(c, n);
}

/* Runs `answer` on the classification of the call's braid. */
static value *with_type(const call *c,
                        value *(*answer)(const call *, const classification *, size_t)) {
    size_t n = 0;
    if (!ready(c, &n))
        return NULL;
    classification found;
    value *result = NULL;
    if (call_succeeded(c, classify(&found, base_of(c->arguments[0]->braid), n, &c->in->monitor)))
        result =
            found.type == TYPE_UNDECIDED ? fail_undecided(c->in, c->where) : answer(c, &found, n);
    classification_clear(&found);
    return result;
}

static value *name_of_type(const call *c, const classification *found, size_t n) {
    (void)c;
    (void)n;
    return value_string(type_name(found->type));
}

static value *one_of_each_component(const call *c, const dyn_curve *curve) {
    found_curves components;
    call_succeeded(c, components_init(&components, curve, &c->in->monitor));
    dyn_curve *sum = curve_new(curve->n);
    for (size_t k = 0; k < components.count; k++)
        curve_add(sum, components.items[k].curve);
    found_curves_clear(&components);
    return unless_failed(c->in, value_take_curve(sum));
}

static value *fixed_curves(const call *c, const classification *found, size_t n) {
    if (found->type == TYPE_REDUCIBLE)
        return one_of_each_component(c, found->fixed);
    if (found->type == TYPE_PSEUDO_ANOSOV)
        return fail_call(c, "this braid is pseudo-Anosov on %zu strands, so it fixes no multicurve",
                         n);
    if (n < 3)
        return fail_call(
            c, "a disk with fewer than 3 punctures has no multicurves; give the number of strands");
    dyn_curve *fixed = NULL;
    if (!call_succeeded(c, curves_of_periodic(&fixed, c->arguments[0]->braid, n, &c->in->monitor)))
        return NULL;
    if (fixed == NULL)
        return fail_undecided(c->in, c->where);
    value *result =
        curve_is_empty(fixed)
            ? fail_call(c,
                        "this braid is periodic, and turns the disk so that no multicurve is fixed")
            : one_of_each_component(c, fixed);
    dyn_curve_free(fixed);
    return result;
}

static void init_about(interval_ptr x, mpz_srcptr centre, mpz_srcptr error, mpfr_prec_t precision) {
    mpz_t low, high;
    mpz_inits(low, high, NULL);
    mpz_sub(low, centre, error);
    mpz_add(high, centre, error);
    interval_init2(x, precision);
    interval_set_z(x, low, high);
    mpz_clears(low, high, NULL);
}

/* The real in (centre ± error) / denominator. */
static value *real_from(const call *c, mpz_srcptr centre, mpz_srcptr error,
                        interval_srcptr denominator) {
    interval_t x;
    init_about(x, centre, error, interval_precision(denominator));
    interval_div(x, x, denominator);
    return real_result(c->in, c->where, x);
}

/* Sets the coordinates of frame^-1 * F, up to a factor, and their errors. */
static dyn_status approximate_coordinates(mpz_ptr centres, mpz_ptr errors,
                                          const classification *found, size_t bits,
                                          dyn_monitor *monitor) {
    const eigenfoliation *f = &found->attracting;
    const size_t count = 2 * f->n - 4, degree = f->rate.minimal.degree;
    dyn_braid *back = NULL;
    TRY(braid_inverse(&back, found->frame));
    mpz_ptr powers = integers_new(degree + 1), sensitivity = powers + degree;
    dyn_status status =
        back->written > 0 ? action_sensitivity(sensitivity, back, f->n, monitor) : DYN_OK;
    bits += integers_bits(f->coordinates, count * degree) + 32 +
            (degree - 1) * growth_bits(&f->rate) + 2 * (mpz_sizeinbase(sensitivity, 2) - 1);
    if (status == DYN_OK)
        status = growth_powers(powers, &f->rate, bits, monitor);
    dyn_curve *centre = eigenfoliation_curve(f, powers);
    for (size_t k = 0; k < count; k++)
        approximation_error(&errors[k], f->coordinates + k * degree, degree);
    if (status == DYN_OK)
        status = act_in_place(centre, back, monitor);
    mpz_mul_2exp(sensitivity, sensitivity, integers_bits(errors, count));
    for (size_t k = 0; k < count; k++) {
        mpz_swap(&centres[k], curve_reduced(centre, k));
        if (back->written > 0)
            mpz_set(&errors[k], sensitivity);
    }
    dyn_curve_free(centre);
    integers_free(powers, degree + 1);
    dyn_braid_free(back);
    return status;
}

/* Scaled so that its largest coordinate is 1 or -1. */
static value *approximate_foliation(const call *c, const classification *found, size_t bits) {
    const size_t count = 2 * found->attracting.n - 4;
    mpz_ptr centres = integers_new(2 * count);
    mpz_ptr errors = centres + count;
    call_succeeded(c, approximate_coordinates(centres, errors, found, bits, &c->in->monitor));
    size_t largest = 0;
    for (size_t k = 0; k < count; k++)
        largest = mpz_cmpabs(&centres[k], &centres[largest]) > 0 ? k : largest;
    interval_t scale;
    init_about(scale, &centres[largest], &errors[largest], (mpfr_prec_t)bits);
    interval_abs(scale, scale);
    value *coordinates = list_new(count);
    for (size_t k = 0; k < count && c->in->flow == FLOW_NORMAL; k++) {
        value *coordinate = real_from(c, &centres[k], &errors[k], scale);
        if (coordinate != NULL)
            list_add(coordinates, coordinate);
    }
    value *result = c->in->flow == FLOW_NORMAL ? value_real_foliation(coordinates) : NULL;
    value_release(coordinates);
    interval_clear(scale);
    integers_free(centres, 2 * count);
    return result;
}

static bool is_pseudo_anosov(const call *c, const classification *found, size_t n,
                             const char *what) {
    return found->type == TYPE_PSEUDO_ANOSOV ||
           fail_call(c, "only a pseudo-Anosov braid has %s, and this one is %s on %zu strands",
                     what, type_name(found->type), n);
}

static value *prong_counts(const call *c, const classification *found, size_t n) {
    if (!is_pseudo_anosov(c, found, n, "prongs"))
        return NULL;
    const singularities s = singularities_of(found);
    value *at_punctures = list_new(n), *inside = list_new(0), *all = list_new(3);
    for (size_t k = 0; k < s.count; k++)
        if (k != n)
            list_add(k < n ? at_punctures : inside, value_size(s.prongs[k]));
    list_add(all, at_punctures);
    list_add(all, value_size(s.prongs[n]));
    list_add(all, inside);
    memory_free(s.prongs);
    return all;
}

/* Takes over the matrix. */
static value *matrix_result(const call *c, dyn_status status, linear_piece *matrix) {
    value *rows =
        was_decided(c, status) ? square_of_integers(c, matrix->entries, matrix->size) : NULL;
    linear_piece_clear(matrix);
    return rows;
}

static value *linear_action(const call *c, const classification *found, size_t n) {
    linear_piece matrix;
    return is_pseudo_anosov(c, found, n, "a Dynnikov matrix")
               ? matrix_result(
                     c, dynnikov_matrix(&matrix, c->arguments[0]->braid, found, &c->in->monitor),
                     &matrix)
               : NULL;
}

static value *track_map(const call *c, const classification *found, size_t n) {
    linear_piece matrix;
    return is_pseudo_anosov(c, found, n, "a transition matrix")
               ? matrix_result(c,
                               transition_matrix(&matrix, found,
                                                 exponent_of(c->arguments[0]->braid),
                                                 &c->in->monitor),
                               &matrix)
               : NULL;
}

/* With enough spare bits that b * F still has all its digits, unless b is a huge power. */
static value *attracting_foliation(const call *c, const classification *found, size_t n) {
    if (!is_pseudo_anosov(c, found, n, "an attracting foliation"))
        return NULL;
    mpz_t sensitivity;
    mpz_init(sensitivity);
    enum { LONG_WORD = 100000 };
    const dyn_braid *braid = c->arguments[0]->braid;
    const dyn_status status = action_sensitivity(
        sensitivity, braid->length > LONG_WORD ? base_of(c->arguments[0]->braid) : braid, n,
        &c->in->monitor);
    const size_t bits =
        (size_t)working_precision(c->in, NULL, NULL) + 2 * mpz_sizeinbase(sensitivity, 2);
    mpz_clear(sensitivity);
    return call_succeeded(c, status) ? approximate_foliation(c, found, bits) : NULL;
}

static value *run_classify(const call *c) {
    return with_type(c, name_of_type);
}

static value *run_reducing_curves(const call *c) {
    return with_type(c, fixed_curves);
}

static value *run_invariant_foliation(const call *c) {
    return with_type(c, attracting_foliation);
}

static value *run_prongs(const call *c) {
    return with_type(c, prong_counts);
}

static value *run_dynnikov_matrix(const call *c) {
    return with_type(c, linear_action);
}

static value *run_transition_matrix(const call *c) {
    return with_type(c, track_map);
}

static value *run_dilatation(const call *c) {
    size_t n = 0;
    return ready(c, &n) ? growth_value(c->in, c->where, c->arguments[0]->braid, n, false) : NULL;
}

static value *run_entropy(const call *c) {
    size_t n = 0;
    return ready(c, &n) ? growth_value(c->in, c->where, c->arguments[0]->braid, n, true) : NULL;
}

static value *polynomial_list(const call *c, const growth *rate) {
    polynomial p = {0};
    if (!call_succeeded(c, growth_power_polynomial(&p, rate, exponent_of(c->arguments[0]->braid),
                                                   &c->in->monitor)))
        return NULL;
    value *list = list_new(p.degree + 1);
    for (size_t j = p.degree + 1; j-- > 0;)
        list_add(list, value_integer(&p.coefficients[j]));
    polynomial_clear(&p);
    return list;
}

static value *run_dilatation_polynomial(const call *c) {
    size_t n = 0;
    if (!ready(c, &n))
        return NULL;
    dilatation d;
    value *result = NULL;
    if (call_succeeded(
            c, dilatation_init(&d, base_of(c->arguments[0]->braid), n, 0, &c->in->monitor)) &&
        d.undecided)
        fail_undecided(c->in, c->where);
    if (c->in->flow == FLOW_NORMAL)
        result =
            d.has_rate ? polynomial_list(c, &d.rate) : list_pair(value_long(1), value_long(-1));
    dilatation_clear(&d);
    return result;
}

// clang-format off
static const builtin table[] = {
    {"classify", run_classify, KIND_STRING, BRAID_AND_STRANDS,
     "The Nielsen-Thurston type on n strands: \"periodic\", \"reducible\" (and not periodic) or "
     "\"pseudo-Anosov\". The answer rests on a certificate that has been checked exactly.",
     "[classify(braid(1, -2)), classify(braid(1, -2), 4)]", "[\"pseudo-Anosov\", \"reducible\"]"},
    {"dilatation", run_dilatation, KIND_INTEGER | KIND_REAL, BRAID_AND_STRANDS,
     "The largest growth rate of any curve under b: exactly 1 if no curve grows exponentially, and "
     "otherwise a real. Dilatations compare exactly, with each other and with exact numbers.",
     "dilatation(braid(1, -2))", "2.61803398874989484820458683437"},
    {"entropy", run_entropy, KIND_INTEGER | KIND_REAL, BRAID_AND_STRANDS,
     "The natural logarithm of the dilatation: exactly 0, or a real.",
     "entropy(braid(1, -2))", "0.962423650119206894995517826849"},
    {"dilatation_polynomial", run_dilatation_polynomial, KIND_LIST, BRAID_AND_STRANDS,
     "The coefficients of the dilatation's minimal polynomial, highest degree first.",
     "dilatation_polynomial(braid(1, 2, -3))", "[1, -2, 0, -2, 1]"},
    {"invariant_foliation", run_invariant_foliation, KINDS_FOLIATION, BRAID_AND_STRANDS,
     "The attracting foliation F of a pseudo-Anosov braid: `b * F` is the dilatation times F. Its "
     "largest coordinate is 1 or -1.",
     "digits(6); invariant_foliation(braid(1, -2))", "foliation(-1.00000; 0.618034)"},
    {"reducing_curves", run_reducing_curves, KIND_CURVE, BRAID_AND_STRANDS,
     "A multicurve, not empty, that b fixes. It is an error if there is none.",
     "reducing_curves(braid(2, 1, -2))", "curve(1; 0)"},
    {"prongs", run_prongs, KIND_LIST, BRAID_AND_STRANDS,
     "The singularities of a pseudo-Anosov braid's foliations, by their numbers of prongs: "
     "`[[at each puncture], at the boundary, [at those inside the disk]]`.",
     "prongs(braid(1, 2, -3))", "[[1, 1, 1, 1], 1, [3]]", BUILTIN_REPLACEABLE},
    {"dynnikov_matrix", run_dynnikov_matrix, KIND_LIST, BRAID_AND_STRANDS,
     "An integer matrix, as rows, by which a pseudo-Anosov braid acts on `coords` at its attracting "
     "foliation.",
     "dynnikov_matrix(braid(1, -2))", "[[2, -1], [-1, 1]]", BUILTIN_REPLACEABLE},
    {"transition_matrix", run_transition_matrix, KIND_LIST, BRAID_AND_STRANDS,
     "For a train track that a pseudo-Anosov braid keeps, how often the image of branch k runs over "
     "branch j. Its largest eigenvalue is the dilatation.",
     "length(transition_matrix(braid(1, -2)))", "6", BUILTIN_REPLACEABLE},
    {NULL},
};
// clang-format on

const builtin_group dynamics_builtins = {"Dynamics", table};
