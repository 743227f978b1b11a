/* The count, for the kind of pair that NUM names. `w` is the two curves' weights on each edge, and
 * `lasting` is PARTING_SCRATCH pairs on GMP. */
// clang-format off
// NOLINTBEGIN(readability-non-const-parameter): on GMP, `lasting` is written

static inline const NUM(t) *NUM(at)(const NUM(t) *w, size_t side) {
    return &w[side / 2];
}

static inline void NUM(put)(NUM(t) *w, size_t side, NUM(t) *weight) {
    NUM(move)(&w[side / 2], weight);
}

static inline void NUM(read)(NUM(t) *r, const meeting_walk *walk, size_t k) {
    NUM(load)(r, &walk->curves[OF_L]->a[k], &walk->curves[OF_M]->a[k]);
}

#define SOURCE meeting_walk
#include "core/flips/to_weights.inc"

/* Sets scratch[0] to the flipped weights. */
static inline bool NUM(is_worth_flipping)(const NUM(t) *w, quad q, NUM(t) *scratch) {
    NUM(add)(&scratch[0], NUM(at)(w, q.a), NUM(at)(w, q.c));
    NUM(add)(&scratch[1], NUM(at)(w, q.b), NUM(at)(w, q.d));
    NUM(max)(&scratch[0], &scratch[0], &scratch[1]);
    NUM(sub)(&scratch[0], &scratch[0], NUM(at)(w, q.side));
    return NUM(lowers_product)(scratch, NUM(at)(w, q.side));
}

/* Flips that lower the two curves on balance, which shorten the stretches where they run together. */
static dyn_status NUM(shorten_both)(meeting_walk *walk, NUM(t) *restrict w, NUM(t) *lasting) {
    NUM(t) local[2], *scratch = NUM(scratch)(local, lasting);
    side_t *const next = walk->next, *round = walk->rounds, *later = round + walk->edges + 1;
    bool *const waiting = walk->waiting;
    /* Edges in a row share no triangle, so that one flip need not wait for the last. */
    static const size_t firsts[] = {0, 2, 3, 5, 1, 4};
    for (size_t pass = 0, k = 0; pass < COUNT_OF(firsts); pass++)
        for (size_t e = firsts[pass]; e < walk->edges; e += COUNT_OF(firsts))
            round[k++] = (side_t)(2 * e);
    memset(waiting, true, walk->edges);
    for (size_t count = walk->edges; count > 0 && walk->budget > 0;) {
        size_t added = 0, flips = 0;
        for (size_t k = 0; k < count; k++) {
            const quad q = quad_around(next, round[k]);
            waiting[q.side / 2] = false;
            if (!NUM(is_worth_flipping)(w, q, scratch))
                continue;
            NUM(put)(w, q.side, scratch);
            flip_triangles(next, q);
            flips++;
            const size_t heavier[] = {either(NUM(is_lighter)(NUM(at)(w, q.c), NUM(at)(w, q.b)), q.b, q.c),
                                      either(NUM(is_lighter)(NUM(at)(w, q.a), NUM(at)(w, q.d)), q.d, q.a)};
            for (size_t j = 0; j < 2; j++) {
                later[added] = (side_t)heavier[j];
                added += !waiting[heavier[j] / 2];
                waiting[heavier[j] / 2] = true;
            }
        }
        walk->budget -= min_size(walk->budget, flips);
        TRY(monitor_step(walk->monitor, count * walk->cost, PROGRESS_UNKNOWN));
        side_t *const done = round;
        round = later;
        later = done;
        count = added;
    }
    return DYN_OK;
}

/* Of the strands that enter a triangle by `side`, the first `corner` turn to leave by b, and keep
 * their places. The others leave by a, with `shift` added to theirs. */
static inline void NUM(survey)(NUM(t) *corner, NUM(t) *shift, const NUM(t) *w, size_t side, size_t a,
                               size_t b) {
    NUM(sub)(shift, NUM(at)(w, a), NUM(at)(w, side));
    NUM(sub)(corner, NUM(at)(w, b), shift);
    NUM(half)(corner, corner);
}

/* The pairs in which L turns to b and M to a, seen from the other side so as to follow them back.
 * Gives whether there are any. Each way of parting here counts once, with its sign. */
