/* Polynomials, and the invariants of a braid's closure. */
#include "lang/operations/polynomials.h"

#include "core/braids/linking.h"
#include "core/polynomials/closure.h"
#include "core/polynomials/represent.h"
#include "lang/builtins/arguments.h"
#include "lang/operations/formulas.h"
#include "lang/operations/lists.h"
#include "lang/operations/operators.h"
#include "lang/values/terms.h"

static bool is_term(const value *pair) {
    return pair->kind == KIND_LIST && pair->count == 2 && value_is(pair->items[0], KINDS_EXACT) &&
           value_is(pair->items[1], KINDS_EXACT);
}

/* From coefficients, the highest first, or from pairs as `coefficients` gives them. */
static value *polynomial_of_list(const call *c) {
    const value *given = c->arguments[0];
    const bool has_pairs = given->count > 0 && given->items[0]->kind == KIND_LIST;
    if (!has_pairs && !check_items(c, 0, KINDS_EXACT))
        return NULL;
    value *parts = list_new(given->count), *t = read_polynomial(c->in, c->where, "t");
    for (size_t k = 0;
         k < given->count && c->in->flow == FLOW_NORMAL && keep_going(c->in, c->where); k++) {
        const value *item = given->items[k];
        if (!has_pairs)
            list_add(parts, polynomial_term(item->number, 2 * (int64_t)(given->count - 1 - k)));
        else if (!is_term(item))
            fail_argument(c, 0, "item %zu must be a pair of exact numbers, [exponent, coefficient]",
                          k + 1);
        else
            list_append(c->in, c->where, parts,
                        combined(c->in, c->where,
                                 operate(c->in, c->where, OP_POWER, t, item->items[0]), OP_MULTIPLY,
                                 value_retain(item->items[1])));
    }
    value *sum = c->in->flow == FLOW_NORMAL
                     ? polynomial_sum(c->in, c->where, parts->items, parts->count)
                     : NULL;
    value_release(parts);
    value_release(t);
    return sum;
}

static value *run_poly(const call *c) {
    const value *x = c->arguments[0];
    if (x->kind == KIND_STRING)
        return read_polynomial(c->in, argument_place(c, 0), x->string.bytes);
    return x->kind == KIND_LIST ? polynomial_of_list(c) : as_polynomial(x);
}

static value *run_coefficients(const call *c) {
    value *p = as_polynomial(c->arguments[0]), *list = list_new(0);
    terms t;
    for (terms_start(&t, p);
         c->in->flow == FLOW_NORMAL && keep_going(c->in, c->where) && terms_next(&t);)
        list_append(c->in, c->where, list,
                    list_pair(value_rational(t.exponent), value_rational(t.coefficient)));
    terms_clear(&t);
    value_release(p);
    return unless_failed(c->in, list);
}

static value *run_evaluate(const call *c) {
    value *p = as_polynomial(c->arguments[0]);
    value *result = polynomial_at(c->in, c->where, p, c->arguments[1]);
    value_release(p);
    return result;
}

/* `x` is NULL, or what is to be put for t in a polynomial entry. */
static value *value_of_entry(const call *c, const module_matrix *m, matrix_entry *entry,
                             const value *x) {
    if (m->at != NULL)
        return value_rational(entry->number);
    laurent p = entry->polynomial;
    laurent_init(&entry->polynomial);
    value *polynomial = polynomial_result(c->in, c->where, laurent_spread(&p), &p);
    if (x == NULL || polynomial == NULL)
        return polynomial;
    value *result = polynomial_at(c->in, c->where, polynomial, x);
    value_release(polynomial);
    return result;
}

static value *run_burau(const call *c) {
    size_t n = 0;
    if (!strands_argument(c, &n))
        return NULL;
    const value *x = c->count == 3 ? c->arguments[2] : NULL;
    mpq_srcptr at =
        x != NULL && value_is(x, KINDS_EXACT) && mpq_sgn(x->number) != 0 ? x->number : NULL;
    module m = burau_module(n);
    module_matrix matrix;
    (at == NULL ? polynomial_succeeded : succeeded)(
        c->in, c->where, represent(&matrix, &m, c->arguments[0]->braid, at, &c->in->monitor));
    value *rows = list_new(matrix.rows);
    for (size_t j = 0; j < matrix.rows && c->in->flow == FLOW_NORMAL; j++) {
        value *row = list_new(matrix.rows);
        for (size_t k = 0;
             k < matrix.rows && c->in->flow == FLOW_NORMAL && keep_going(c->in, c->where); k++)
            list_append(c->in, c->where, row,
                        value_of_entry(c, &matrix, &matrix.entries[j * matrix.rows + k], x));
        list_add(rows, row);
    }
    module_matrix_clear(&matrix);
    module_clear(&m);
    return unless_failed(c->in, rows);
}

