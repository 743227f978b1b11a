/* GCC unrolls the loops over lanes only at this level, and then the record stays in registers. */
#ifndef __clang__
#pragma GCC optimize("O3")
#endif

#include "core/flips/lanes.h"

#include <string.h>

#include "core/support/tuning.h"

/* Lanes wrap around instead of branching on overflow. Every weight and every bound is OR-ed into
 * a record, and a lane whose record has a high bit set is thrown away. */
#define WRAPPED(x, op, y) ((int64_t)((uint64_t)(x)op(uint64_t)(y)))
#define LARGER(x, y) ((x) > (y) ? (x) : (y))
#define EACH_LANE _Pragma("omp simd") for (size_t k = 0; k < LANES; k++)

static inline const lanes_t *lanes_at(const lanes_t *w, size_t side) {
    return &w[side / 2];
}

// clang-format off
static inline void lanes_set(lanes_t *r, const lanes_t *x) { EACH_LANE r->lane[k] = x->lane[k]; }
static inline void lanes_set_si(lanes_t *r, word_t x) { EACH_LANE r->lane[k] = x; }
static inline void lanes_half(lanes_t *r, const lanes_t *x) { EACH_LANE r->lane[k] = x->lane[k] >> 1; }

static inline void lanes_add(lanes_t *r, const lanes_t *x, const lanes_t *y) {
    EACH_LANE r->lane[k] = WRAPPED(x->lane[k], +, y->lane[k]);
}

static inline void lanes_sub(lanes_t *r, const lanes_t *x, const lanes_t *y) {
    EACH_LANE r->lane[k] = WRAPPED(x->lane[k], -, y->lane[k]);
}

static inline void lanes_max(lanes_t *r, const lanes_t *x, const lanes_t *y) {
    EACH_LANE r->lane[k] = LARGER(x->lane[k], y->lane[k]);
}

static inline void lanes_or(lanes_t *record, const lanes_t *x) {
    EACH_LANE record->lane[k] |= x->lane[k];
}

static inline void lanes_max_sum(lanes_t *r, const lanes_t *a, const lanes_t *c, const lanes_t *b,
                                 const lanes_t *d) {
    EACH_LANE r->lane[k] = LARGER(WRAPPED(a->lane[k], +, c->lane[k]),
                                  WRAPPED(b->lane[k], +, d->lane[k]));
}

/* The bound's high bits, once set, stay set. */
static inline void lanes_add_size(lanes_t *bound, const lanes_t *x) {
    EACH_LANE bound->lane[k] = (bound->lane[k] & -(INT64_C(1) << SAFE_BITS)) |
        WRAPPED(bound->lane[k], +, LARGER(x->lane[k], WRAPPED(0, -, x->lane[k])));
}
// clang-format on

#define NUM(name) lanes_##name
#include "core/flips/flip_and_trace.inc"

static inline bool is_spoilt(const lanes_t *record, size_t k) {
    return (uint64_t)record->lane[k] >> SAFE_BITS != 0;
}

static inline void flip(lanes_t *w, const move *m, lanes_t *record) {
    lanes_t scratch;
    lanes_flipped(&w[m->side / 2], w, quad_of(m), &scratch);
    lanes_or(record, &w[m->side / 2]);
}

static void jump_lane_by_lane(lanes_t *w, const move *m, lanes_t *record) {
    const move small = {.side = 0, .a = 2, .b = 4, .c = 3, .d = 6};
    const side_t sides[] = {m->side, m->a, m->b, m->d};
    for (size_t k = 0; k < LANES; k++) {
        word_t annulus[2 * COUNT_OF(sides)];
        word_t scratch[MOVE_SCRATCH];
        word_t steps = m->amount;
        for (size_t edge = 0; edge < COUNT_OF(sides); edge++)
            word_put(annulus, 2 * edge, &w[sides[edge] / 2].lane[k]);
        if (is_spoilt(record, k) || !word_jump(annulus, &small, &steps, scratch))
            record->lane[k] = -1;
        w[m->side / 2].lane[k] = annulus[small.side];
        w[m->a / 2].lane[k] = annulus[small.a];
    }
}

static inline void jump(lanes_t *w, const move *m, lanes_t *record) {
    if (m->amount > JUMP_QUICKER_AS_FLIPS) {
        jump_lane_by_lane(w, m, record);
        return;
    }
    const move other = {.side = m->a, .a = m->side, .b = m->b, .c = m->side, .d = m->d};
    for (word_t step = 0; step < m->amount; step += 2) {
        flip(w, m, record);
        flip(w, &other, record);
    }
}

static inline void add_band(int64_t *crossings, const lanes_t *w, const move *band,
                            lanes_t *record) {
    lanes_t scratch[MOVE_SCRATCH];
    lanes_t each;
    lanes_t bound = {{0}};
    lanes_trace(&each, &bound, w, band + 1, band->length, scratch);
    lanes_or(record, &bound);
    for (size_t k = 0; k < LANES; k++) {
        int64_t more = 0;
        if (__builtin_mul_overflow(each.lane[k], band->amount, &more) ||
            __builtin_add_overflow(crossings[k], more, &crossings[k]))
            record->lane[k] = -1;
    }
}

static inline void replay(int64_t *crossings, lanes_t *w, const move_list *t) {
    lanes_t record = {{0}};
    memset(crossings, 0, LANES * sizeof *crossings);
    for (const move *m = t->moves, *end = m + t->count; m < end; m++) {
        if (m->kind == MOVE_FLIP) {
            flip(w, m, &record);
        } else if (m->kind == MOVE_JUMP) {
            jump(w, m, &record);
        } else {
            add_band(crossings, w, m, &record);
            m += m->length;
        }
    }
    for (size_t k = 0; k < LANES; k++)
        if (is_spoilt(&record, k))
            crossings[k] = -1;
}

/* The same source, compiled once for each set of instructions. */
#define REPLAY_WITH(name, ...)                                                                     \
    __attribute__((__VA_ARGS__)) static void name(int64_t *crossings, lanes_t *w,                  \
                                                  const move_list *t) {                            \
        replay(crossings, w, t);                                                                   \
    }

REPLAY_WITH(replay_portable, flatten)

#ifdef __x86_64__
REPLAY_WITH(replay_avx2, flatten, target("avx2"))
REPLAY_WITH(replay_avx512, flatten, target("avx512f"))

vector_set best_vectors(void) {
    if (__builtin_cpu_supports("avx512f"))
        return VECTORS_AVX512;
    return __builtin_cpu_supports("avx2") ? VECTORS_AVX2 : VECTORS_PORTABLE;
}

static void (*const replays[])(int64_t *, lanes_t *,
                               const move_list *) = {replay_portable, replay_avx2, replay_avx512};
#else
vector_set best_vectors(void) {
    return VECTORS_PORTABLE;
}

static void (*const replays[])(int64_t *, lanes_t *, const move_list *) = {replay_portable};
#endif

void carry_lanes(int64_t *crossings, lanes_t *w, const move_list *t, vector_set vectors) {
    replays[vectors](crossings, w, t);
}
