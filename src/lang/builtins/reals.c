#include "lang/operations/reals.h"
#include "lang/builtins/arguments.h"

static value *apply(const call *c, int (*function)(mpfi_ptr, mpfi_srcptr)) {
    mpfi_t x;
    interval_init(x, c->arguments[0], working_precision(c->in, c->arguments[0], NULL));
    function(x, x);
    return real_result(c->in, c->where, x);
}

static bool argument_is_positive(const call *c, bool or_zero, const char *what) {
    return require_positive(c->in, argument_place(c, 0), c->arguments[0], or_zero, what);
}

static value *run_sqrt(const call *c) {
    return argument_is_positive(c, true, "the argument of sqrt") ? apply(c, mpfi_sqrt) : NULL;
}

static value *run_log(const call *c) {
    if (!argument_is_positive(c, false, "the argument of log"))
        return NULL;
    mpfi_t x;
    logarithm_init(x, c->arguments[0], working_precision(c->in, c->arguments[0], NULL));
    return real_result(c->in, c->where, x);
}

static value *run_exp(const call *c) {
    return apply(c, mpfi_exp);
}

static value *run_digits(const call *c) {
    if (c->count == 0)
        return value_size(c->in->digits);
    return nothing_if(
        size_argument(c, 0, "the number of digits", 1, MAX_REAL_DIGITS, &c->in->digits));
}

static value *run_interval(const call *c) {
    mpq_srcptr low = c->arguments[0]->number;
    mpq_srcptr high = c->arguments[1]->number;
    if (mpq_cmp(low, high) > 0)
        return fail_call(c, "the lower end comes first");
    return real_between(c->in, c->where, low, high, 0);
}

// clang-format off
static const builtin table[] = {
    {"sqrt", run_sqrt, {{"x", KINDS_NUMBER}},
     "The square root, as a real.",
     "(1 + sqrt(5)) / 2", "1.61803398874989484820458683437"},
    {"log", run_log, {{"x", KINDS_NUMBER}},
     "The natural logarithm, as a real.",
     "log(2)", "0.693147180559945309417232121458"},
    {"exp", run_exp, {{"x", KINDS_NUMBER}},
     "The exponential, as a real.",
     "exp(100)", "2.68811714181613544841262555158e43"},
    {"digits", run_digits, {{"k", KIND_INTEGER, OPTIONAL}},
     "Sets how many significant digits reals are computed and shown to, at first 30; or gives that "
     "number. A real that is already made keeps the accuracy that it has.",
     "digits(5); sqrt(2)", "1.4142"},
    {"interval", run_interval, {{"low", KINDS_EXACT}, {"high", KINDS_EXACT}},
     "A real that is known only to lie between two exact numbers. This is also how a real prints "
     "when none of its digits is settled.",
     "digits(3); interval(3.1415, 3.1416)", "3.14"},
    {NULL},
};
// clang-format on

const builtin_group real_builtins = {"Reals", table};
