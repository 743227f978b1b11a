#include <string.h>

#include "lang/operators.h"

static bool find_equal(interpreter *in, span where, const value *x, const value *y, bool *equal);

static bool lists_equal(interpreter *in, span where, const value *x, const value *y, bool *equal) {
    *equal = x->count == y->count;
    for (size_t k = 0; k < x->count && *equal; k++)
        if (!keep_going(in, where) || !find_equal(in, where, x->items[k], y->items[k], equal))
            return false;
    return true;
}

/* A multicurve is the foliation with its coordinates. */
static bool foliations_equal(const value *x, const value *y) {
    if (y->kind == KIND_CURVE)
        return mpz_cmp_ui(x->foliation.denominator, 1) == 0 &&
               curve_equal(x->foliation.numerator, y->curve);
    return mpz_cmp(x->foliation.denominator, y->foliation.denominator) == 0 &&
           curve_equal(x->foliation.numerator, y->foliation.numerator);
}

static bool find_equal(interpreter *in, span where, const value *x, const value *y, bool *equal) {
    if (x->kind < y->kind)
        return find_equal(in, where, y, x, equal);
    if (x->kind == KIND_FOLIATION && value_is(y, KIND_FOLIATION | KIND_CURVE))
        *equal = foliations_equal(x, y);
    else if (x == y || x->kind != y->kind)
        *equal = x == y;
    else if (x->kind == KIND_LIST)
        return lists_equal(in, where, x, y, equal);
    else if (x->kind == KIND_BRAID)
        return succeeded(in, where, dyn_braid_equal(equal, x->braid, y->braid, &in->monitor));
    else if (x->kind == KIND_CURVE)
        *equal = curve_equal(x->curve, y->curve);
    else if (x->kind == KIND_STRING)
        *equal = strcmp(x->string.bytes, y->string.bytes) == 0;
    else if (x->kind == KIND_BOOLEAN)
        *equal = x->truth == y->truth;
    else
        *equal = mpq_equal(x->number, y->number) != 0;
    return true;
}

bool find_order(interpreter *in, span where, const value *x, const value *y, int *order) {
    if (value_is(x, KINDS_EXACT) && value_is(y, KINDS_EXACT))
        *order = mpq_cmp(x->number, y->number);
    else if (x->kind == KIND_STRING && y->kind == KIND_STRING)
        *order = strcmp(x->string.bytes, y->string.bytes);
    else
        return fail(in, where, "there is no order between %s and %s", kinds_phrase(x->kind).words,
                    kinds_phrase(y->kind).words);
    return true;
}

value *compare(interpreter *in, span where, operation op, const value *x, const value *y) {
    if (op == OP_EQUAL || op == OP_UNEQUAL) {
        /* sigma(1) * sigma(-1) == 1 must not quietly be false. */
        if ((x->kind == KIND_BRAID && value_is(y, KINDS_NUMBER)) ||
            (y->kind == KIND_BRAID && value_is(x, KINDS_NUMBER)))
            return fail(in, where, "a braid is never a number; the identity is braid()");
        bool equal = false;
        return find_equal(in, where, x, y, &equal) ? value_boolean(equal == (op == OP_EQUAL))
                                                   : NULL;
    }
    int order = 0;
    if (!find_order(in, where, x, y, &order))
        return NULL;
    if (order == 0)
        return value_boolean(op == OP_AT_MOST || op == OP_AT_LEAST);
    return value_boolean((order < 0) == (op == OP_LESS || op == OP_AT_MOST));
}
