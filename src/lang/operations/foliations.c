/* A real foliation is handled as an exact one nearby, with a bound on the difference that makes. */
#include "lang/operations/foliations.h"

#include "core/intersection/sensitivity.h"
#include "lang/operations/operators.h"
#include "lang/operations/reals.h"
#include "lang/runtime/room.h"

value *coordinates_of(interpreter *in, span where, const value *x) {
    const size_t count = 2 * punctures_of(x) - 4;
    value *list = list_new(count);
    for (size_t k = 0; k < count && in->flow == FLOW_NORMAL && keep_going(in, where); k++)
        list_add(list, counted_as_work(in, coordinate_of(x, k)));
    return list;
}

static bool has_real(const value *list) {
    for (size_t k = 0; k < list->count; k++)
        if (list->items[k]->kind == KIND_REAL)
            return true;
    return false;
}

static dyn_status init_from_exact(foliation *f, const value *coordinates) {
    mpq_srcptr *numbers = memory_new(coordinates->count, sizeof(mpq_srcptr));
    for (size_t k = 0; k < coordinates->count; k++)
        numbers[k] = coordinates->items[k]->number;
    const dyn_status status = foliation_init(f, coordinates->count / 2 + 2, numbers);
    memory_free(numbers);
    return status;
}

value *foliation_from(interpreter *in, span where, const value *coordinates) {
    if (has_real(coordinates))
        return value_real_foliation(coordinates);
    foliation f;
    return succeeded(in, where, init_from_exact(&f, coordinates)) ? value_take_foliation(&f) : NULL;
}

static value *each_coordinate(interpreter *in, span where, const value *f, operation op,
                              const value *number) {
    value *old = coordinates_of(in, where, f);
    value *changed = list_new(old->count);
    for (size_t k = 0; k < old->count && in->flow == FLOW_NORMAL && keep_going(in, where); k++) {
        value *coordinate = arithmetic(in, where, op, old->items[k], number);
        if (coordinate != NULL)
            list_add(changed, coordinate);
    }
    value *result = in->flow == FLOW_NORMAL ? foliation_from(in, where, changed) : NULL;
    value_release(changed);
    value_release(old);
    return result;
}

value *foliation_scaled(interpreter *in, span where, const value *factor, const value *f) {
    return require_positive(in, where, factor, true, "the factor of a measure")
               ? each_coordinate(in, where, f, OP_MULTIPLY, factor)
               : NULL;
}

value *foliation_divided(interpreter *in, span where, const value *f, const value *divisor) {
    return require_positive(in, where, divisor, false, "the divisor of a measure")
               ? each_coordinate(in, where, f, OP_DIVIDE, divisor)
               : NULL;
}

/* Each true coordinate is within `radius` of the centre's. */
typedef struct {
    foliation centre;
    mpq_t radius;
    mpfr_prec_t precision;
} ball;

static value *midpoint(mpq_ptr largest_radius, const value *x) {
    if (x->kind != KIND_REAL)
        return value_retain(x);
    mpq_t middle, radius;
    mpq_inits(middle, radius, NULL);
    mpfr_get_q(middle, &x->real->left);
    mpfr_get_q(radius, &x->real->right);
    mpq_sub(radius, radius, middle);
    mpq_div_2exp(radius, radius, 1);
    mpq_add(middle, middle, radius);
    if (mpq_cmp(radius, largest_radius) > 0)
        mpq_swap(radius, largest_radius);
    mpq_clear(radius);
    return value_take_rational(middle);
}

/* Clear it only after success. */
static bool ball_init(ball *b, interpreter *in, span where, const value *x) {
    mpq_init(b->radius);
    b->precision = working_precision(in, NULL, NULL);
    value *centre = coordinates_of(in, where, x);
    for (size_t k = 0; k < centre->count && in->flow == FLOW_NORMAL && keep_going(in, where); k++) {
        const mpfr_prec_t precision = working_precision(in, centre->items[k], NULL);
        b->precision = precision > b->precision ? precision : b->precision;
        list_replace(centre, k, midpoint(b->radius, centre->items[k]));
    }
    const bool made =
        in->flow == FLOW_NORMAL && succeeded(in, where, init_from_exact(&b->centre, centre));
    value_release(centre);
    if (!made)
        mpq_clear(b->radius);
    return made;
}

