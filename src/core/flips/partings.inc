/* The count, for the kind of number that NUM names. `L` and `M` are the two curves' weights, and
 * `lasting` is PARTING_SCRATCH numbers on GMP. */
// clang-format off
// NOLINTBEGIN(readability-non-const-parameter): on GMP, `lasting` is written

/* Flips that lower the two curves on balance, which shorten the stretches where they run together. */
static dyn_status NUM(shorten_both)(meeting_walk *walk, NUM(t) *L, NUM(t) *M, NUM(t) *lasting) {
    NUM(t) local[4], *scratch = NUM(scratch)(local, lasting), *new_L = &scratch[2], *new_M = &scratch[3];
    side_t *const next = walk->next;
    const size_t edges = walk->sides / 2;
    side_t *round = memory_new(2 * edges + 2, sizeof *round), *const both_rounds = round;
    side_t *later = round + edges + 1;
    bool *waiting = memory_new(edges, sizeof *waiting);
    for (size_t e = 0; e < edges; e++) {
        round[e] = (side_t)(2 * e);
        waiting[e] = true;
    }
    dyn_status status = DYN_OK;
    for (size_t count = edges; count > 0 && walk->budget > 0 && status == DYN_OK;) {
        size_t added = 0, flips = 0;
        for (size_t k = 0; k < count; k++) {
            const quad q = quad_around(next, round[k]);
            waiting[q.side / 2] = false;
            NUM(flipped)(new_L, L, q, scratch);
            NUM(flipped)(new_M, M, q, scratch);
            if (!NUM(lowers_product)(new_L, new_M, NUM(at)(L, q.side), NUM(at)(M, q.side)))
                continue;
            NUM(put)(L, q.side, new_L);
            NUM(put)(M, q.side, new_M);
            flip_triangles(next, q);
            flips++;
            const size_t heavier[] = {NUM(less)(NUM(at)(L, q.c), NUM(at)(L, q.b)) ? q.b : q.c,
                                      NUM(less)(NUM(at)(L, q.a), NUM(at)(L, q.d)) ? q.d : q.a};
            for (size_t j = 0; j < 2; j++) {
                later[added] = (side_t)heavier[j];
                added += !waiting[heavier[j] / 2];
                waiting[heavier[j] / 2] = true;
            }
        }
        walk->budget -= min_size(walk->budget, flips);
        status = monitor_step(walk->monitor, count * walk->cost, PROGRESS_UNKNOWN);
        side_t *const done = round;
        round = later;
        later = done;
        count = added;
    }
    memory_free(waiting);
    memory_free(both_rounds);
    return status;
}

/* Of the strands that enter a triangle by `side`, the first CORNER turn to leave by b, and keep
 * their places. The others leave by a, with SHIFT added to theirs. */
static inline void NUM(survey)(NUM(t) *corner, NUM(t) *shift, const NUM(t) *w, size_t side, size_t a,
                               size_t b) {
    NUM(sub)(shift, NUM(at)(w, a), NUM(at)(w, side));
    NUM(sub)(corner, NUM(at)(w, b), shift);
    NUM(half)(corner, corner);
}

/* Fills in the four numbers for each side. */
static void NUM(survey_all)(NUM(t) *restrict turns, const meeting_walk *walk,
                            const NUM(t) *L, const NUM(t) *M) {
    for (size_t side = 0; side < walk->sides; side++, turns += FIELDS) {
        const size_t a = walk->next[side], b = walk->next[a];
        NUM(survey)(&turns[L_CORNER], &turns[L_SHIFT], L, side, a, b);
        NUM(survey)(&turns[M_CORNER], &turns[M_SHIFT], M, side, a, b);
    }
}

/* The pairs in which L turns to b and M to a, seen from the other side so as to follow them back.
 * Gives whether there are any. Each way of parting here counts once, with its sign. */
static inline bool NUM(start)(NUM(t) *restrict bundle, mpz_ptr total, NUM(t) *sum, const NUM(t) *turn,
                              const NUM(t) *L_weight, const NUM(t) *M_weight, NUM(t) *spare) {
    NUM(sub)(&bundle[L_FROM], L_weight, &turn[L_CORNER]);
    NUM(set)(&bundle[L_TO], L_weight);
    NUM(set_si)(&bundle[M_FROM], 0);
    NUM(sub)(&bundle[M_TO], M_weight, &turn[M_CORNER]);
    NUM(tally)(total, sum, &bundle[L_FROM], &turn[M_CORNER]);
    NUM(sub)(spare, &bundle[M_FROM], &turn[L_CORNER]);
    NUM(tally)(total, sum, spare, &bundle[M_TO]);
    return NUM(less)(spare, &bundle[M_FROM]) & NUM(less)(&bundle[M_FROM], &bundle[M_TO]);
}

