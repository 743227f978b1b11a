#include "core/intersection/matrix.h"
#include "lang/builtins/coordinates.h"
#include "lang/operations/foliations.h"
#include "lang/operations/operators.h"

static value *run_i(const call *c) {
    const value *x = c->arguments[0];
    const value *y = c->arguments[1];
    if (!same_disk(c->in, c->where, punctures_of(x), punctures_of(y)))
        return NULL;
    if (x->kind != KIND_CURVE || y->kind != KIND_CURVE)
        return foliation_intersection(c->in, c->where, x, y);
    mpz_t count;
    mpz_init(count);
    return integer_result(c, dyn_intersection(count, x->curve, y->curve, &c->in->monitor), count);
}

static value *matrix_of(const call *c, curve_list rows, curve_list columns) {
    if ((double)rows.count * (double)columns.count > MAX_LIST_WEIGHT)
        return fail_call(c, "this matrix would be too large: the limit is %d entries",
                         MAX_LIST_WEIGHT);
    const size_t count = rows.count * columns.count;
    if (!call_succeeded(c, memory_room(count, 3 * sizeof(value))))
        return NULL;
    mpz_ptr entries = integers_new(count);
    value *matrix = list_new(rows.count);
    call_succeeded(c, intersection_matrix(entries, rows, columns, best_vectors(), &c->in->monitor));
    for (size_t r = 0; r < rows.count && c->in->flow == FLOW_NORMAL && keep_going(c->in, c->where);
         r++)
        list_add(matrix, list_of_integers(entries + r * columns.count, columns.count));
    integers_free(entries, count);
    return unless_failed(c->in, matrix);
}

static value *run_intersection_matrix(const call *c) {
    size_t n = 0;
    const dyn_curve **rows = curves_argument(c, 0, &n);
    const dyn_curve **columns = rows != NULL && c->count == 2 ? curves_argument(c, 1, &n) : rows;
    value *matrix = columns == NULL
                        ? NULL
                        : matrix_of(c, (curve_list){rows, c->arguments[0]->count},
                                    (curve_list){columns, c->arguments[c->count - 1]->count});
    if (columns != rows)
        memory_free(columns);
    memory_free(rows);
    return matrix;
}

static value *run_foliation(const call *c) {
    value *numbers = gather_coordinates(c, KINDS_NUMBER, false);
    value *result = numbers == NULL ? NULL : foliation_from(c->in, c->where, numbers);
    value_release(numbers);
    return result;
}

// clang-format off
static const builtin table[] = {
    {"i", run_i, 0, {{"L", KIND_CURVE | KINDS_FOLIATION}, {"M", KIND_CURVE | KINDS_FOLIATION}},
     "The geometric intersection number: the fewest crossings that L and M can be drawn with. "
     "Against a foliation, it is the multicurve's measure. Both may be foliations.",
     "i(curve(1, -1; 0, 2), sigma(3)^2 * curve(2, 0; -1, 3))", "44"},
    {"intersection_matrix", run_intersection_matrix, KIND_LIST,
     {{"Ls", KIND_LIST}, {"Ms", KIND_LIST, OPTIONAL}},
     "The intersection numbers of each multicurve in Ls with each in Ms, or in Ls again, as a list "
     "of rows. It is far quicker than `i` on each pair, and uses every core unless "
     "`OMP_NUM_THREADS` says otherwise.",
     "intersection_matrix([elementary(4, j, j + 1) for j in 1..3])",
     "[[0, 2, 0], [2, 0, 2], [0, 2, 0]]"},
    {"foliation", run_foliation, KINDS_FOLIATION, {{"x", KINDS_NUMBER | KIND_LIST, REPEATED}},
     "The measured foliation with these reduced coordinates, which may be fractions or reals. Braids "
     "act on it, and `k * F` scales its measure.",
     "i(curve(0; 1), foliation(1/2; 1/3))", "1",
     BUILTIN_SPLIT, "foliation(a1, ..., ak; b1, ..., bk)"},
    {NULL},
};
// clang-format on

const builtin_group intersecting_builtins = {"Intersecting", table};
