/* Twists, and what can be read off a braid. */
#include "core/braids/normal_form.h"
#include "core/braids/permutation.h"
#include "core/braids/relax.h"
#include "core/braids/shorten.h"
#include "core/braids/sub_braid.h"
#include "core/braids/twist.h"
#include "lang/builtins/arguments.h"
#include "lang/operations/foliations.h"
#include "lang/operations/lists.h"

static value *twist_about(const call *c, bool half) {
    dyn_braid *frame = NULL;
    part_list parts;
    if (!call_succeeded(c, relax_to_parts(&frame, &parts, c->arguments[0]->curve, &c->in->monitor)))
        return NULL;
    for (size_t k = 0; half && k < parts.count && c->in->flow == FLOW_NORMAL; k++) {
        const size_t inside = parts.items[k].j - parts.items[k].i + 1;
        if (inside != 2)
            fail_argument(c, 0,
                          "a half twist needs each component to enclose exactly two punctures, but "
                          "one encloses %zu",
                          inside);
    }
    dyn_braid *round = NULL;
    dyn_braid *twist = NULL;
    value *result = NULL;
    if (c->in->flow == FLOW_NORMAL &&
        call_succeeded(c, half ? round_steps(&round, &parts) : round_twists(&round, &parts)))
        result = braid_result(c, braid_pulled_back(&twist, round, frame), &twist);
    dyn_braid_free(round);
    dyn_braid_free(frame);
    parts_clear(&parts);
    return result;
}

static value *run_twist(const call *c) {
    return twist_about(c, false);
}

static value *run_half_twist(const call *c) {
    return twist_about(c, true);
}

static value *run_strands(const call *c) {
    return value_size(braid_strands(c->arguments[0]->braid));
}

static value *run_writhe(const call *c) {
    mpz_t writhe;
    mpz_init(writhe);
    braid_writhe(writhe, c->arguments[0]->braid);
    return value_take_integer(writhe);
}

static value *run_permutation(const call *c) {
    size_t n = 0;
    if (!strands_argument(c, &n))
        return NULL;
    uint32_t *ends = braid_ends(c->arguments[0]->braid, n);
    value *list = list_new(n);
    for (size_t k = 0; k < n; k++)
        list_add(list, value_size(ends[k] + 1));
    memory_free(ends);
    return list;
}

static value *run_mirror(const call *c) {
    const value *x = c->arguments[0];
    if (x->kind == KIND_BRAID) {
        dyn_braid *braid = NULL;
        return braid_result(c, braid_changed(&braid, x->braid, (braid_change){.mirror = true}),
                            &braid);
    }
    if (x->kind == KIND_CURVE) {
        if (!call_succeeded(c, curve_room(x->curve, 2)))
            return NULL;
        dyn_curve *curve = curve_copy(x->curve);
        for (size_t k = 0; k < curve->n; k++)
            mpz_neg(&curve->a[k], &curve->a[k]);
        return value_take_curve(curve);
    }
    value *coordinates = coordinates_of(c->in, c->where, x);
    for (size_t k = 0; k < coordinates->count / 2; k++)
        list_replace(coordinates, k, negate(coordinates->items[k]));
    value *result =
        c->in->flow == FLOW_NORMAL ? foliation_from(c->in, c->where, coordinates) : NULL;
    value_release(coordinates);
    return result;
}

static value *run_normal_form(const call *c) {
    size_t n = 0;
    if (!strands_argument(c, &n))
        return NULL;
    normal_form form;
    value *factors = list_new(0);
    if (call_succeeded(c, normal_form_init(&form, c->arguments[0]->braid, n, &c->in->monitor)))
        list_length_allowed(c->in, c->where, form.count);
    for (size_t k = 0; k < form.count && c->in->flow == FLOW_NORMAL && keep_going(c->in, c->where);
         k++) {
        dyn_braid *factor = NULL;
        if (call_succeeded(c, normal_form_factor(&factor, &form, k)))
            list_add(factors, value_take_braid(factor));
    }
    value *pair = list_new(2);
    list_add(pair, value_integer(form.deltas));
    list_add(pair, factors);
    normal_form_clear(&form);
    return unless_failed(c->in, pair);
}

static value *run_shorten(const call *c) {
    dyn_braid *braid = NULL;
    return braid_result(c, braid_shortened(&braid, c->arguments[0]->braid, &c->in->monitor),
                        &braid);
}