static void ball_clear(ball *b) {
    foliation_clear(&b->centre);
    mpq_clear(b->radius);
}

static value *real_around(interpreter *in, span where, mpq_srcptr centre, mpq_srcptr error,
                          mpfr_prec_t precision, bool is_measure) {
    mpq_t low, high;
    mpq_inits(low, high, NULL);
    if (!is_measure || mpq_cmp(centre, error) > 0)
        mpq_sub(low, centre, error);
    mpq_add(high, centre, error);
    value *result = real_between(in, where, low, high, precision);
    mpq_clears(low, high, NULL);
    return result;
}

static value *image_of_ball(interpreter *in, span where, const dyn_braid *braid, const ball *b) {
    const size_t n = b->centre.numerator->n;
    foliation image;
    if (!succeeded(in, where, foliation_act(&image, braid, &b->centre, &in->monitor)))
        return NULL;
    mpq_t error, centre;
    mpq_inits(error, centre, NULL);
    succeeded(in, where, action_sensitivity(mpq_numref(error), braid, n, &in->monitor));
    mpq_mul(error, error, b->radius);
    value *coordinates = list_new(2 * n - 4);
    for (size_t k = 0; k < 2 * n - 4 && in->flow == FLOW_NORMAL && keep_going(in, where); k++) {
        foliation_coordinate(centre, &image, k);
        value *coordinate = real_around(in, where, centre, error, b->precision, false);
        if (coordinate != NULL)
            list_add(coordinates, coordinate);
    }
    value *result = in->flow == FLOW_NORMAL ? value_real_foliation(coordinates) : NULL;
    value_release(coordinates);
    mpq_clears(error, centre, NULL);
    foliation_clear(&image);
    return result;
}

value *foliation_image(interpreter *in, span where, const dyn_braid *braid, const value *f) {
    foliation image;
    if (f->kind == KIND_FOLIATION)
        return succeeded(in, where, foliation_act(&image, braid, &f->foliation, &in->monitor))
                   ? value_take_foliation(&image)
                   : NULL;
    ball b;
    if (!ball_init(&b, in, where, f))
        return NULL;
    value *result = image_of_ball(in, where, braid, &b);
    ball_clear(&b);
    return result;
}

/* Adds the error from `moving`'s radius, against the centre of `fixed`. */
static dyn_status add_error(mpq_ptr error, const ball *moving, const ball *fixed) {
    mpq_t term;
    mpq_init(term);
    const dyn_status status = measure_sensitivity(mpq_numref(term), fixed->centre.numerator);
    mpq_set_den(term, fixed->centre.denominator);
    mpq_canonicalize(term);
    mpq_mul(term, term, moving->radius);
    mpq_add(error, error, term);
    mpq_clear(term);
    return status;
}

static value *real_intersection(interpreter *in, span where, mpq_srcptr centre, const ball *x,
                                const ball *y) {
    mpq_t error;
    mpq_init(error);
    sensitivity_of_sensitivity(mpq_numref(error), x->centre.numerator->n);
    mpq_mul(error, error, x->radius);
    mpq_mul(error, error, y->radius);
    value *result = NULL;
    if (succeeded(in, where, add_error(error, x, y)) &&
        succeeded(in, where, add_error(error, y, x)))
        result = real_around(in, where, centre, error,
                             x->precision > y->precision ? x->precision : y->precision, true);
    mpq_clear(error);
    return result;
}

value *foliation_intersection(interpreter *in, span where, const value *x, const value *y) {
    ball first, second;
    if (!ball_init(&first, in, where, x))
        return NULL;
    value *result = NULL;
    if (ball_init(&second, in, where, y)) {
        mpq_t centre;
        mpq_init(centre);
        if (succeeded(
                in, where,
                foliation_intersection_number(centre, &first.centre, &second.centre, &in->monitor)))
            result = x->kind == KIND_REAL_FOLIATION || y->kind == KIND_REAL_FOLIATION
                         ? real_intersection(in, where, centre, &first, &second)
                         : value_rational(centre);
        mpq_clear(centre);
        ball_clear(&second);
    }
    ball_clear(&first);
    return result;
}
