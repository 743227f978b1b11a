#include "lang/foliations.h"

#include "lang/operators.h"

size_t punctures_of(const value *x) {
    return x->kind == KIND_CURVE ? x->curve->n : x->foliation.numerator->n;
}

value *coordinates_of(const value *x) {
    const size_t count = 2 * punctures_of(x) - 4;
    value *list = list_new(count);
    for (size_t k = 0; k < count; k++) {
        if (x->kind == KIND_CURVE) {
            list_add(list, value_integer(dyn_curve_coordinate(x->curve, k)));
            continue;
        }
        mpq_t coordinate;
        mpq_init(coordinate);
        foliation_coordinate(coordinate, &x->foliation, k);
        list_add(list, value_take_rational(coordinate));
    }
    return list;
}

value *foliation_from(interpreter *in, span where, const value *coordinates) {
    mpq_srcptr *numbers = memory_new(coordinates->count, sizeof(mpq_srcptr));
    for (size_t k = 0; k < coordinates->count; k++)
        numbers[k] = coordinates->items[k]->number;
    foliation f;
    const dyn_status status = foliation_init(&f, coordinates->count / 2 + 2, numbers);
    memory_free(numbers);
    return succeeded(in, where, status) ? value_take_foliation(&f) : NULL;
}

value *foliation_scaled(interpreter *in, span where, const value *factor, const value *f) {
    if (mpq_sgn(factor->number) < 0)
        return fail(in, where, "a measure cannot be scaled by a negative number");
    value *coordinates = coordinates_of(f);
    for (size_t k = 0; k < coordinates->count && in->flow == FLOW_NORMAL && keep_going(in, where);
         k++) {
        value *scaled = arithmetic(in, where, OP_MULTIPLY, factor, coordinates->items[k]);
        if (scaled != NULL)
            list_replace(coordinates, k, scaled);
    }
    value *result = in->flow == FLOW_NORMAL ? foliation_from(in, where, coordinates) : NULL;
    value_release(coordinates);
    return result;
}

value *foliation_image(interpreter *in, span where, const dyn_braid *braid, const value *f) {
    foliation image;
    return succeeded(in, where, foliation_act(&image, braid, &f->foliation, &in->monitor))
               ? value_take_foliation(&image)
               : NULL;
}

value *foliation_intersection(interpreter *in, span where, const value *f, const value *x) {
    if (x->kind != KIND_CURVE)
        return fail(in, where, "one of the two must be a multicurve");
    mpq_t measure;
    mpq_init(measure);
    if (succeeded(in, where, foliation_measure(measure, &f->foliation, x->curve, &in->monitor)))
        return value_take_rational(measure);
    mpq_clear(measure);
    return NULL;
}
