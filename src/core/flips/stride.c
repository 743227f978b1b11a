#include "core/flips/stride.h"

#include <stdlib.h>
#include <string.h>

enum {
    VALUE_ERROR = 2,
    LARGEST_NORM = 1 << 26, /* of a row, so that a sum of four fits */
    LARGEST_FACTOR = 8,     /* in a basis */
};

#define LARGEST_WEIGHT ((int64_t)1 << 60)

static int32_t *row_of(const basis *c, size_t side) {
    return c->rows + side / 2 * c->edges;
}

/* Sets the combination that is twice the weight of the corner opposite a side, and gives whether it
 * is zero. */
static bool corner_row(int32_t *corner, const basis *c, const side_t *next, size_t side) {
    const int32_t *x = row_of(c, side), *y = row_of(c, next[side]),
                  *z = row_of(c, next[next[side]]);
    int32_t any = 0;
    for (size_t j = 0; j < c->count; j++)
        any |= corner[j] = y[j] + z[j] - x[j];
    return any == 0;
}

/* Makes one free edge depend on the others, by a combination that is zero, if that keeps the rows
 * whole and small. */
static void eliminate(basis *c, int32_t *zero) {
    int32_t any = 0, largest = 0;
    for (size_t j = 0; j < c->count; j++) {
        any |= zero[j];
        largest = abs(zero[j]) > largest ? abs(zero[j]) : largest;
    }
    const int32_t unit = any & -any;
    size_t pivot = 0;
    while (pivot < c->count && abs(zero[pivot]) != unit)
        pivot++;
    for (size_t e = 0; e < c->edges && pivot < c->count; e++)
        if (abs(row_of(c, 2 * e)[pivot]) * (largest / unit) > LARGEST_FACTOR)
            return;
    if (pivot == c->count)
        return;
    const int32_t divisor = zero[pivot];
    for (size_t j = 0; j < c->count && divisor != 1; j++)
        zero[j] = divisor == -1 ? -zero[j] : zero[j] / divisor;
    c->count--;
    for (size_t e = 0; e < c->edges; e++) {
        int32_t *row = row_of(c, 2 * e);
        const int32_t factor = row[pivot];
        for (size_t j = 0; j <= c->count && factor != 0; j++)
            row[j] -= factor * zero[j];
        row[pivot] = row[c->count];
    }
    c->free[pivot] = c->free[c->count];
}

static void choose_free_edges(basis *c, const side_t *next) {
    c->count = c->edges;
    memset(c->rows, 0, c->edges * c->edges * sizeof *c->rows);
    for (size_t e = 0; e < c->edges; e++) {
        c->free[e] = e;
        row_of(c, 2 * e)[e] = 1;
    }
    int32_t *corner = row_of(c, 2 * c->edges);
    for (size_t side = 0; side < 2 * c->edges; side++)
        if (c->missed[side] && !corner_row(corner, c, next, side))
            eliminate(c, corner);
}

void basis_init(basis *c, const side_t *next, mpz_srcptr weights, size_t edges) {
    *c = (basis){edges,
                 .free = memory_new(edges, sizeof(size_t)),
                 .rows = memory_new(edges + 1, edges * sizeof(int32_t)),
                 .step = memory_new(edges + 1, edges * sizeof(int32_t)),
                 .weights = memory_new(edges, sizeof(int64_t)),
                 .norms = memory_new(edges, sizeof(int64_t)),
                 .missed = memory_new(2 * edges, sizeof(bool))};
    INTEGERS(sum);
    for (size_t side = 0; side < 2 * edges; side++) {
        mpz_add(sum, &weights[next[side] / 2], &weights[next[next[side]] / 2]);
        c->missed[side] = mpz_cmp(sum, &weights[side / 2]) == 0;
    }
    choose_free_edges(c, next);
}

void basis_clear(basis *c) {
    memory_free(c->free);
    memory_free(c->rows);
    memory_free(c->step);
    memory_free(c->weights);
    memory_free(c->norms);
    memory_free(c->missed);
}

/* A second curve that grows needs room, and loses no precision. */
size_t basis_bits(const basis *c) {
    return c->is_growing ? 36 : 52;
}

