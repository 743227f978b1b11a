/* How a braid or a multicurve is put together. */
#include "core/braids/act.h"
#include "core/braids/arrange.h"
#include "core/braids/fdtc.h"
#include "core/flips/weights.h"
#include "core/garside/tidy.h"
#include "core/intersection/components.h"
#include "dynamics/structure/anatomy.h"
#include "dynamics/structure/filling_pair.h"
#include "lang/builtins/arguments.h"
#include "lang/operations/algebraic.h"
#include "lang/operations/operators.h"
#include "lang/operations/pieces.h"

static value *run_canonical_curves(const call *c) {
    size_t n = 0;
    if (!require_flint(c->in, c->where, c->builtin->name) || !strands_argument(c, &n))
        return NULL;
    if (n < 3)
        return fail_call(
            c, "a disk with fewer than 3 punctures has no multicurves; give the number of strands");
    anatomy a;
    dyn_curve *curves = NULL;
    value *result =
        was_decided(c, anatomy_init(&a, base_of(c->arguments[0]->braid), n, &c->in->monitor))
            ? curve_result(c, canonical_curves(&curves, &a, &c->in->monitor), &curves)
            : NULL;
    anatomy_clear(&a);
    return result;
}

static value *run_pieces(const call *c) {
    size_t n = 0;
    if (!require_flint(c->in, c->where, c->builtin->name) || !strands_argument(c, &n))
        return NULL;
    anatomy a;
    value *result = was_decided(c, anatomy_init(&a, c->arguments[0]->braid, n, &c->in->monitor))
                        ? describe_pieces(c->in, c->where, &a)
                        : NULL;
    anatomy_clear(&a);
    return result;
}

static value *run_fdtc(const call *c) {
    size_t n = 0;
    if (!strands_argument(c, &n))
        return NULL;
    mpq_t twisting;
    mpq_init(twisting);
    call_succeeded(c, braid_fdtc(twisting, c->arguments[0]->braid, n, &c->in->monitor));
    return unless_failed(c->in, value_take_rational(twisting));
}

static value *run_enclosed(const call *c) {
    found_curves parts;
    bool *inside = NULL;
    if (call_succeeded(c, components_init(&parts, c->arguments[0]->curve, &c->in->monitor))) {
        if (parts.count == 1)
            call_succeeded(c, enclosed_punctures(&inside, parts.items[0].curve));
        else
            fail_argument(c, 0,
                          "this must be one curve, but it has %zu different components; write "
                          "[enclosed(C) for [C, copies] in components(L)]",
                          parts.count);
    }
    found_curves_clear(&parts);
    value *list = list_new(0);
    for (size_t k = 0; inside != NULL && k < c->arguments[0]->curve->n; k++)
        if (inside[k])
            list_add(list, value_size(k + 1));
    memory_free(inside);
    return unless_failed(c->in, list);
}

static value *run_fills(const call *c) {
    const dyn_curve *first = c->arguments[0]->curve, *second = c->arguments[1]->curve;
    bool fill = false;
    return same_disk(c->in, c->where, first->n, second->n) &&
                   require_flint(c->in, c->where, c->builtin->name) &&
                   was_decided(c, curves_fill(&fill, first, second, &c->in->monitor))
               ? value_boolean(fill)
               : NULL;
}

/* Says how two multicurves in standard position differ. */
static void fail_to_carry(const call *c, dyn_curve *const round[2]) {
    part_list parts[] = {parts_of_relaxed(round[0]), parts_of_relaxed(round[1])};
    mpz_ptr copies = integers_new(2 * round[0]->n);
    for (size_t side = 0; side < 2; side++) {
        for (const elementary_part *p = parts[side].items;
             p < parts[side].items + parts[side].count; p++)
            mpz_add(&copies[2 * (p->j - p->i) + side], &copies[2 * (p->j - p->i) + side],
                    p->copies);
        parts_clear(&parts[side]);
    }
    size_t k = 0;
    while (k < round[0]->n && mpz_cmp(&copies[2 * k], &copies[2 * k + 1]) == 0)
        k++;
    if (k < round[0]->n)
        fail_call(
            c,
            "no braid takes one to the other: the components that enclose %zu punctures number "
            "%s in the first, and %s in the second",
            k + 1, brief_integer(&copies[2 * k]).words, brief_integer(&copies[2 * k + 1]).words);
    else
        fail_call(c, "no braid takes one to the other: their components are of the same sizes, but "
                     "are nested or repeated differently");
    integers_free(copies, 2 * round[0]->n);
}

