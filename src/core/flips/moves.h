/* The moves that simplify one curve, as a list to be replayed on others. */
#ifndef CORE_FLIPS_MOVES_H
#define CORE_FLIPS_MOVES_H

#include "core/flips/sums.h"
#include "core/flips/weights.h"

typedef enum {
    MOVE_FLIP,
    MOVE_JUMP,  /* `amount` flips, by turns of this edge and of the edge that is both a and c */
    MOVE_BAND,  /* `amount` parallel components, whose path is the next `length` moves */
    MOVE_RIGHT, /* the path crosses into the triangle of `side`, and leaves it by a */
    MOVE_LEFT,  /* or by b. A path starts with MOVE_RIGHT and ends with MOVE_LEFT. */
} move_kind;

/* Its quadrilateral is in narrower fields, to keep tapes in the cache. */
typedef struct {
    side_t a, b, c, d;
    union {
        side_t side;
        uint32_t length;
    };
    move_kind kind;
    word_t amount; /* a safe word; or if negative, stands for long_amounts[-amount - 1] */
} move;

static inline quad quad_of(const move *m) {
    return (quad){m->a, m->b, m->c, m->d, m->side};
}

static inline move move_at(quad q, move_kind kind) {
    return (move){(side_t)q.a, (side_t)q.b, (side_t)q.c, (side_t)q.d, {(side_t)q.side}, kind};
}

/* A flip is its own inverse, and a jump is undone by starting with its other edge. */
static inline move inverse_move(const move *m) {
    move inverse = *m;
    inverse.side = m->kind == MOVE_JUMP ? m->a : m->side;
    inverse.a = m->kind == MOVE_JUMP ? m->side : m->a;
    return inverse;
}

typedef struct {
    move *moves;
    size_t count, capacity;
    mpz_ptr long_amounts;
    size_t long_count, long_capacity;
} move_list;

void moves_rewind(move_list *t);
void move_list_clear(move_list *t);

/* An `amount` for a move on this list. */
word_t store_amount(move_list *t, mpz_srcptr amount);
void load_amount(mpz_ptr result, const move_list *t, word_t amount);

#define NUM(name) word_##name
#include "core/flips/flip_and_trace.inc"
#define NUM(name) big_##name
#include "core/flips/flip_and_trace.inc"

static inline bool word_overflowed(const word_t *x) {
    return word_excess(*x) != 0;
}

static inline bool big_overflowed(const big_t *x) {
    (void)x;
    return false;
}

#define NUM(name) word_##name
#include "core/flips/jump.inc"
#define NUM(name) big_##name
#include "core/flips/jump.inc"

#endif
