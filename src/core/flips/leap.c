#include "core/flips/leap.h"

#include <stdlib.h>

#include "core/algebra/matrix.h"
#include "core/flips/stride.h"
#include "core/support/number.h"
#include "core/support/tuning.h"

enum {
    FEWEST_BITS = 40,

    SLOT_BITS = 384, /* for each entry of their matrix */

};

/* The free weights of one curve, each to within 2^doubt, and the matrix that has led to them. */
typedef struct {
    matrix values, moves;
    size_t doubt;
} estimate;

typedef struct {
    side_t *next;
    basis bases[2];
    bool has_second;
    size_t flips;
    bool stuck;
    double progress;
    dyn_monitor *monitor;
} leaper;

static size_t curves_of(const leaper *l) {
    return l->has_second ? 2 : 1;
}

/* Replaces `right` by the product. */
static dyn_status multiply(const leaper *l, const matrix *left, matrix *right) {
    TRY(matrix_multiply(right, left, l->monitor));
    return monitor_step(l->monitor, matrix_bits(left) > SCHOOLBOOK_BITS ? WORK_PER_POLL : 0,
                        l->progress);
}

/* Multiplies a vector by the rows of the edges in `which`, or with NULL of all the edges. */
static void apply_rows(mpz_ptr result, const basis *c, const int32_t *rows, const size_t *which,
                       mpz_srcptr vector, size_t length) {
    for (size_t k = 0; k < (which == NULL ? c->edges : c->count); k++) {
        const int32_t *row = rows + (which == NULL ? k : which[k]) * c->edges;
        mpz_set_ui(&result[k], 0);
        for (size_t j = 0; j < length; j++)
            if (row[j] != 0)
                (row[j] > 0 ? mpz_addmul_ui : mpz_submul_ui)(&result[k], &vector[j],
                                                             (unsigned long)labs(row[j]));
    }
}

static size_t sure_bits(const estimate *e) {
    return max_size(matrix_bits(&e->values), e->doubt) - e->doubt;
}

/* One curve during a run of strides. Each row of the matrix so far is packed into one integer, so
 * that a stride costs a few long multiplications and not many short ones. */
typedef struct {
    mpz_ptr all, values, packed, spare;
    int64_t *leading;
    size_t count, columns;
    size_t norm_bits; /* at least those of each row's sum */
} runner;

static runner runner_new(const estimate *e, size_t edges) {
    mpz_ptr all = integers_new(3 * edges);
    const runner r = {all,
                      all,
                      all + edges,
                      all + 2 * edges,
                      memory_new(edges, sizeof(int64_t)),
                      e->values.rows,
                      e->values.rows};
    integers_set(r.values, e->values.integers, r.count);
    for (size_t j = 0; j < r.count; j++)
        mpz_setbit(&r.packed[j], j * SLOT_BITS);
    return r;
}

static bool take_leading_words(runner *r, const basis *c, size_t doubt) {
    const size_t bits = integers_bits(r->values, r->count);
    const size_t shift =
        max_size(max_size(bits, basis_bits(c)) - basis_bits(c), doubt + r->norm_bits);
    for (size_t j = 0; j < r->count; j++) {
        mpz_tdiv_q_2exp(r->spare, &r->values[j], shift);
        r->leading[j] = (int64_t)mpz_get_d(r->spare);
    }
    return bits >= shift + min_size(FEWEST_BITS, basis_bits(c)) && r->norm_bits + 32 < SLOT_BITS;
}

static void take_step(runner *r, const basis *c) {
    for (size_t k = 0; k < 2; k++) {
        mpz_ptr *vector = k == 0 ? &r->values : &r->packed, moved = r->spare;
        apply_rows(moved, c, c->step, c->free, *vector, r->count);
        r->spare = *vector;
        *vector = moved;
    }
    r->count = c->count;
    size_t largest = 0;
    for (size_t j = 0; j < c->count; j++)
        largest = max_size(largest, (size_t)c->norms[c->free[j]]);
    r->norm_bits += bits_in(largest);
}

static matrix unpack(runner *r) {
    const matrix m = matrix_new(OF_INTEGERS, r->count, r->columns);
    for (size_t k = 0; k < m.rows * m.columns; k++) {
        mpz_ptr rest = &r->packed[k / m.columns];
        const bool negative = mpz_tstbit(rest, SLOT_BITS - 1);
        (negative ? mpz_cdiv_r_2exp : mpz_fdiv_r_2exp)(&m.integers[k], rest, SLOT_BITS);
        (negative ? mpz_cdiv_q_2exp : mpz_fdiv_q_2exp)(rest, rest, SLOT_BITS);
    }
    return m;
}