static value *run_alexander(const call *c) {
    size_t n = 0;
    if (!strands_argument(c, &n))
        return NULL;
    laurent p;
    laurent_init(&p);
    return polynomial_result(
        c->in, c->where, alexander_polynomial(&p, c->arguments[0]->braid, n, &c->in->monitor), &p);
}

static value *run_jones(const call *c) {
    size_t n = 0;
    if (!strands_argument(c, &n))
        return NULL;
    laurent p;
    laurent_init(&p);
    double seconds = 0;
    const dyn_status status =
        jones_polynomial(&p, &seconds, c->arguments[0]->braid, n, &c->in->monitor);
    if (status != DYN_TOO_SLOW)
        return polynomial_result(c->in, c->where, status, &p);
    laurent_clear(&p);
    return fail_call(c,
                     "this would take about %.1g seconds, and the limit is %.0f; the work grows "
                     "fourfold with each strand, and with the square of the letters",
                     seconds, MOST_JONES_SECONDS);
}

static value *run_linking_matrix(const call *c) {
    size_t n = 0, count = 0;
    if (!strands_argument(c, &n))
        return NULL;
    mpz_ptr numbers = NULL;
    const dyn_status status =
        linking_numbers(&numbers, &count, c->arguments[0]->braid, n, &c->in->monitor);
    value *rows = call_succeeded(c, status) ? square_of_integers(c, numbers, count) : NULL;
    integers_free(numbers, count * count);
    return rows;
}

// clang-format off
static const builtin table[] = {
    {"poly", run_poly, KIND_POLYNOMIAL, {{"text", KIND_STRING | KIND_LIST | KINDS_ALGEBRAIC}},
     "A Laurent polynomial in t, whose exponents may be halves. The text may use any one letter. A list "
     "gives the coefficients, highest degree first. Polynomials have `+ - * ^ ==`, also with exact "
     "numbers, and `/` by a single term.",
     "[poly(\"q + 1/q\")^2, poly([1, -3, 1])]", "[poly(\"t^-2 + 2 + t^2\"), poly(\"1 - 3*t + t^2\")]",
     BUILTIN_REPLACEABLE, "poly(text), poly(coefficients)"},
    {"coefficients", run_coefficients, KIND_LIST, {{"p", KINDS_ALGEBRAIC}},
     "The terms of p as pairs `[exponent, coefficient]`, with the exponents rising. `poly` takes them back.",
     "coefficients(poly(\"3t^2 - t^(1/2)\"))", "[[1/2, -1], [2, 3]]", BUILTIN_REPLACEABLE},
    {"evaluate", run_evaluate, 0, {{"p", KINDS_ALGEBRAIC}, {"x", KINDS_NUMBER | KIND_POLYNOMIAL}},
     "The value of p with x in place of t. That may be a number, or a polynomial such as `poly(\"1/t\")`.",
     "evaluate(alexander(braid(1, -2)^2), -1)", "5", BUILTIN_REPLACEABLE},
    {"burau", run_burau, KIND_LIST,
     {{"b", KIND_BRAID}, {"n", KIND_INTEGER, OPTIONAL}, {"x", KINDS_NUMBER | KIND_POLYNOMIAL, OPTIONAL}},
     "The reduced Burau matrix, as n-1 rows of polynomials, or of their values at x. `burau(b * c)` is "
     "the product in that order.",
     "burau(braid(1, -2), 3, -1)", "[[2, 1], [1, 1]]", BUILTIN_REPLACEABLE},
    {"alexander", run_alexander, KIND_POLYNOMIAL, BRAID_AND_STRANDS,
     "The Alexander polynomial of the closure of b, in Conway's normalisation.",
     "alexander(sigma(1)^3)", "poly(\"t^-1 - 1 + t\")", BUILTIN_REPLACEABLE},
    {"jones", run_jones, KIND_POLYNOMIAL, BRAID_AND_STRANDS,
     "The Jones polynomial of the closure of b. The work grows exponentially with the strands.",
     "jones(sigma(1)^3)", "poly(\"t + t^3 - t^4\")", BUILTIN_REPLACEABLE},
    {"linking_matrix", run_linking_matrix, KIND_LIST, BRAID_AND_STRANDS,
     "The linking numbers between the components of the closure of b, which are in the order of their "
     "least punctures.",
     "linking_matrix(sigma(1)^4)", "[[0, 2], [2, 0]]", BUILTIN_REPLACEABLE},
    {NULL},
};
// clang-format on

const builtin_group polynomial_builtins = {"Polynomials", table};
