/* Any order of Cumplido's moves gives the same braid. Here they are made one simple factor at a
 * time: as many moves as possible with no two strands crossing twice. In that order a long twist
 * shows as a short cycle of factors, which ray_jump then skips. */
#include "core/braids/relax.h"

#include <string.h>

#include "core/braids/moving.h"
#include "core/braids/ray.h"

enum {
    PAPER_ORDER_LETTERS = 200, /* a braid this short is written as the paper would write it */
    LONGEST_CYCLE = 6,         /* in factors; only 1 and 2 have been seen */
    HISTORY = 8,
    PATIENCE_ON_GMP = 2, /* cycles seen before a jump is tried */
    PATIENCE_ON_WORDS = 64,
};

typedef struct {
    moving_curve moving;
    dyn_monitor *monitor;
    dyn_braid *done;   /* the moves up to the last jump */
    letter_list moves; /* and those since */
    uint32_t *strand;  /* at each place, within the current factor */
    size_t low, high;  /* no generator outside these is a move */

    size_t factors;                        /* since the last jump */
    size_t start[HISTORY];                 /* in `moves`, of the latest factors */
    size_t matches[LONGEST_CYCLE / 2 + 1]; /* [c]: factors in a row equal to the one 2c before */
    size_t failures;                       /* of jumps, in a row */
} relaxation;

/* The scan steps back one place after a move, since nothing further left has changed. */
static dyn_status make_moves(relaxation *r, bool simple, size_t most_letters) {
    const size_t n = r->moving.curve->n;
    size_t lowest = n;
    size_t highest = 0;
    for (size_t j = r->low; j <= r->high && r->moves.count < most_letters;) {
        if (!moving_rises(&r->moving, j) || (simple && r->strand[j - 1] > r->strand[j])) {
            j++;
            continue;
        }
        moving_letter(&r->moving, (int32_t)j);
        letters_append(&r->moves, (int32_t)j);
        swap_neighbours(r->strand, j);
        lowest = min_size(lowest, j);
        highest = max_size(highest, j);
        r->high = max_size(r->high, min_size(j + 1, n - 1));
        j = max_size(j - 1, 1);
        TRY(moving_poll(&r->moving, r->monitor, PROGRESS_UNKNOWN));
    }
    for (size_t k = lowest - 1; k <= highest; k++)
        r->strand[k] = (uint32_t)k;
    r->moving.work += (r->high - r->low) / 8;
    r->low = lowest;
    r->high = highest;
    return DYN_OK;
}

/* Where the factor `ago` factors back starts; 0 is the one to come. */
static size_t factor_start(const relaxation *r, size_t ago) {
    return r->start[(r->factors - ago) % HISTORY];
}

static bool repeats_earlier_factor(const relaxation *r, size_t distance) {
    if (r->factors <= distance)
        return false;
    const size_t length = factor_start(r, 0) - factor_start(r, 1);
    return length == factor_start(r, distance) - factor_start(r, distance + 1) &&
           memcmp(r->moves.items + factor_start(r, 1),
                  r->moves.items + factor_start(r, distance + 1), length * sizeof(int32_t)) == 0;
}

static dyn_status store_moves(relaxation *r) {
    dyn_braid *run = braid_from_moves(r->moves.items, r->moves.count);
    const dyn_status status = braid_then(&r->done, run);
    dyn_braid_free(run);
    r->moves.count = r->factors = r->start[0] = r->failures = 0;
    memset(r->matches, 0, sizeof r->matches);
    return status;
}

/* The last `cycle` factors have just been made `seen` times in a row. */
static dyn_status jump(relaxation *r, size_t cycle, size_t seen) {
    const size_t letters = r->moves.count - factor_start(r, cycle);
    dyn_braid *word = braid_from_moves(r->moves.items + r->moves.count - letters, letters);
    mpz_t count;
    mpz_init_set_si(count, -1);
    dyn_status status = ray_jump(count, moving_widen(&r->moving), word, CUMPLIDO_MOVES, r->monitor);
    r->failures++;
    if (status == DYN_OK && mpz_sgn(count) > 0) {
        r->moves.count -= seen * letters;
        r->low = max_size(word->lowest - 1, 1);
        r->high = min_size(word->highest + 1, r->moving.curve->n - 1);
        mpz_add_ui(count, count, seen);
        status = store_moves(r);
        if (status == DYN_OK)
            status = braid_then_power(&r->done, word, count);
    }
    mpz_clear(count);
    dyn_braid_free(word);
    return status;
}

