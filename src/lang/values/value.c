#include "lang/values/value.h"

const value nothing_value = {.kind = KIND_NOTHING};
const value truth_values[2] = {{.kind = KIND_BOOLEAN}, {.kind = KIND_BOOLEAN, .truth = true}};

void unit_release(unit *u) {
    if (--u->references > 0)
        return;
    node_free(u->tree);
    source_release(u->source);
    value_release(u->constants);
    memory_free(u);
}

static value *value_new(value_kind kind) {
    value *v = memory_new(1, sizeof *v);
    v->references = 1;
    v->kind = kind;
    return v;
}

value *value_retain(const value *v) {
    value *shared = (value *)v; /* only the count changes */
    if (shared->references > 0)
        shared->references++;
    return shared;
}

void value_release(value *v) {
    if (v == NULL || v->references == 0 || --v->references > 0)
        return;
    switch (v->kind) {
    case KIND_NOTHING:
    case KIND_BOOLEAN:
        break;
    case KIND_INTEGER:
        if (mpz_size(integer_of(v)) > 1)
            mpz_clear(mpq_numref(v->number));
        break;
    case KIND_FRACTION:
        mpq_clear(v->number);
        break;
    case KIND_REAL:
        mpfi_clear(v->real);
        memory_free(v->real);
        break;
    case KIND_REAL_FOLIATION:
        value_release(v->coordinates);
        break;
    case KIND_STRING:
        text_clear(&v->string);
        break;
    case KIND_LIST:
        for (size_t k = 0; k < v->count; k++)
            value_release(v->items[k]);
        memory_free(v->items);
        break;
    case KIND_CURVE:
        dyn_curve_free(v->curve);
        break;
    case KIND_FOLIATION:
        foliation_clear(&v->foliation);
        break;
    case KIND_BRAID:
        dyn_braid_free(v->braid);
        break;
    case KIND_FUNCTION:
        unit_release(v->function.unit);
        break;
    }
    memory_free(v);
}

static value *small_integer(mp_limb_t magnitude, int sign) {
    static const mp_limb_t one = 1;
    value *v = value_new(KIND_INTEGER);
    v->limb = magnitude;
    mpz_roinit_n(mpq_numref(v->number), &v->limb, sign);
    mpz_roinit_n(mpq_denref(v->number), &one, 1);
    return v;
}

value *value_long(long number) {
    return number < 0 ? small_integer(-(mp_limb_t)number, -1) : small_integer((mp_limb_t)number, 1);
}

value *value_size(size_t number) {
    return small_integer(number, 1);
}

value *value_integer(mpz_srcptr number) {
    value *v = small_integer(mpz_getlimbn(number, 0), mpz_sgn(number));
    if (mpz_size(number) > 1)
        mpz_init_set(mpq_numref(v->number), number);
    return v;
}

value *value_take_integer(mpz_ptr number) {
    value *v = small_integer(mpz_getlimbn(number, 0), mpz_sgn(number));
    if (mpz_size(number) > 1)
        *mpq_numref(v->number) = *number;
    else
        mpz_clear(number);
    return v;
}

value *value_take_rational(mpq_ptr number) {
    if (mpz_cmp_ui(mpq_denref(number), 1) == 0) {
        mpz_clear(mpq_denref(number));
        return value_take_integer(mpq_numref(number));
    }
    value *v = value_new(KIND_FRACTION);
    *v->number = *number;
    return v;
}

value *value_rational(mpq_srcptr number) {
    mpq_t copy;
    mpq_init(copy);
    mpq_set(copy, number);
    return value_take_rational(copy);
}

value *value_take_real(mpfi_ptr number) {
    value *v = value_new(KIND_REAL);
    v->real = memory_new(1, sizeof *number);
    *v->real = *number;
    return v;
}

value *value_real_foliation(const value *coordinates) {
    value *v = value_new(KIND_REAL_FOLIATION);
    v->coordinates = value_retain(coordinates);
    return v;
}

value *value_take_string(text *string) {
    value *v = value_new(KIND_STRING);
    text_add(string, "");
    v->string = *string;
    return v;
}

value *value_string(const char *utf8) {
    text string = {0};
    text_add(&string, utf8);
    return value_take_string(&string);
}

