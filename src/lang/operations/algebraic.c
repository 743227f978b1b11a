/* A dilatation above 1 is an algebraic unit, so irrational, and its logarithm is transcendental.
 * Hence only two dilatations, or two entropies, can be equal. Any other tie ends with more digits.
 */
#include "lang/operations/algebraic.h"

#include "dynamics/dilatation.h"
#include "dynamics/flint.h"
#include "lang/operations/reals.h"

const dyn_braid *base_of(const dyn_braid *braid) {
    return braid->kind == BRAID_POWER ? braid->base : braid;
}

mpz_srcptr exponent_of(const dyn_braid *braid) {
    static const mp_limb_t limb = 1;
    static const mpz_t one = MPZ_ROINIT_N((mp_limb_t *)&limb, 1);
    return braid->kind == BRAID_POWER ? braid->exponent : one;
}

bool require_flint(interpreter *in, span where, const char *what) {
    const char *problem = flint_problem();
    return problem == NULL || fail(in, where, "%s needs FLINT, and %s", what, problem);
}

value *fail_undecided(interpreter *in, span where) {
    if (!require_flint(in, where, "deciding this"))
        return NULL;
    return fail(in, where, "undecided: no certificate for this braid was found within the budget");
}

bool decided(interpreter *in, span where, dyn_status status) {
    if (status == DYN_TOO_SLOW)
        return fail_undecided(in, where);
    return succeeded(in, where, status);
}

/* From bounds on λ·2^bits. */
static void from_bounds(interval_ptr x, const origin *o, mpz_srcptr low, mpz_srcptr high,
                        size_t bits) {
    interval_set_z(x, low, high);
    mpfr_div_2ui(&x->left, &x->left, bits, MPFR_RNDD);
    mpfr_div_2ui(&x->right, &x->right, bits, MPFR_RNDU);
    interval_rising(x, mpfr_log, x);
    interval_mul_z(x, x, exponent_of(o->braid));
    if (!o->is_entropy)
        interval_rising(x, mpfr_exp, x);
}

static void keep_rate(origin *o, const growth *rate) {
    growth *copy = memory_new(1, sizeof *copy), *none = NULL;
    growth_init_copy(copy, rate);
    if (atomic_compare_exchange_strong(&o->rate, &none, copy))
        return;
    growth_clear(copy);
    memory_free(copy);
}

/* Sets `x`, or leaves it NaN if there is no growth. The rate is kept if it turns up, and is always
 * found if `bits` is 0. */
static bool enclose(interpreter *in, span where, interval_ptr x, origin *o, size_t bits) {
    dilatation d = {0};
    if (o->rate != NULL)
        mpz_inits(d.low, d.high, NULL);
    else if (succeeded(in, where,
                       dilatation_init(&d, base_of(o->braid), o->n, bits, &in->monitor)) &&
             d.undecided)
        fail_undecided(in, where);
    if (in->flow == FLOW_NORMAL && d.has_rate)
        keep_rate(o, &d.rate);
    if (in->flow == FLOW_NORMAL && o->rate != NULL) {
        bits = (size_t)interval_precision(x);
        succeeded(in, where, growth_floor(d.low, o->rate, bits, &in->monitor));
        mpz_add_ui(d.high, d.low, 1);
    }
    if (in->flow == FLOW_NORMAL && mpz_sgn(d.high) > 0)
        from_bounds(x, o, d.low, d.high, bits);
    dilatation_clear(&d);
    return in->flow == FLOW_NORMAL;
}

void set_origin(value *x, const dyn_braid *braid, size_t n, bool is_entropy) {
    x->origin = memory_new(1, sizeof(origin));
    *x->origin = (origin){braid_retain(braid), n, is_entropy};
}

value *growth_value(interpreter *in, span where, const dyn_braid *braid, size_t n,
                    bool as_entropy) {
    interval_t x;
    const mpfr_prec_t bits = working_precision(in, NULL, NULL);
    interval_init2(x, bits + GROWTH_BITS);
    value *result = value_take_real(x);
    set_origin(result, braid, n, as_entropy);
    result->origin->is_checked = true;
    /* The exponential of a large entropy loses bits, but a real's range keeps them few. */
    const size_t lost = as_entropy ? 0 : min_size(mpz_sizeinbase(exponent_of(braid), 2), 40);
    if (enclose(in, where, result->real, result->origin,
                max_size((size_t)bits + lost, GROWTH_BITS)) &&
        mpfr_nan_p(&result->real->left)) {
        value_release(result);
        return value_long(!as_entropy);
    }
    if (in->flow == FLOW_NORMAL)
        real_in_range(in, where, result->real);
    return unless_failed(in, result);
}

static bool has_origin(const value *x) {
    return x->kind == KIND_REAL && x->origin != NULL;
}

bool is_known_exactly(const value *x) {
    return x->kind != KIND_REAL || x->origin != NULL ||
           mpfr_equal_p(&x->real->left, &x->real->right);
}

/* A saved one comes with only its digits, which are checked here. */
static bool check_origin(interpreter *in, span where, const value *x) {
    if (!has_origin(x) || x->origin->is_checked)
        return true;
    if (!require_flint(in, where, "comparing dilatations exactly"))
        return false;
    interval_t check;
    interval_init2(check, interval_precision(x->real) + GROWTH_BITS);
    if (enclose(in, where, check, x->origin, (size_t)interval_precision(check)) &&
        (mpfr_nan_p(&check->left) || interval_order(check, x->real) != 0))
        fail(in, where, "%s is not the %s of the braid that it was given with", brief(x).words,
             x->origin->is_entropy ? "entropy" : "dilatation");
    interval_clear(check);
    if (in->flow == FLOW_NORMAL)
        x->origin->is_checked = true;
    return in->flow == FLOW_NORMAL;
}

