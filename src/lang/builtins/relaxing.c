#include "core/curves/elementary.h"
#include "core/support/list.h"
#include "lang/builtins/arguments.h"

static value *run_relax(const call *c) {
    const dyn_curve *curve = c->arguments[0]->curve;
    dyn_braid *braid = NULL;
    return braid_result(c, dyn_relax(&braid, curve, &c->in->monitor), &braid, curve->n);
}

static value *run_is_relaxed(const call *c) {
    return value_boolean(curve_is_relaxed(c->arguments[0]->curve));
}

static value *run_elementary_parts(const call *c) {
    const dyn_curve *curve = c->arguments[0]->curve;
    if (!curve_is_relaxed(curve))
        return fail_argument(c, 0,
                             "this multicurve is not relaxed; use relax(L) * L, or components(L)");
    if (!call_succeeded(c, need_curves(curve, 10)))
        return NULL;
    OWNED(part_list) parts = parts_of_relaxed(curve);
    value *list = list_new(parts.count);
    for (size_t k = 0; k < parts.count; k++) {
        value *part = list_new(3);
        list_add(part, value_size(parts.items[k].i));
        list_add(part, value_size(parts.items[k].j));
        list_add(part, value_integer(parts.items[k].copies));
        list_add(list, part);
    }
    return list;
}

static value *run_components(const call *c) {
    OWNED(dyn_list) *found = NULL;
    if (!call_succeeded(c, dyn_components(&found, c->arguments[0]->curve, &c->in->monitor)))
        return NULL;
    value *list = list_new(found->count);
    for (size_t k = 0; k < found->count; k++)
        list_add(list, list_pair(value_take_curve(HAND_OVER(found->curves[k])),
                                 value_integer(&found->integers[k])));
    return list;
}

static value *run_num_components(const call *c) {
    mpz_t count;
    mpz_init(count);
    return integer_result(c, dyn_count_components(count, c->arguments[0]->curve, &c->in->monitor),
                          count);
}

// clang-format off
static const builtin table[] = {
    {"relax", run_relax, KIND_BRAID, {{"L", KIND_CURVE}},
     "Cumplido's braid b: the least positive braid for which `b * L` is relaxed. Long twists in it "
     "are kept as powers.",
     "relax(curve(1, -1; 0, 2))", "braid(3, 3, 2, 1, 1, 2, 3, 1)"},
    {"is_relaxed", run_is_relaxed, KIND_BOOLEAN, {{"L", KIND_CURVE}},
     "Whether every component is round, which is when every a is 0.",
     "is_relaxed(curve(0, 0; -1, 1))", "true"},
    {"elementary_parts", run_elementary_parts, KIND_LIST, {{"L", KIND_CURVE}},
     "The round curves of a relaxed multicurve, as a sorted list of `[i, j, copies]`.",
     "elementary_parts(curve(0, 0; 2, -1))", "[[1, 2, 2], [3, 4, 1]]"},
    {"components", run_components, KIND_LIST, {{"L", KIND_CURVE}},
     "The distinct components, as a list of `[curve, copies]`, in no promised order.",
     "components(curve(1, -2; 3, 4))", "[[curve(0, -1; 0, 2), 1], [curve(1, -1; 3, 2), 1]]"},
    {"num_components", run_num_components, KIND_INTEGER, {{"L", KIND_CURVE}},
     "The number of components, counting parallel copies.",
     "num_components(curve(1, -2; 3, 4))", "2"},
    {NULL},
};
// clang-format on

const builtin_group relaxing_builtins = {"Relaxing", table};
