#include "lang/operations/operators.h"

#include "core/action/act.h"
#include "lang/operations/compare.h"
#include "lang/operations/concatenation.h"
#include "lang/operations/foliations.h"
#include "lang/operations/indexing.h"
#include "lang/operations/matrices.h"
#include "lang/operations/motion.h"
#include "lang/operations/polynomials.h"

bool same_disk(interpreter *in, span where, size_t first, size_t second) {
    return first == second ||
           fail(in, where,
                "these are on different disks: the first has %zu punctures and the second %zu",
                first, second);
}

static value *disjoint_union(interpreter *in, span where, const value *x, const value *y) {
    INTEGERS(crossings);
    if (same_disk(in, where, x->curve->n, y->curve->n) &&
        succeeded(in, where, dyn_intersection(crossings, x->curve, y->curve, &in->monitor)) &&
        mpz_sgn(crossings) > 0)
        fail(in, where, "only disjoint multicurves can be added, and these cross %s times",
             brief_integer(crossings).words);
    if (in->flow != FLOW_NORMAL)
        return NULL;
    dyn_curve *sum = NULL;
    return succeeded(in, where, curve_union(&sum, x->curve, y->curve)) ? value_take_curve(sum)
                                                                       : NULL;
}

static value *parallel_copies(interpreter *in, span where, const value *count, const value *curve) {
    if (count->kind != KIND_INTEGER || mpq_sgn(count->number) < 0)
        return fail(in, where,
                    "the number of copies must be a whole number, 0 or more; "
                    "to scale by any factor, use foliation(coords(L))");
    dyn_curve *copies = NULL;
    return succeeded(in, where, curve_multiple(&copies, curve->curve, integer_of(count)))
               ? value_take_curve(copies)
               : NULL;
}

static value *braid_action(interpreter *in, span where, const value *b, const value *x) {
    const size_t n = punctures_of(x);
    if (braid_strands(b->braid) > n)
        return fail(in, where,
                    "the braid needs %zu punctures, since it uses sigma(%u), but the %s has %zu",
                    braid_strands(b->braid), b->braid->highest,
                    x->kind == KIND_CURVE ? "multicurve" : "foliation", n);
    if (x->kind != KIND_CURVE)
        return foliation_image(in, where, b->braid, x);
    dyn_curve *image = NULL;
    return succeeded(in, where, act_for_keeping(&image, b->braid, x->curve, &in->monitor))
               ? value_take_curve(image)
               : NULL;
}

static value *braid_product(interpreter *in, span where, const value *x, const value *y) {
    dyn_braid *product = NULL;
    return succeeded(in, where, dyn_braid_product(&product, x->braid, y->braid))
               ? value_take_braid(product, max_size(x->strands, y->strands))
               : NULL;
}

static value *braid_power(interpreter *in, span where, const value *x, const value *y) {
    dyn_braid *power = NULL;
    return succeeded(in, where, dyn_braid_power(&power, x->braid, integer_of(y)))
               ? value_take_braid(power, x->strands)
               : NULL;
}

phrase advice_on_function(const value *x) {
    phrase advice = {""};
    if (x->kind == KIND_FUNCTION && x->function.name != NULL)
        snprintf(advice.words, sizeof advice.words,
                 "; %.40s is a function, and no variable has that name",
                 x->function.name->spelling);
    return advice;
}

enum { KINDS_MEASURED = KIND_CURVE | KINDS_FOLIATION };