static inline bool NUM(start)(NUM(t) *restrict bundle, tally *total, const NUM(t) *w, size_t side,
                              const side_t *next, NUM(t) *scratch) {
    NUM(t) *corner = &scratch[0], *rest = &scratch[1], *zero = &scratch[2];
    NUM(survey)(corner, rest, w, side, next[side], next[next[side]]);
    NUM(sub)(rest, NUM(at)(w, side), corner);
    NUM(set_si)(zero, 0);
    NUM(mix)(&bundle[FROM], rest, zero);
    NUM(mix)(&bundle[TO], NUM(at)(w, side), rest);
    NUM(tally)(total, rest, corner);
    NUM(sub)(corner, zero, corner);
    NUM(tally)(total, corner, rest);
    return NUM(both_less)(&bundle[FROM], &bundle[TO]);
}

/* Takes each bundle through a triangle. Pairs that part as they did at the start count twice. Gives
 * how many bundles stay together. */
__attribute__((noinline)) static size_t NUM(step)(
    NUM(t) *restrict onward, side_t *restrict entering, const NUM(t) *bundle, const side_t *entered,
    size_t count, const NUM(t) *w, meeting_walk *walk, NUM(t) *lasting) {
    NUM(t) local[4], *scratch = NUM(scratch)(local, lasting);
    NUM(t) *split = &scratch[0], *shift = &scratch[1], *before = &scratch[2], *after = &scratch[3];
    const side_t *const next = walk->next;
    tally total = walk->total;
    size_t kept = 0;
    for (size_t k = 0; k < count; k++, bundle += ENDS) {
        const side_t side = entered[k], a = next[side], b = next[a];
        NUM(survey)(split, shift, w, side, a, b);
        NUM(max)(split, split, &bundle[FROM]);
        NUM(min)(split, split, &bundle[TO]);
        NUM(sub)(before, split, &bundle[FROM]);
        NUM(add)(before, before, before);
        NUM(sub)(after, &bundle[TO], split);
        NUM(tally)(&total, before, after);

        NUM(set)(&onward[ENDS * kept + FROM], &bundle[FROM]);
        NUM(set)(&onward[ENDS * kept + TO], split);
        entering[kept] = b ^ 1;
        kept += NUM(both_less)(&bundle[FROM], split);

        NUM(add)(&onward[ENDS * kept + FROM], split, shift);
        NUM(add)(&onward[ENDS * kept + TO], &bundle[TO], shift);
        entering[kept] = a ^ 1;
        kept += NUM(both_less)(split, &bundle[TO]);
    }
    walk->total = total;
    return kept;
}

/* Adds twice the intersection number to the total. `room` is as many pairs as room_needed says. */
static dyn_status NUM(count)(bool *found, meeting_walk *walk, NUM(t) *room) {
    NUM(t) local[PARTING_SCRATCH], *scratch = NUM(scratch)(local, room);
    NUM(t) *const w = room + PARTING_SCRATCH, *const bundles = w + walk->edges;
    NUM(fill_weights)(w, walk, walk->curves[OF_L]->n, scratch);
    TRY(NUM(shorten_both)(walk, w, room));
    side_t entered[2][2 * MOST_BUNDLES];
    const size_t sides = 2 * walk->edges, most = most_bundles(walk);
    size_t count = 0, unstarted = 0;
    for (size_t now = 0; count > 0 || unstarted < sides; now ^= 1) {
        NUM(t) *own = bundles + now * 2 * most * ENDS, *onward = bundles + (now ^ 1) * 2 * most * ENDS;
        tally total = walk->total;
        for (; count < FEW_BUNDLES && unstarted < sides; unstarted++) {
            entered[now][count] = (side_t)(unstarted ^ 1);
            count += NUM(start)(own + ENDS * count, &total, w, unstarted, walk->next, scratch);
        }
        walk->total = total;
        if (count > most || count > walk->budget)
            return DYN_OK;
        walk->budget -= count;
        TRY(monitor_step(walk->monitor, (count + 1) * walk->cost, PROGRESS_UNKNOWN));
        count = NUM(step)(onward, entered[now ^ 1], own, entered[now], count, w, walk, room);
    }
    *found = true;
    return DYN_OK;
}
// NOLINTEND(readability-non-const-parameter)
// clang-format on
#undef NUM