static bool find_rate(interpreter *in, span where, origin *o) {
    interval_t unused;
    interval_init2(unused, GROWTH_BITS);
    const bool found = o->rate != NULL || enclose(in, where, unused, o, 0);
    interval_clear(unused);
    return found;
}

/* Clear the result even after a failure. */
static bool refined_init(interpreter *in, span where, interval_ptr result, const value *x,
                         size_t bits) {
    interval_init(result, x, (mpfr_prec_t)bits);
    return in->flow == FLOW_NORMAL &&
           succeeded(in, where, bits > MAX_BITS ? DYN_TOO_LARGE : integers_room(20, bits)) &&
           (!has_origin(x) || enclose(in, where, result, x->origin, bits));
}

/* Leaves `sign` 0 if this many bits do not tell. */
static bool order_by_digits(interpreter *in, span where, const value *x, const value *y,
                            size_t bits, int *sign) {
    interval_t first, second;
    refined_init(in, where, first, x, bits);
    const bool sound = refined_init(in, where, second, y, bits);
    *sign = sound ? interval_order(first, second) : 0;
    interval_clear(first);
    interval_clear(second);
    return sound;
}

/* Each is the largest root of its minimal polynomial. Common factors of the exponents cancel. */
static bool have_one_polynomial(interpreter *in, span where, const origin *x, const origin *y) {
    mpz_t common, power;
    mpz_inits(common, power, NULL);
    mpz_gcd(common, exponent_of(x->braid), exponent_of(y->braid));
    polynomial minimal[2] = {{0}, {0}};
    for (size_t k = 0; k < 2 && in->flow == FLOW_NORMAL; k++) {
        const origin *o = k == 0 ? x : y;
        mpz_divexact(power, exponent_of(o->braid), common);
        succeeded(in, where, growth_power_polynomial(&minimal[k], o->rate, power, &in->monitor));
    }
    const bool equal = in->flow == FLOW_NORMAL && polynomials_equal(&minimal[0], &minimal[1]);
    polynomial_clear(&minimal[0]);
    polynomial_clear(&minimal[1]);
    mpz_clears(common, power, NULL);
    return equal;
}

static size_t bits_to_start(const interpreter *in, const value *x, const value *y) {
    size_t bits = (size_t)working_precision(in, x, y) + GROWTH_BITS;
    for (const value *const *v = (const value *[]){x, y, NULL}; *v != NULL; v++)
        bits += has_origin(*v) ? mpz_sizeinbase(exponent_of((*v)->origin->braid), 2) : 0;
    return bits;
}

bool exact_order(interpreter *in, span where, const value *x, const value *y, int *sign) {
    *sign = 0;
    const bool alike =
        has_origin(x) && has_origin(y) && x->origin->is_entropy == y->origin->is_entropy;
    bool equal = alike && x->origin->braid == y->origin->braid;
    if (alike && !equal && (x->origin->rate == NULL || y->origin->rate == NULL) &&
        !succeeded(in, where,
                   dyn_braid_equal(&equal, base_of(x->origin->braid), base_of(y->origin->braid),
                                   &in->monitor)))
        return false;
    if (equal && mpz_cmp(exponent_of(x->origin->braid), exponent_of(y->origin->braid)) == 0)
        return true;
    if (!check_origin(in, where, x) || !check_origin(in, where, y))
        return false;
    size_t bits = bits_to_start(in, x, y);
    /* The polynomial of a high power or a long braid is dear, so more digits come first there. */
    if (alike && (mpz_cmp(exponent_of(x->origin->braid), exponent_of(y->origin->braid)) != 0 ||
                  x->origin->rate == NULL || y->origin->rate == NULL))
        order_by_digits(in, where, x, y, bits, sign);
    if (alike && *sign == 0 && in->flow == FLOW_NORMAL && find_rate(in, where, x->origin) &&
        find_rate(in, where, y->origin) && have_one_polynomial(in, where, x->origin, y->origin))
        return true;
    while (*sign == 0 && in->flow == FLOW_NORMAL)
        order_by_digits(in, where, x, y, bits *= 2, sign);
    return in->flow == FLOW_NORMAL;
}

bool leading_bits(interpreter *in, span where, mpz_ptr mantissa, long *exponent, const value *x) {
    enum { LEADING_BITS = 56 };
    mpfr_t low, high;
    mpfr_inits2(LEADING_BITS, low, high, NULL);
    mpfr_set(low, &x->real->left, MPFR_RNDD);
    mpfr_set(high, &x->real->right, MPFR_RNDD);
    for (size_t bits = bits_to_start(in, x, NULL);
         !mpfr_equal_p(low, high) && in->flow == FLOW_NORMAL && check_origin(in, where, x);
         bits *= 2) {
        interval_t finer;
        refined_init(in, where, finer, x, bits);
        mpfr_set(low, &finer->left, MPFR_RNDD);
        mpfr_set(high, &finer->right, MPFR_RNDD);
        interval_clear(finer);
    }
    *exponent = mpfr_get_z_2exp(mantissa, low);
    mpfr_clears(low, high, NULL);
    return in->flow == FLOW_NORMAL;
}