/* What an operator does with two kinds of value, or the advice to give instead. */
static const struct {
    unsigned left;
    operation op;
    unsigned right;
    bool commutes;
    value *(*run)(interpreter *, span, const value *, const value *);
    const char *advice;
} meanings[] = {
    {KIND_BRAID, OP_MULTIPLY, KINDS_MEASURED, .run = braid_action},
    {KIND_BRAID, OP_MULTIPLY, KIND_BRAID, .run = braid_product},
    {KIND_TRAJECTORIES, OP_MULTIPLY, KIND_CURVE, .run = motion_action},
    {KIND_BRAID, OP_POWER, KIND_INTEGER, .run = braid_power},
    {KIND_CURVE, OP_ADD, KIND_CURVE, .run = disjoint_union},
    {KINDS_NUMBER, OP_MULTIPLY, KIND_CURVE, .commutes = true, .run = parallel_copies},
    {KINDS_NUMBER, OP_MULTIPLY, KINDS_FOLIATION, .commutes = true, .run = foliation_scaled},
    {KINDS_FOLIATION, OP_DIVIDE, KINDS_NUMBER, .run = foliation_divided},
    {KIND_SET | KIND_DICT, OP_SUBTRACT, KINDS_COLLECTION, .run = other_part},
    {KINDS_MEASURED, OP_MULTIPLY, KIND_BRAID, .advice = "; braids act from the left: write b * L"},
    {KIND_CURVE, OP_MULTIPLY, KIND_TRAJECTORIES, .advice = "; write T * L"},
    {KIND_TRAJECTORIES, OP_MULTIPLY, KIND_BRAID | KINDS_FOLIATION, .commutes = true,
     .advice = "; write braid(T)"},
    {KIND_CURVE, OP_MULTIPLY, KIND_CURVE, .advice = "; their intersection number is i(L, M)"},
    {KIND_BRAID, OP_DIVIDE, KIND_BRAID, .advice = "; write b * c^-1"},
    {KIND_BRAID, OP_ADD, KIND_BRAID, .advice = "; braids are composed with *"},
    {KIND_BRAID, OP_MULTIPLY, KIND_INTEGER, .commutes = true, .advice = "; a power is b^k"},
    {KIND_BRAID, OP_MULTIPLY, KIND_LIST, .advice = "; write [b * L for L in list]"},
    {KIND_LIST, OP_MULTIPLY, KIND_LIST,
     .advice = "; to multiply rows, write matrix(A) * matrix(B)"},
    {KIND_LIST, OP_POWER, KIND_INTEGER, .advice = "; for a power of rows, write matrix(A)^k"},
    {KIND_LIST, OP_MULTIPLY, KIND_MATRIX,
     .advice = "; write matrix(rows) * A, or transpose(A) * row"},
    {KIND_MATRIX, OP_ADD, KIND_LIST, .commutes = true, .advice = "; write matrix(rows)"},
    {KIND_MATRIX, OP_SUBTRACT, KIND_LIST, .commutes = true, .advice = "; write matrix(rows)"},
    {KIND_MATRIX, OP_ADD, KINDS_ALGEBRAIC, .commutes = true, .advice = "; the identity is A^0"},
    {KIND_MATRIX, OP_SUBTRACT, KINDS_ALGEBRAIC, .commutes = true,
     .advice = "; the identity is A^0"},
    {KIND_MATRIX | KINDS_ALGEBRAIC, OP_DIVIDE, KIND_MATRIX, .advice = "; its inverse is A^-1"},
    {KIND_LIST, OP_ADD, KIND_SET, .advice = "; write list(s) for a set's items"},
    {KIND_SET, OP_ADD, KINDS_ANY, .advice = "; to add one item, write s + [item]"},
    {KIND_SET, OP_SUBTRACT, KINDS_ANY, .advice = "; to remove one item, write s - [item]"},
    {KIND_STRING, OP_ADD, KINDS_ANY & ~KIND_LIST, .commutes = true, .advice = "; write str(x)"},
    {KIND_LIST, OP_ADD, KINDS_ANY, .advice = "; to add one item, write list + [item]"},
};

value *operate(interpreter *in, span where, operation op, const value *x, const value *y) {
    static const char symbols[] = "+-*/%^";
    bool found = false;
    if (op == OP_IN || op == OP_NOT_IN)
        return find_member(in, where, x, y, &found) ? value_boolean(found == (op == OP_IN)) : NULL;
    if (op == OP_ADD && can_grow(x, y))
        return joined(in, where, x, y);
    if (op < OP_ADD)
        return compare(in, where, op, x, y);
    if (value_is(x, KINDS_NUMBER) && value_is(y, KINDS_NUMBER))
        return arithmetic(in, where, op, x, y);
    if (value_is(x, KINDS_ALGEBRAIC) &&
        value_is(y, op == OP_POWER ? KINDS_EXACT : KINDS_ALGEBRAIC) && op != OP_MODULO)
        return polynomial_arithmetic(in, where, op, x, y);
    if (is_matrix_operation(op, x, y))
        return matrix_arithmetic(in, where, op, x, y);
    const char *advice = "";
    for (size_t k = 0; k < COUNT_OF(meanings) && *advice == '\0'; k++) {
        const bool direct = value_is(x, meanings[k].left) && value_is(y, meanings[k].right);
        const bool swapped = value_is(y, meanings[k].left) && value_is(x, meanings[k].right);
        if (meanings[k].op != op || !(direct || (swapped && meanings[k].commutes)))
            continue;
        if (meanings[k].run != NULL)
            return meanings[k].run(in, where, direct ? x : y, direct ? y : x);
        advice = meanings[k].advice;
    }
    return fail(in, where, "%c does not apply to %s and %s%s", symbols[op - OP_ADD],
                kinds_phrase(x->kind).words, kinds_phrase(y->kind).words,
                *advice != '\0' ? advice
                                : advice_on_function(x->kind == KIND_FUNCTION ? x : y).words);
}

value *combined(interpreter *in, span where, value *x, operation op, value *y) {
    value *result = x == NULL || y == NULL ? NULL : operate(in, where, op, x, y);
    value_release(x);
    value_release(y);
    return result;
}
