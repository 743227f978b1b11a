#include <string.h>

#include "core/braids/word_problem.h"
#include "lang/operations/foliations.h"
#include "lang/operations/operators.h"
#include "lang/operations/reals.h"

/* A doubt about two reals is an error only if nothing else settles the question. */
typedef struct {
    interpreter *in;
    span where;
    value *doubted[2];
} comparison;

static unsigned order_of(int sign) {
    if (sign == 0)
        return MAY_BE_EQUAL;
    return sign < 0 ? MAY_BE_LESS : MAY_BE_GREATER;
}

static unsigned number_orders(const value *x, const value *y) {
    if (x == y)
        return MAY_BE_EQUAL;
    return x->kind == KIND_REAL || y->kind == KIND_REAL ? real_orders(x, y)
                                                        : order_of(mpq_cmp(x->number, y->number));
}

/* These give false also after a failure. */
static bool may_be_equal(comparison *c, const value *x, const value *y);

static bool lists_may_be_equal(comparison *c, const value *x, const value *y) {
    bool equal = x->count == y->count;
    for (size_t k = 0; k < x->count && equal; k++)
        equal = keep_going(c->in, c->where) && may_be_equal(c, x->items[k], y->items[k]);
    return equal;
}

/* A multicurve is the foliation with its coordinates. */
static bool coordinates_may_be_equal(comparison *c, const value *x, const value *y) {
    value *first = coordinates_of(c->in, c->where, x);
    value *second = coordinates_of(c->in, c->where, y);
    const bool equal = c->in->flow == FLOW_NORMAL && lists_may_be_equal(c, first, second);
    value_release(first);
    value_release(second);
    return equal;
}

static bool numbers_may_be_equal(comparison *c, const value *x, const value *y) {
    const unsigned orders = number_orders(x, y);
    if ((orders & MAY_BE_EQUAL) != 0 && orders != MAY_BE_EQUAL && c->doubted[0] == NULL) {
        c->doubted[0] = value_retain(x);
        c->doubted[1] = value_retain(y);
    }
    return (orders & MAY_BE_EQUAL) != 0;
}

static bool may_be_equal(comparison *c, const value *x, const value *y) {
    if (x == y)
        return true;
    if (x->kind == KIND_CURVE && y->kind == KIND_CURVE)
        return curve_equal(x->curve, y->curve);
    if (value_is(x, KINDS_FOLIATION | KIND_CURVE) && value_is(y, KINDS_FOLIATION | KIND_CURVE))
        return coordinates_may_be_equal(c, x, y);
    if (value_is(x, KINDS_NUMBER) && value_is(y, KINDS_NUMBER))
        return numbers_may_be_equal(c, x, y);
    if (x->kind != y->kind)
        return false;
    bool equal = false;
    switch (x->kind) {
    case KIND_LIST:
        return lists_may_be_equal(c, x, y);
    case KIND_BRAID:
        return succeeded(c->in, c->where,
                         dyn_braid_equal(&equal, x->braid, y->braid, &c->in->monitor)) &&
               equal;
    case KIND_STRING:
        return strcmp(x->string.bytes, y->string.bytes) == 0;
    default:
        return false;
    }
}

static bool find_equal(interpreter *in, span where, const value *x, const value *y, bool *equal) {
    comparison c = {in, where};
    *equal = may_be_equal(&c, x, y);
    if (*equal && c.doubted[0] != NULL)
        fail_too_close(in, where, c.doubted[0], c.doubted[1]);
    value_release(c.doubted[0]);
    value_release(c.doubted[1]);
    return in->flow == FLOW_NORMAL;
}

/* How x may stand to y, or 0 after a failure. */
static unsigned find_orders(interpreter *in, span where, const value *x, const value *y) {
    int sign = 0;
    if (value_is(x, KINDS_NUMBER) && value_is(y, KINDS_NUMBER))
        return number_orders(x, y);
    if (x->kind == KIND_BRAID && y->kind == KIND_BRAID)
        succeeded(in, where, braid_compare(&sign, x->braid, y->braid, &in->monitor));
    else if (x->kind == KIND_STRING && y->kind == KIND_STRING)
        sign = strcmp(x->string.bytes, y->string.bytes);
    else
        fail(in, where, "there is no order between %s and %s", kinds_phrase(x->kind).words,
             kinds_phrase(y->kind).words);
    return in->flow == FLOW_NORMAL ? order_of(sign) : 0;
}

value *compare(interpreter *in, span where, operation op, const value *x, const value *y) {
    static const unsigned true_for[] = {[OP_LESS] = MAY_BE_LESS,
                                        [OP_AT_MOST] = MAY_BE_LESS | MAY_BE_EQUAL,
                                        [OP_GREATER] = MAY_BE_GREATER,
                                        [OP_AT_LEAST] = MAY_BE_GREATER | MAY_BE_EQUAL};
    if (op == OP_EQUAL || op == OP_UNEQUAL) {
        /* sigma(1) * sigma(-1) == 1 must not quietly be false. */
        if ((x->kind == KIND_BRAID && value_is(y, KINDS_NUMBER)) ||
            (y->kind == KIND_BRAID && value_is(x, KINDS_NUMBER)))
            return fail(in, where, "a braid is never a number; the identity is braid()");
        bool equal = false;
        return find_equal(in, where, x, y, &equal) ? value_boolean(equal == (op == OP_EQUAL))
                                                   : NULL;
    }
    const unsigned orders = find_orders(in, where, x, y);
    if (orders == 0)
        return NULL;
    const bool may_hold = (orders & true_for[op]) != 0, may_fail = (orders & ~true_for[op]) != 0;
    return may_hold && may_fail ? fail_too_close(in, where, x, y) : value_boolean(may_hold);
}