value *value_function(unit *u, const node *code) {
    value *v = value_new(KIND_FUNCTION);
    u->references++;
    v->function.unit = u;
    v->function.code = code;
    return v;
}

value *value_take_curve(dyn_curve *curve) {
    value *v = value_new(KIND_CURVE);
    v->curve = curve;
    return v;
}

value *value_take_foliation(foliation *f) {
    value *v = value_new(KIND_FOLIATION);
    v->foliation = *f;
    return v;
}

value *value_take_braid(dyn_braid *braid) {
    value *v = value_new(KIND_BRAID);
    v->braid = braid;
    return v;
}

value *negate(const value *number) {
    if (number->kind == KIND_REAL) {
        mpfi_t opposite;
        mpfi_init2(opposite, mpfi_get_prec(number->real));
        mpfi_neg(opposite, number->real);
        return value_take_real(opposite);
    }
    if (number->kind == KIND_INTEGER && mpz_sizeinbase(integer_of(number), 2) < 31)
        return value_long(-mpz_get_si(integer_of(number)));
    mpq_t result;
    mpq_init(result);
    mpq_neg(result, number->number);
    return value_take_rational(result);
}

value *list_new(size_t capacity) {
    value *list = value_new(KIND_LIST);
    list->items = memory_new(capacity, sizeof(value *));
    list->count = list->weight = 0;
    list->capacity = capacity;
    list->depth = 1;
    return list;
}

value *list_of_integers(mpz_srcptr integers, size_t count) {
    value *list = list_new(count);
    for (size_t k = 0; k < count; k++)
        list_add(list, value_integer(&integers[k]));
    return list;
}

static size_t weight_of(const value *item) {
    return item->kind == KIND_LIST ? item->weight + 1 : 1;
}

static void place(value *list, size_t index, value *item) {
    list->items[index] = item;
    list->weight += weight_of(item);
    if (item->kind == KIND_LIST)
        list->depth = max_size(list->depth, item->depth + 1);
}

void list_add(value *list, value *item) {
    list->items = memory_reserve(list->items, &list->capacity, list->count + 1, sizeof(value *));
    place(list, list->count++, item);
}

void list_replace(value *list, size_t index, value *item) {
    value *old = list->items[index];
    list->weight -= weight_of(old);
    place(list, index, item);
    value_release(old);
}

size_t punctures_of(const value *x) {
    if (x->kind == KIND_REAL_FOLIATION)
        return x->coordinates->count / 2 + 2;
    return x->kind == KIND_CURVE ? x->curve->n : x->foliation.numerator->n;
}

value *coordinate_of(const value *x, size_t index) {
    if (x->kind == KIND_CURVE)
        return value_integer(dyn_curve_coordinate(x->curve, index));
    if (x->kind == KIND_REAL_FOLIATION)
        return value_retain(x->coordinates->items[index]);
    mpq_t coordinate;
    mpq_init(coordinate);
    foliation_coordinate(coordinate, &x->foliation, index);
    return value_take_rational(coordinate);
}

void describe_kinds(text *out, unsigned kinds) {
    static const struct {
        unsigned kinds;
        const char *words;
    } phrases[] = {
        {KINDS_ANY, "a value"},          {KIND_NOTHING, "nothing"},
        {KIND_CURVE, "a multicurve"},    {KINDS_FOLIATION, "a foliation"},
        {KIND_FOLIATION, "a foliation"}, {KIND_REAL_FOLIATION, "a foliation"},
        {KIND_BRAID, "a braid"},         {KIND_BOOLEAN, "true or false"},
        {KINDS_NUMBER, "a number"},      {KINDS_EXACT, "an exact number"},
        {KIND_REAL, "a real"},           {KIND_INTEGER, "an integer"},
        {KIND_FRACTION, "a fraction"},   {KIND_STRING, "a string"},
        {KIND_LIST, "a list"},           {KIND_FUNCTION, "a function"},
    };
    const char *found[COUNT_OF(phrases)];
    size_t count = 0;
    for (size_t k = 0; k < COUNT_OF(phrases); k++) {
        if ((kinds & phrases[k].kinds) == phrases[k].kinds) {
            found[count++] = phrases[k].words;
            kinds &= ~phrases[k].kinds;
        }
    }
    for (size_t k = 0; k < count; k++)
        text_printf(out, "%s%s", list_separator(k, count, " or "), found[k]);
}
