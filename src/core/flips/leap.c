#include "core/flips/leap.h"

#include <stdlib.h>

#include "core/flips/stride.h"
#include "core/support/threads.h"

enum {
    FEWEST_BITS = 40,
    LEAF_BITS = 640, /* up to this many, strides are made one after another */
    SLOT_BITS = 384, /* for each entry of their matrix */
    TOP_PIECES = 12, /* multiplying matrices costs much more than applying them */
};

/* A vector is a matrix with one column. */
typedef struct {
    size_t rows, columns;
    mpz_ptr entries;
} matrix;

/* The free weights of one curve, each to within 2^doubt, and the matrix that has led to them. */
typedef struct {
    matrix values, moves;
    size_t doubt;
} estimate;

typedef struct {
    side_t *next;
    chart charts[2];
    bool has_passenger;
    size_t flips;
    bool stuck;
    double progress;
    dyn_monitor *monitor;
} leaper;

static size_t curves_of(const leaper *l) {
    return l->has_passenger ? 2 : 1;
}

static matrix matrix_new(size_t rows, size_t columns) {
    return (matrix){rows, columns, integers_new(rows * columns)};
}

static void matrix_clear(matrix *m) {
    integers_free(m->entries, m->rows * m->columns);
    *m = (matrix){0};
}

static size_t matrix_bits(const matrix *m) {
    return integers_bits(m->entries, m->rows * m->columns);
}

static size_t bits_of(size_t x) {
    size_t bits = 0;
    while (x >> bits != 0)
        bits++;
    return bits;
}

typedef struct {
    const matrix *left, *right;
    matrix result;
} product;

static dyn_status multiply_rows(void *data, crew *c, dyn_monitor *monitor) {
    const product *p = data;
    const size_t inner = p->left->columns, columns = p->right->columns;
    for (size_t row = 0; take_task(c, &row);) {
        mpz_ptr sums = p->result.entries + row * columns;
        for (size_t k = 0; k < inner; k++) {
            for (size_t column = 0; column < columns; column++)
                mpz_addmul(&sums[column], &p->left->entries[row * inner + k],
                           &p->right->entries[k * columns + column]);
            TRY(monitor_step(monitor, 4 * columns * mpz_size(sums), PROGRESS_UNKNOWN));
        }
    }
    return DYN_OK;
}

/* Replaces `right` by the product. */
static dyn_status multiply(const leaper *l, const matrix *left, matrix *right) {
    const size_t x = matrix_bits(left), y = matrix_bits(right);
    TRY(integers_room(left->rows * right->columns, x + y));
    product p = {left, right, matrix_new(left->rows, right->columns)};
    const double each = 20 + (double)min_size(x, 4096) * (double)y / 4096;
    const dyn_status status =
        share_tasks(multiply_rows, &p, left->rows,
                    (double)(left->rows * left->columns * right->columns) * each, l->monitor);
    matrix_clear(right);
    *right = p.result;
    return status != DYN_OK ? status
                            : monitor_step(l->monitor, x > 4096 ? WORK_PER_POLL : 0, l->progress);
}

/* Multiplies a vector by the rows of the edges in `which`, or with NULL of all the edges. */
static void apply_rows(mpz_ptr result, const chart *c, const int32_t *rows, const size_t *which,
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
    integers_set(r.values, e->values.entries, r.count);
    for (size_t j = 0; j < r.count; j++)
        mpz_setbit(&r.packed[j], j * SLOT_BITS);
    return r;
}

static bool take_leading_words(runner *r, const chart *c, size_t doubt) {
    const size_t bits = integers_bits(r->values, r->count);
    const size_t shift =
        max_size(max_size(bits, chart_bits(c)) - chart_bits(c), doubt + r->norm_bits);
    for (size_t j = 0; j < r->count; j++) {
        mpz_tdiv_q_2exp(r->spare, &r->values[j], shift);
        r->leading[j] = (int64_t)mpz_get_d(r->spare);
    }
    return bits >= shift + min_size(FEWEST_BITS, chart_bits(c)) && r->norm_bits + 32 < SLOT_BITS;
}

static void take_step(runner *r, const chart *c) {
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
    r->norm_bits += bits_of(largest);
}

static matrix unpack(runner *r) {
    const matrix m = matrix_new(r->count, r->columns);
    for (size_t k = 0; k < m.rows * m.columns; k++) {
        mpz_ptr rest = &r->packed[k / m.columns];
        const bool negative = mpz_tstbit(rest, SLOT_BITS - 1);
        (negative ? mpz_cdiv_r_2exp : mpz_fdiv_r_2exp)(&m.entries[k], rest, SLOT_BITS);
        (negative ? mpz_cdiv_q_2exp : mpz_fdiv_q_2exp)(rest, rest, SLOT_BITS);
    }
    return m;
}