/* Gives the largest weight, or LARGEST_WEIGHT if they do not fit. */
static int64_t set_weights(basis *c, const int64_t *values) {
    int64_t largest = 0;
    for (size_t e = 0; e < c->edges; e++) {
        const int32_t *row = row_of(c, 2 * e);
        c->weights[e] = c->norms[e] = 0;
        for (size_t j = 0; j < c->count; j++)
            c->norms[e] += abs(row[j]);
        if (c->norms[e] >= LARGEST_WEIGHT >> 52)
            return LARGEST_WEIGHT;
        for (size_t j = 0; j < c->count; j++)
            c->weights[e] += row[j] * values[j];
        largest = c->weights[e] > largest ? c->weights[e] : largest;
    }
    return largest;
}

static bool is_always_tied(const basis *c, quad q) {
    const int32_t *a = row_of(c, q.a), *b = row_of(c, q.b), *cc = row_of(c, q.c),
                  *d = row_of(c, q.d);
    for (size_t j = 0; j < c->count; j++)
        if (a[j] + cc[j] != b[j] + d[j])
            return false;
    return true;
}

/* Whether the larger sum is certain, and the flip has room. */
static bool is_settled(const basis *c, quad q) {
    const int64_t *w = c->weights, *norms = c->norms;
    const int64_t first = w[q.a / 2] + w[q.c / 2], second = w[q.b / 2] + w[q.d / 2];
    const int64_t norm = norms[q.a / 2] + norms[q.b / 2] + norms[q.c / 2] + norms[q.d / 2];
    return norm + norms[q.side / 2] < LARGEST_NORM &&
           llabs(first) + llabs(second) + llabs(w[q.side / 2]) < 2 * LARGEST_WEIGHT &&
           (llabs(first - second) >= VALUE_ERROR * norm ||
            (first == second && is_always_tied(c, q)));
}

static bool surely_helps(const basis *c, quad q) {
    const int64_t *w = c->weights;
    const int64_t first = w[q.a / 2] + w[q.c / 2], second = w[q.b / 2] + w[q.d / 2];
    return 2 * w[q.side / 2] - (first > second ? first : second) > 8 * c->norms[q.side / 2];
}

static void flip_basis(basis *c, quad q) {
    ASSERT(is_settled(c, q));
    int64_t *w = c->weights;
    const bool first = w[q.a / 2] + w[q.c / 2] > w[q.b / 2] + w[q.d / 2];
    const size_t x = first ? q.a : q.b, y = first ? q.c : q.d;
    w[q.side / 2] = w[x / 2] + w[y / 2] - w[q.side / 2];
    const int32_t *from_x = row_of(c, x), *from_y = row_of(c, y);
    int32_t *row = row_of(c, q.side), norm = 0;
    const size_t count = c->count;
#pragma omp simd reduction(+ : norm)
    for (size_t j = 0; j < count; j++) {
        row[j] = from_x[j] + from_y[j] - row[j];
        norm += abs(row[j]);
    }
    c->norms[q.side / 2] = norm;
}

static void finish(basis *c, const side_t *next, int64_t largest_before) {
    const int64_t *w = c->weights;
    int32_t *const flipped = c->rows;
    c->is_growing = false;
    for (size_t side = 0; side < 2 * c->edges; side++) {
        c->is_growing |= w[side / 2] / 16 > largest_before;
        c->missed[side] = w[side / 2] == w[next[side] / 2] + w[next[next[side]] / 2] &&
                          corner_row(c->step, c, next, side);
    }
    c->rows = c->step;
    c->step = flipped;
    choose_free_edges(c, next);
}

size_t stride(side_t *next, basis *bases, const int64_t *const *values, size_t count) {
    int64_t largest[2] = {0, 0};
    for (size_t k = 0; k < count; k++)
        if ((largest[k] = set_weights(&bases[k], values[k])) == LARGEST_WEIGHT)
            return 0;
    const size_t edges = bases->edges;
    size_t flips = 0;
    for (size_t edge = 0, idle = 0; idle < edges && flips < LONGEST_STRIDE;
         edge = edge + 1 < edges ? edge + 1 : 0, idle++) {
        const quad q = quad_around(next, 2 * edge);
        if (!surely_helps(bases, q) || q.a == (q.side ^ 1) || q.b == (q.side ^ 1) ||
            !is_settled(bases, q) || (count > 1 && !is_settled(&bases[1], q)))
            continue;
        for (size_t k = 0; k < count; k++)
            flip_basis(&bases[k], q);
        flip_triangles(next, q);
        flips++;
        idle = 0;
    }
    for (size_t k = 0; k < count && flips > 0; k++)
        finish(&bases[k], next, largest[k]);
    return flips;
}
