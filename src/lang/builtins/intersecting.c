#include "lang/builtins/coordinates.h"
#include "lang/foliations.h"
#include "lang/operators.h"

static value *run_i(const call *c) {
    const value *x = c->arguments[0];
    const value *y = c->arguments[1];
    if (!same_disk(c->in, c->site->where, punctures_of(x), punctures_of(y)))
        return NULL;
    if (x->kind != KIND_CURVE)
        return foliation_intersection(c->in, c->site->where, x, y);
    if (y->kind != KIND_CURVE)
        return foliation_intersection(c->in, c->site->where, y, x);
    mpz_t count;
    mpz_init(count);
    return integer_result(c, dyn_intersection(count, x->curve, y->curve, &c->in->monitor), count);
}

static value *run_foliation(const call *c) {
    value *numbers = gather_coordinates(c, KINDS_NUMBER, false);
    value *result = numbers == NULL ? NULL : foliation_from(c->in, c->site->where, numbers);
    value_release(numbers);
    return result;
}

// clang-format off
static const builtin table[] = {
    {"i", run_i, {{"L", KIND_CURVE | KINDS_FOLIATION}, {"M", KIND_CURVE | KINDS_FOLIATION}},
     "The geometric intersection number: the fewest crossings that L and M can be drawn with. "
     "Against a foliation, it is the multicurve's measure.",
     "i(curve(1, -1; 0, 2), sigma(3)^2 * curve(2, 0; -1, 3))", "44"},
    {"foliation", run_foliation, {{"x", KINDS_NUMBER | KIND_LIST, REPEATED}},
     "The measured foliation with these reduced coordinates, which need not be integers. Braids "
     "act on it, and `k * F` scales its measure.",
     "i(curve(0; 1), foliation(1/2; 1/3))", "1",
     BUILTIN_SPLIT, "foliation(a1, ..., ak; b1, ..., bk)"},
    {NULL},
};
// clang-format on

const builtin_group intersecting_builtins = {"Intersecting", table};