static dyn_status run_strides(leaper *l, estimate *estimates) {
    const size_t edges = l->charts->edges, before = l->flips;
    runner runners[2] = {runner_new(estimates, edges),
                         runner_new(&estimates[curves_of(l) - 1], edges)};
    for (bool going = true; going && !l->stuck;) {
        for (size_t k = 0; k < curves_of(l); k++)
            going = going && take_leading_words(&runners[k], &l->charts[k], estimates[k].doubt);
        const size_t flips =
            going ? stride(l->next, l->charts,
                           (const int64_t *const[]){runners[0].leading, runners[1].leading},
                           curves_of(l))
                  : 0;
        for (size_t k = 0; k < curves_of(l) && flips > 0; k++)
            take_step(&runners[k], &l->charts[k]);
        l->flips += flips;
        l->stuck = flips == LONGEST_STRIDE;
        going = flips > 0;
    }
    for (size_t k = 0; k < 2; k++) {
        if (k < curves_of(l) && l->flips > before)
            estimates[k].moves = unpack(&runners[k]);
        integers_free(runners[k].all, 3 * edges);
        memory_free(runners[k].leading);
    }
    return monitor_step(l->monitor, (l->flips - before) * (1 + edges / 16), l->progress);
}

static dyn_status find_moves(leaper *l, estimate *estimates);

/* Finds moves from the leading `bits` of each estimate, and makes them. With `collecting`, they are
 * added to its matrix; otherwise it must be exact. `moved` is false if there are none. */
static dyn_status advance(leaper *l, bool *moved, estimate *estimates, size_t bits,
                          bool collecting) {
    estimate parts[2] = {{{0}}, {{0}}};
    for (size_t k = 0; k < curves_of(l); k++) {
        const estimate *e = &estimates[k];
        const size_t shift = max_size(max_size(matrix_bits(&e->values), bits) - bits, e->doubt);
        parts[k] = (estimate){matrix_new(e->values.rows, 1), .doubt = 1};
        for (size_t j = 0; j < e->values.rows; j++)
            mpz_tdiv_q_2exp(&parts[k].values.entries[j], &e->values.entries[j], shift);
    }
    dyn_status status = find_moves(l, parts);
    *moved = parts->moves.entries != NULL;
    for (size_t k = 0; k < curves_of(l); k++) {
        estimate *e = &estimates[k];
        if (*moved && status == DYN_OK)
            status = multiply(l, &parts[k].moves, &e->values);
        if (*moved && status == DYN_OK && collecting && e->moves.entries != NULL) {
            status = multiply(l, &parts[k].moves, &e->moves);
        } else if (collecting && e->moves.entries == NULL) {
            e->moves = parts[k].moves;
            parts[k].moves = (matrix){0};
        }
        if (*moved && collecting) /* it was 1 at first */
            e->doubt = 1 + matrix_bits(&e->moves) + bits_of(e->moves.columns);
        matrix_clear(&parts[k].values);
        matrix_clear(&parts[k].moves);
    }
    return status;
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

static size_t shortest_worth_leaping(size_t n) {
    return 600 + 30 * n * n;
}

bool is_worth_leaping(const weights *w) {
    return w->big != NULL && w->n < 1000 && w->bits > 2 * shortest_worth_leaping(w->n);
}

dyn_status leap(side_t *next, weights *w, weights *passenger, double first_bits,
                dyn_monitor *monitor) {
    const size_t edges = edge_count(w->n);
    TRY(integers_room(16 * edges * edges, SLOT_BITS));
    weights *const curves[] = {w, passenger};
    const size_t count = passenger == NULL ? 1 : 2;
    leaper l = {.has_passenger = passenger != NULL, .monitor = monitor};
    l.next = next;
    estimate exact[2] = {{{0}}, {{0}}};
    for (size_t k = 0; k < count; k++) {
        weights_widen(curves[k]);
        chart_init(&l.charts[k], next, curves[k]->big, edges);
        exact[k].values = matrix_new(l.charts[k].count, 1);
        for (size_t j = 0; j < l.charts[k].count; j++)
            mpz_swap(&exact[k].values.entries[j], &curves[k]->big[l.charts[k].free[j]]);
    }
    dyn_status status = DYN_OK;
    for (bool moved = true; moved && !l.stuck && status == DYN_OK;) {
        const size_t bits = matrix_bits(&exact->values);
        l.progress = 1 - (double)bits / first_bits;
        moved = bits > shortest_worth_leaping(w->n);
        if (moved)
            status = advance(&l, &moved, exact, max_size(bits / TOP_PIECES, LEAF_BITS), false);
    }
    for (size_t k = 0; k < count; k++) {
        if (status == DYN_OK)
            apply_rows(curves[k]->big, &l.charts[k], l.charts[k].rows, NULL,
                       exact[k].values.entries, l.charts[k].count);
        matrix_clear(&exact[k].values);
        chart_clear(&l.charts[k]);
    }
    return status;
}