/* Takes each bundle through a triangle. Pairs that part as they did at the start count twice. Gives
 * how many bundles stay together. */
__attribute__((noinline)) static size_t NUM(step)(
    NUM(t) *restrict onward, side_t *restrict entering, const NUM(t) *from, const side_t *entered,
    size_t count, const NUM(t) *turns, const side_t *next, mpz_ptr total, NUM(t) *lasting) {
    NUM(t) local[5], *scratch = NUM(scratch)(local, lasting);
    NUM(t) *x = &scratch[0], *y = &scratch[1], *u = &scratch[2], *v = &scratch[3], *sum = &scratch[4];
    NUM(set_si)(sum, 0);
    size_t kept = 0;
    for (size_t k = 0; k < count; k++, from += FIELDS) {
        const size_t side = entered[k];
        const NUM(t) *turn = turns + FIELDS * side;
        NUM(max)(x, &turn[L_CORNER], &from[L_FROM]);
        NUM(min)(x, x, &from[L_TO]);
        NUM(max)(y, &turn[M_CORNER], &from[M_FROM]);
        NUM(min)(y, y, &from[M_TO]);
        NUM(sub)(u, x, &from[L_FROM]);
        NUM(add)(u, u, u);
        NUM(sub)(v, &from[M_TO], y);
        NUM(tally)(total, sum, u, v);

        NUM(t) *to = onward + FIELDS * kept;
        NUM(set)(&to[L_FROM], &from[L_FROM]);
        NUM(set)(&to[L_TO], x);
        NUM(set)(&to[M_FROM], &from[M_FROM]);
        NUM(set)(&to[M_TO], y);
        entering[kept] = next[next[side]] ^ 1;
        kept += (size_t)(NUM(less)(&from[L_FROM], x) & NUM(less)(&from[M_FROM], y));

        to = onward + FIELDS * kept;
        NUM(add)(&to[L_FROM], x, &turn[L_SHIFT]);
        NUM(add)(&to[L_TO], &from[L_TO], &turn[L_SHIFT]);
        NUM(add)(&to[M_FROM], y, &turn[M_SHIFT]);
        NUM(add)(&to[M_TO], &from[M_TO], &turn[M_SHIFT]);
        entering[kept] = next[side] ^ 1;
        kept += (size_t)(NUM(less)(x, &from[L_TO]) & NUM(less)(y, &from[M_TO]));
    }
    NUM(flush)(total, sum);
    return kept;
}

/* Adds twice the intersection number to the total. `room` is as many numbers as room_needed says. */
static dyn_status NUM(count)(bool *found, meeting_walk *walk, const NUM(t) *L, const NUM(t) *M,
                             NUM(t) *room, NUM(t) *lasting) {
    NUM(t) local[7], *scratch = NUM(scratch)(local, lasting), *spare = &scratch[5], *sum = &scratch[6];
    NUM(t) *turns = room + (size_t)4 * MOST_BUNDLES * FIELDS;
    NUM(survey_all)(turns, walk, L, M);
    NUM(set_si)(sum, 0);
    side_t entered[2][2 * MOST_BUNDLES];
    size_t count = 0, unstarted = 0;
    for (size_t now = 0; count > 0 || unstarted < walk->sides; now ^= 1) {
        NUM(t) *bundles = room + now * 2 * MOST_BUNDLES * FIELDS;
        NUM(t) *onward = room + (now ^ 1) * 2 * MOST_BUNDLES * FIELDS;
        for (; count < FEW_BUNDLES && unstarted < walk->sides; unstarted++) {
            entered[now][count] = (side_t)(unstarted ^ 1);
            count += NUM(start)(bundles + FIELDS * count, walk->total, sum, turns + FIELDS * unstarted,
                                NUM(at)(L, unstarted), NUM(at)(M, unstarted), spare);
        }
        if (count > MOST_BUNDLES || count > walk->budget)
            return DYN_OK;
        walk->budget -= count;
        TRY(monitor_step(walk->monitor, (count + 1) * walk->cost, PROGRESS_UNKNOWN));
        count = NUM(step)(onward, entered[now ^ 1], bundles, entered[now], count, turns, walk->next,
                          walk->total, lasting);
    }
    NUM(flush)(walk->total, sum);
    *found = true;
    return DYN_OK;
}
// NOLINTEND(readability-non-const-parameter)
// clang-format on
#undef NUM
