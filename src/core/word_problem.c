/* Equality and order of braids, by Dynnikov's and Dehornoy's method. Add a puncture at each end of
 * the disk, and take the nested round curves about punctures 1..2, 1..3, and so on. Only the
 * identity braid on the inner punctures fixes that multicurve, and the first a that another braid
 * makes nonzero is positive exactly when the braid is. */
#include "core/word_problem.h"

#include "core/act.h"

static dyn_status image_of_nested_curves(dyn_curve **result, const dyn_braid *braid, size_t strands,
                                         dyn_monitor *monitor) {
    TRY(memory_room(strands, 16 * sizeof(mpz_t)));
    dyn_braid *inner = NULL;
    TRY(braid_changed(&inner, braid, (braid_change){.shift = 1}));
    dyn_curve *nested = curve_new(strands + 2);
    for (size_t k = 1; k <= strands; k++)
        mpz_set_ui(&nested->b[k], 1);
    curve_extend(nested);
    const dyn_status status = act_in_place(nested, inner, monitor);
    dyn_braid_free(inner);
    return curve_deliver(result, nested, status);
}

/* One letter or one power at a time. */
typedef struct {
    braid_cursor cursor;
    const dyn_braid *piece;
    size_t offset;
} reader;

static void reader_start(reader *r, const dyn_braid *braid) {
    cursor_start(&r->cursor, braid, AS_WRITTEN);
    r->piece = cursor_next(&r->cursor);
    r->offset = 0;
}

static void reader_advance(reader *r) {
    if (r->piece->kind == BRAID_POWER || ++r->offset == r->piece->written) {
        r->piece = cursor_next(&r->cursor);
        r->offset = 0;
    }
}

/* Whether two braids print alike. This settles powers too large to act with. */
static bool same_word(const dyn_braid *first, const dyn_braid *second) {
    if (first->written != second->written)
        return false;
    reader *x = memory_new(2, sizeof *x); /* too large for a stack that nested powers deepen */
    reader *y = x + 1;
    reader_start(x, first);
    reader_start(y, second);
    bool same = true;
    for (; same && x->piece != NULL && y->piece != NULL; reader_advance(x), reader_advance(y)) {
        if (x->piece->kind != y->piece->kind)
            same = false;
        else if (x->piece->kind == BRAID_LETTERS)
            same = x->piece->letters[x->offset] == y->piece->letters[y->offset];
        else
            same = mpz_cmp(x->piece->exponent, y->piece->exponent) == 0 &&
                   same_word(x->piece->base, y->piece->base);
    }
    memory_free(x);
    return same;
}

dyn_status dyn_braid_equal(bool *result, const dyn_braid *first, const dyn_braid *second,
                           dyn_monitor *monitor) {
    if (same_word(first, second)) {
        *result = true;
        return DYN_OK;
    }
    const size_t strands = max_size(braid_strands(first), braid_strands(second));
    dyn_curve *x = NULL;
    dyn_curve *y = NULL;
    TRY(image_of_nested_curves(&x, first, strands, monitor));
    const dyn_status status = image_of_nested_curves(&y, second, strands, monitor);
    if (status == DYN_OK)
        *result = curve_equal(x, y);
    dyn_curve_free(x);
    dyn_curve_free(y);
    return status;
}

dyn_status braid_compare(int *result, const dyn_braid *first, const dyn_braid *second,
                         dyn_monitor *monitor) {
    *result = 0;
    if (same_word(first, second))
        return DYN_OK;
    dyn_braid *inverse = NULL;
    TRY(braid_inverse(&inverse, second));
    dyn_braid *quotient = braid_retain(first);
    dyn_curve *image = NULL;
    dyn_status status = braid_then(&quotient, inverse);
    if (status == DYN_OK)
        status = image_of_nested_curves(&image, quotient, braid_strands(quotient), monitor);
    for (size_t k = 0; status == DYN_OK && k < image->n && *result == 0; k++)
        *result = mpz_sgn(&image->a[k]);
    dyn_curve_free(image);
    dyn_braid_free(quotient);
    dyn_braid_free(inverse);
    return status;
}
