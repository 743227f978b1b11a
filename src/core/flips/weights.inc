/* From Dynnikov coordinates to weights and back, for the kind of number that NUM names. */
// clang-format off

/* False if they are too large for it. */
static bool NUM(fill_weights)(NUM(t) *w, const dyn_curve *curve, NUM(t) *scratch) {
    NUM(t) *a = &scratch[0], *b = &scratch[1], *left = &scratch[2], *right = &scratch[3];
    NUM(t) *above = &scratch[4], *below = &scratch[5], *between = &scratch[6], *sum = &scratch[7];
    const size_t n = curve->n;
    NUM(set_si)(left, 0);
    for (size_t p = 1; p <= n; p++) {
        if (!NUM(load)(a, &curve->a[p - 1], n) || !NUM(load)(b, &curve->b[p - 1], n))
            return false;
        /* Equations (2) and (3): `left` and `right` are half the β's on each side of puncture p. */
        NUM(sub)(right, left, b);
        NUM(max)(sum, left, right);
        NUM(sub)(above, sum, a);
        NUM(add)(below, sum, a);
        if (p > 1) {
            /* The piece of the diameter is the flip of the β arc that crosses it. */
            NUM(add)(sum, NUM(at)(w, 2 * edge_above(n, p - 1)), below);
            NUM(add)(between, NUM(at)(w, 2 * edge_below(p - 1)), above);
            NUM(max)(between, between, sum);
            NUM(sub)(between, between, left);
            NUM(sub)(between, between, left);
            NUM(put)(w, 2 * edge_after(p - 1), between);
        }
        NUM(put)(w, 2 * edge_above(n, p), above);
        NUM(put)(w, 2 * edge_below(p), below);
        NUM(move)(left, right);
    }
    return true;
}

/* Equation (1), with each β found as the flip of the piece of the diameter that it crosses. */
static void NUM(fill_curve)(dyn_curve *curve, const NUM(t) *w, NUM(t) *scratch) {
    NUM(t) *left = &scratch[0], *coordinate = &scratch[1], *right = &scratch[2];
    const size_t n = curve->n;
    NUM(set_si)(left, 0);
    for (size_t p = 1; p < n; p++) {
        const NUM(t) *above = NUM(at)(w, 2 * edge_above(n, p)), *below = NUM(at)(w, 2 * edge_below(p));
        NUM(max_sum)(right, above, NUM(at)(w, 2 * edge_below(p + 1)), below,
                     NUM(at)(w, 2 * edge_above(n, p + 1)));
        NUM(sub)(right, right, NUM(at)(w, 2 * edge_after(p)));
        NUM(sub)(coordinate, left, right);
        NUM(store_half)(&curve->b[p - 1], coordinate);
        NUM(sub)(coordinate, below, above);
        NUM(store_half)(&curve->a[p - 1], coordinate);
        NUM(move)(left, right);
    }
}
// clang-format on
#undef NUM