static dyn_status run_strides(leaper *l, estimate *estimates) {
    const size_t edges = l->bases->edges, before = l->flips;
    runner runners[2] = {runner_new(estimates, edges),
                         runner_new(&estimates[curves_of(l) - 1], edges)};
    for (bool going = true; going && !l->stuck;) {
        for (size_t k = 0; k < curves_of(l); k++)
            going = going && take_leading_words(&runners[k], &l->bases[k], estimates[k].doubt);
        const size_t flips =
            going ? stride(l->next, l->bases,
                           (const int64_t *const[]){runners[0].leading, runners[1].leading},
                           curves_of(l))
                  : 0;
        for (size_t k = 0; k < curves_of(l) && flips > 0; k++)
            take_step(&runners[k], &l->bases[k]);
        l->flips += flips;
        l->stuck = flips == LONGEST_STRIDE;
        going = flips > 0;
    }
    for (size_t k = 0; k < 2; k++) {
        if (k < curves_of(l) && l->flips > before)
            estimates[k].moves = unpack(&runners[k]);
        integers_free(runners[k].all);
        memory_free(runners[k].leading);
    }
    return monitor_step(l->monitor, (l->flips - before) * (1 + edges / 16), l->progress);
}

typedef estimate estimate_pair[2];

static void estimate_pair_clear(estimate_pair *pair) {
    for (size_t k = 0; k < 2; k++) {
        matrix_clear(&(*pair)[k].values);
        matrix_clear(&(*pair)[k].moves);
    }
}

static dyn_status find_moves(leaper *l, estimate *estimates);

/* Finds moves from the leading `bits` of each estimate, and makes them. With `collecting`, they are
 * added to its matrix; otherwise it must be exact. `moved` is false if there are none. */
static dyn_status advance(leaper *l, bool *moved, estimate *estimates, size_t bits,
                          bool collecting) {
    OWNED(estimate_pair) parts = {{{0}}};
    for (size_t k = 0; k < curves_of(l); k++) {
        const estimate *e = &estimates[k];
        const size_t shift = max_size(max_size(matrix_bits(&e->values), bits) - bits, e->doubt);
        parts[k] = (estimate){matrix_new(OF_INTEGERS, e->values.rows, 1), .doubt = 1};
        for (size_t j = 0; j < e->values.rows; j++)
            mpz_tdiv_q_2exp(&parts[k].values.integers[j], &e->values.integers[j], shift);
    }
    TRY(find_moves(l, parts));
    *moved = parts->moves.integers != NULL;
    for (size_t k = 0; k < curves_of(l) && *moved; k++) {
        estimate *e = &estimates[k];
        TRY(multiply(l, &parts[k].moves, &e->values));
        if (!collecting)
            continue;
        if (e->moves.integers == NULL)
            e->moves = matrix_take(&parts[k].moves);
        else
            TRY(multiply(l, &parts[k].moves, &e->moves));
        e->doubt = 1 + matrix_bits(&e->moves) + bits_in(e->moves.columns); /* it was 1 at first */
    }
    return DYN_OK;
}

/* Sets the matrices, unless there are no moves. The values are spent. */
static dyn_status find_moves(leaper *l, estimate *estimates) {
    const size_t bits = sure_bits(estimates);
    if (bits <= LEAF_BITS)
        return run_strides(l, estimates);
    for (bool moved = true; moved && !l->stuck;) {
        const size_t left = sure_bits(estimates);
        const bool is_last = 4 * left <= 3 * bits;
        TRY(advance(l, &moved, estimates, is_last ? left : bits / 2, true));
        moved = moved && !is_last;
    }
    return DYN_OK;
}

bool is_worth_leaping(const weights *w) {
    return w->big != NULL &&
           take_route(ROUTE_LEAPS, (double)w->bits > 2 * bits_worth_leaping(w->n) &&
                                       w->n < MOST_LEAPING_PUNCTURES);
}

static void leaper_clear(leaper *l) {
    for (size_t k = 0; k < 2; k++)
        basis_clear(&l->bases[k]);
}

dyn_status leap(side_t *next, weights *w, weights *second, double first_bits,
                dyn_monitor *monitor) {
    const size_t edges = edge_count(w->n);
    TRY(need_integers(16 * edges * edges, SLOT_BITS));
    weights *const curves[] = {w, second};
    const size_t count = second == NULL ? 1 : 2;
    OWNED(leaper) l = {.has_second = second != NULL, .monitor = monitor};
    l.next = next;
    OWNED(estimate_pair) exact = {{{0}}};
    for (size_t k = 0; k < count; k++) {
        weights_widen(curves[k]);
        basis_init(&l.bases[k], next, curves[k]->big, edges);
        exact[k].values = matrix_new(OF_INTEGERS, l.bases[k].count, 1);
        for (size_t j = 0; j < l.bases[k].count; j++)
            mpz_swap(&exact[k].values.integers[j], &curves[k]->big[l.bases[k].free[j]]);
    }
    for (bool moved = true; moved && !l.stuck;) {
        const size_t bits = matrix_bits(&exact->values);
        l.progress = 1 - (double)bits / first_bits;
        TRY(advance(&l, &moved, exact, max_size(bits / TOP_PIECES, LEAF_BITS), false));
        moved &= (double)matrix_bits(&exact->values) > bits_worth_leaping(w->n);
    }
    for (size_t k = 0; k < count; k++)
        apply_rows(curves[k]->big, &l.bases[k], l.bases[k].rows, NULL, exact[k].values.integers,
                   l.bases[k].count);
    return DYN_OK;
}
