#include <string.h>

#include "core/braids/word_problem.h"
#include "lang/operations/foliations.h"
#include "lang/operations/operators.h"
#include "lang/operations/reals.h"

static bool find_equal(interpreter *in, span where, const value *x, const value *y, bool *equal);

static bool lists_equal(interpreter *in, span where, const value *x, const value *y, bool *equal) {
    *equal = x->count == y->count;
    for (size_t k = 0; k < x->count && *equal; k++)
        if (!keep_going(in, where) || !find_equal(in, where, x->items[k], y->items[k], equal))
            return false;
    return true;
}

/* A multicurve is the foliation with its coordinates. */
static bool coordinates_equal(interpreter *in, span where, const value *x, const value *y,
                              bool *equal) {
    value *first = coordinates_of(in, where, x);
    value *second = coordinates_of(in, where, y);
    const bool known = in->flow == FLOW_NORMAL && lists_equal(in, where, first, second, equal);
    value_release(first);
    value_release(second);
    return known;
}

static bool find_equal(interpreter *in, span where, const value *x, const value *y, bool *equal) {
    *equal = x == y;
    if (*equal)
        return true;
    if (x->kind < y->kind)
        return find_equal(in, where, y, x, equal);
    if (value_is(x, KINDS_FOLIATION) && value_is(y, KINDS_FOLIATION | KIND_CURVE))
        return coordinates_equal(in, where, x, y, equal);
    if (x->kind == KIND_REAL && value_is(y, KINDS_NUMBER)) {
        int order = 0;
        const bool known = real_order(in, where, x, y, &order);
        *equal = order == 0;
        return known;
    }
    if (x->kind != y->kind)
        return true;
    if (x->kind == KIND_LIST)
        return lists_equal(in, where, x, y, equal);
    if (x->kind == KIND_BRAID)
        return succeeded(in, where, dyn_braid_equal(equal, x->braid, y->braid, &in->monitor));
    if (x->kind == KIND_CURVE)
        *equal = curve_equal(x->curve, y->curve);
    else if (x->kind == KIND_STRING)
        *equal = strcmp(x->string.bytes, y->string.bytes) == 0;
    else if (x->kind == KIND_BOOLEAN)
        *equal = x->truth == y->truth;
    else
        *equal = mpq_equal(x->number, y->number) != 0;
    return true;
}

/* Sets `order` below, at or above 0 as x is less than, equal to or greater than y. */
static bool find_order(interpreter *in, span where, const value *x, const value *y, int *order) {
    if (value_is(x, KINDS_EXACT) && value_is(y, KINDS_EXACT))
        *order = mpq_cmp(x->number, y->number);
    else if (x == y && x->kind == KIND_REAL)
        *order = 0;
    else if (value_is(x, KINDS_NUMBER) && value_is(y, KINDS_NUMBER))
        return real_order(in, where, x, y, order);
    else if (x->kind == KIND_BRAID && y->kind == KIND_BRAID)
        return succeeded(in, where, braid_compare(order, x->braid, y->braid, &in->monitor));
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