static value *run_subbraid(const call *c) {
    if (!check_items(c, 1, KIND_INTEGER))
        return NULL;
    const value *chosen = c->arguments[1];
    size_t n = braid_strands(c->arguments[0]->braid);
    for (size_t k = 0; k < chosen->count; k++) {
        mpz_srcptr puncture = integer_of(chosen->items[k]);
        if (mpz_sgn(puncture) <= 0 || mpz_cmp_ui(puncture, MAX_PUNCTURES) > 0)
            return fail_argument(c, 1, "punctures count from 1 to at most %d, but item %zu is %s",
                                 MAX_PUNCTURES, k + 1, brief_integer(puncture).words);
        n = max_size(n, mpz_get_ui(puncture));
    }
    uint32_t *marked = memory_zeroed(n, sizeof *marked);
    for (size_t k = 0; k < chosen->count && c->in->flow == FLOW_NORMAL; k++) {
        const size_t puncture = mpz_get_ui(integer_of(chosen->items[k]));
        if (marked[puncture - 1])
            fail_argument(c, 1, "puncture %zu is in this list twice", puncture);
        marked[puncture - 1] = 1;
    }
    dyn_braid *braid = braid_identity();
    if (c->in->flow == FLOW_NORMAL)
        call_succeeded(c,
                       follow_strands(&braid, c->arguments[0]->braid, marked, n, &c->in->monitor));
    memory_free(marked);
    return unless_failed(c->in, value_take_braid(braid));
}

static value *run_tensor(const call *c) {
    const dyn_braid *left = c->arguments[0]->braid, *right = c->arguments[1]->braid;
    size_t n = braid_strands(left);
    if (c->count == 3 &&
        !size_argument(c, 2, "for the first braid, the number of strands", n, MAX_PUNCTURES, &n))
        return NULL;
    if (n + braid_strands(right) > MAX_PUNCTURES)
        return fail_call(c, "together these have %zu strands, and the limit is %d",
                         n + braid_strands(right), MAX_PUNCTURES);
    dyn_braid *both = NULL;
    if (!call_succeeded(c, braid_changed(&both, right, (braid_change){.shift = (int32_t)n})))
        return NULL;
    call_succeeded(c, braid_then(&both, left));
    return unless_failed(c->in, value_take_braid(both));
}

// clang-format off
static const builtin table[] = {
    {"twist", run_twist, KIND_BRAID, {{"C", KIND_CURVE}},
     "The counter-clockwise Dehn twist about a multicurve: once about each copy of each component.",
     "twist(elementary(4, 1, 2)) == sigma(1)^2", "true"},
    {"half_twist", run_half_twist, KIND_BRAID, {{"C", KIND_CURVE}},
     "The half twist about a multicurve, each of whose components encloses exactly two punctures.",
     "half_twist(curve(-1; 0)) == braid(1, 2, -1)", "true"},
    {"strands", run_strands, KIND_INTEGER, {{"b", KIND_BRAID}},
     "The highest generator written in b, plus one. This is the default wherever a function takes "
     "the number of strands n.",
     "strands(braid(1, -3))", "4"},
    {"writhe", run_writhe, KIND_INTEGER, {{"b", KIND_BRAID}},
     "The number of positive letters, less the number of negative ones.",
     "writhe(braid(1, -2, 1)^(10^20))", "100000000000000000000"},
    {"permutation", run_permutation, KIND_LIST, {{"b", KIND_BRAID}, {"n", KIND_INTEGER, OPTIONAL}},
     "The list whose entry k is where puncture k ends.",
     "permutation(braid(1, 2), 4)", "[2, 3, 1, 4]"},
    {"mirror", run_mirror, 0, {{"x", KIND_BRAID | KIND_CURVE | KINDS_FOLIATION}},
     "The reflection in the diameter. It negates the a's of a multicurve or a foliation, and "
     "inverts each letter of a braid.",
     "[mirror(curve(1, -1; 0, 2)), mirror(braid(1, -2))]", "[curve(-1, 1; 0, 2), braid(-1, 2)]"},
    {"normal_form", run_normal_form, KIND_LIST, {{"b", KIND_BRAID}, {"n", KIND_INTEGER, OPTIONAL}},
     "The left Garside normal form `[k, [factors]]`: b is `delta(n)^k` times the product of the "
     "factors.",
     "normal_form(braid(1, -2))", "[-1, [braid(2), braid(2, 1)]]"},
    {"shorten", run_shorten, KIND_BRAID, {{"b", KIND_BRAID}},
     "An equal braid with no more letters, and usually far fewer, though not always the fewest.",
     "shorten(braid(4, 1, 2, 1, -2, -1, -4))", "braid(2)", BUILTIN_REPLACEABLE},
    {"subbraid", run_subbraid, KIND_BRAID, {{"b", KIND_BRAID}, {"punctures", KIND_LIST}},
     "The braid made by the strands that start at these punctures, with the others taken away.",
     "subbraid(braid(3, -2, -1), [1, 2, 4])", "braid(2, -1)", BUILTIN_REPLACEABLE},
    {"tensor", run_tensor, KIND_BRAID,
     {{"b", KIND_BRAID}, {"c", KIND_BRAID}, {"n", KIND_INTEGER, OPTIONAL}},
     "The two braids side by side: b on its n strands, and c on those to their right.",
     "tensor(braid(1, -2), braid(1, 1), 4)", "braid(1, -2, 5, 5)", BUILTIN_REPLACEABLE},
    {NULL},
};
// clang-format on

const builtin_group braid_algebra_builtins = {"Algebra", table};