/* A half twist repeats its letters after one factor, but its slope only after two. */
static dyn_status jump_if_repeating(relaxation *r) {
    r->start[++r->factors % HISTORY] = r->moves.count;
    bool repeating = false;
    for (size_t cycle = 2; cycle <= LONGEST_CYCLE; cycle += 2) {
        size_t *matches = &r->matches[cycle / 2];
        *matches = repeats_earlier_factor(r, cycle) ? *matches + 1 : 0;
        repeating |= *matches > 0;
        const size_t patience = r->moving.in_words ? PATIENCE_ON_WORDS : PATIENCE_ON_GMP;
        if (*matches >= cycle * (patience + r->failures * r->failures))
            TRY(jump(r, cycle, *matches / cycle + 1));
    }
    if (!repeating)
        r->failures = 0;
    return DYN_OK;
}

static dyn_status relax_by_factors(relaxation *r) {
    while (r->low <= r->high) {
        /* Growing by halves, a list of this capacity asks for 1.5 times as much next. */
        const size_t capacity = r->moves.capacity;
        TRY(make_moves(r, true, MAX_LETTERS));
        if (r->moves.count + r->done->written >= MAX_LETTERS)
            return DYN_TOO_LARGE;
        if (r->moves.capacity != capacity)
            TRY(memory_room(2 * r->moves.capacity, sizeof(int32_t)));
        TRY(jump_if_repeating(r));
    }
    return DYN_OK;
}

/* With `in_paper_order`, gives up after PAPER_ORDER_LETTERS and leaves the curve unrelaxed. */
static dyn_status relax_curve(dyn_braid **result, dyn_curve *curve, bool in_paper_order,
                              dyn_monitor *monitor) {
    relaxation r = {.monitor = monitor,
                    .done = braid_identity(),
                    .strand = memory_new(curve->n, sizeof(uint32_t)),
                    .low = 1,
                    .high = curve->n - 1};
    for (size_t k = 0; k < curve->n; k++)
        r.strand[k] = (uint32_t)k;
    moving_start(&r.moving, curve);
    dyn_status status =
        in_paper_order ? make_moves(&r, false, PAPER_ORDER_LETTERS) : relax_by_factors(&r);
    if (status == DYN_OK)
        status = store_moves(&r);
    moving_finish(&r.moving);
    memory_free(r.moves.items);
    memory_free(r.strand);
    return braid_deliver(result, r.done, status);
}

dyn_status relax_in_place(dyn_braid **result, dyn_curve *curve, dyn_monitor *monitor) {
    return relax_curve(result, curve, false, monitor);
}

static dyn_status relax_copy(dyn_braid **braid, dyn_curve **relaxed, const dyn_curve *curve,
                             dyn_monitor *monitor) {
    TRY(curve_room(curve, 12));
    dyn_curve *copy = curve_copy(curve);
    dyn_braid *moves = NULL;
    dyn_status status = relax_curve(&moves, copy, true, monitor);
    if (status == DYN_OK && !curve_is_relaxed(copy)) {
        dyn_braid_free(moves);
        moves = NULL;
        integers_set(copy->a, curve->a, 2 * curve->n);
        status = relax_in_place(&moves, copy, monitor);
    }
    return braid_deliver(braid, moves, curve_deliver(relaxed, copy, status));
}

dyn_status dyn_relax(dyn_braid **result, const dyn_curve *curve, dyn_monitor *monitor) {
    dyn_curve *relaxed = NULL;
    TRY(relax_copy(result, &relaxed, curve, OR_OWN_MONITOR(monitor)));
    dyn_curve_free(relaxed);
    return DYN_OK;
}

dyn_status relax_to_parts(dyn_braid **braid, part_list *parts, const dyn_curve *curve,
                          dyn_monitor *monitor) {
    dyn_curve *relaxed = NULL;
    TRY(relax_copy(braid, &relaxed, curve, monitor));
    *parts = parts_of_relaxed(relaxed);
    dyn_curve_free(relaxed);
    return DYN_OK;
}