static value *run_carry(const call *c) {
    const size_t n = c->arguments[0]->curve->n;
    if (!same_disk(c->in, c->where, n, c->arguments[1]->curve->n))
        return NULL;
    workshop w = {&c->in->monitor};
    const dyn_braid *arranging[2];
    dyn_curve *round[2];
    for (size_t k = 0; k < 2; k++) {
        round[k] = curve_copy(c->arguments[k]->curve);
        arranging[k] = make_arranging(&w, round[k]);
        went_well(&w, act_in_place(round[k], arranging[k], w.monitor));
    }
    value *result = NULL;
    if (curve_equal(round[0], round[1]))
        result = value_braid(
            make_tidy(&w, make_product(&w, make_inverse(&w, arranging[1]), arranging[0]), n, true));
    if (call_succeeded(c, workshop_clear(&w)) && result == NULL)
        fail_to_carry(c, round);
    dyn_curve_free(round[0]);
    dyn_curve_free(round[1]);
    return unless_failed(c->in, result);
}

// clang-format off
static const builtin table[] = {
    {"canonical_curves", run_canonical_curves, KIND_CURVE, BRAID_AND_STRANDS,
     "The canonical reduction system: the fewest curves that cut b into periodic and pseudo-Anosov "
     "pieces. It is empty unless b is reducible.",
     "canonical_curves(braid(1, 2), 5) == elementary(5, 1, 3)", "true", BUILTIN_REPLACEABLE},
    {"pieces", run_pieces, KIND_LIST, BRAID_AND_STRANDS,
     "A dictionary for each orbit of the pieces between the canonical curves, outermost first. It has "
     "the \"type\", the \"period\", the \"braid\" that first returns and its \"strands\", that braid's share "
     "of the \"dilatation\", and the \"punctures\" inside one such piece.",
     "[[p[\"type\"], p[\"punctures\"]] for p in pieces(braid(1, -2), 4)]",
     "[[\"periodic\", [1, 2, 3, 4]], [\"pseudo-Anosov\", [1, 2, 3]]]", BUILTIN_REPLACEABLE},
    {"fdtc", run_fdtc, KINDS_EXACT, BRAID_AND_STRANDS,
     "The fractional Dehn twist coefficient: how many times b twists the boundary, exactly.",
     "[fdtc(delta(3)^2), fdtc(braid(1, 2)), fdtc(braid(1, -2))]", "[1, 1/3, 0]", BUILTIN_REPLACEABLE},
    {"enclosed", run_enclosed, KIND_LIST, {{"C", KIND_CURVE}},
     "The punctures inside a curve.",
     "enclosed(sigma(2) * elementary(4, 1, 2))", "[1, 3]", BUILTIN_REPLACEABLE},
    {"fills", run_fills, KIND_BOOLEAN, {{"L", KIND_CURVE}, {"M", KIND_CURVE}},
     "Whether every curve crosses L or M.",
     "fills(elementary(3, 1, 2), elementary(3, 2, 3))", "true", BUILTIN_REPLACEABLE},
    {"carry", run_carry, KIND_BRAID, {{"L", KIND_CURVE}, {"M", KIND_CURVE}},
     "A braid g with `g * L == M`. If there is none, the error says why.",
     "carry(elementary(3, 1, 2), elementary(3, 2, 3))", "braid(-1, -2)", BUILTIN_REPLACEABLE},
    {NULL},
};
// clang-format on

const builtin_group structure_builtins = {"Structure", table};
