#include "core/braids/sub_braid.h"

#include <string.h>

typedef struct {
    bool *marked;
    uint32_t *rank; /* the marks up to and including each place */
    dyn_monitor *monitor;
} tracker;

static dyn_status follow(dyn_braid **result, const dyn_braid *braid, const tracker *t);

/* Letters that cancel are dropped, since forgetting strands makes many. */
static dyn_status follow_letters(dyn_braid **result, const dyn_braid *run, const tracker *t) {
    letter_list moves = {0};
    for (size_t k = run->written; k-- > 0;) {
        const size_t j = letter_generator(run->letters[k]);
        const bool left = t->marked[j - 1], right = t->marked[j];
        const int32_t letter = (run->letters[k] > 0 ? 1 : -1) * (int32_t)t->rank[j - 1];
        if (left && right && moves.count > 0 && moves.items[moves.count - 1] == -letter)
            moves.count--;
        else if (left && right)
            letters_append(&moves, letter);
        t->marked[j - 1] = right;
        t->marked[j] = left;
        t->rank[j - 1] = t->rank[j] - left;
    }
    dyn_braid *part = braid_from_moves(moves.items, moves.count);
    const dyn_status status = braid_then(result, part);
    dyn_braid_free(part);
    memory_free(moves.items);
    return status != DYN_OK ? status
                            : monitor_step(t->monitor, run->written + 16, PROGRESS_UNKNOWN);
}

/* Once the marks are back where they began, what their strands have done repeats. */
static dyn_status follow_power(dyn_braid **result, const dyn_braid *power, const tracker *t) {
    const bool *touched = t->marked + power->lowest - 1;
    const size_t width = braid_width(power);
    bool *start = memcpy(memory_new(width, sizeof *start), touched, width * sizeof *start);
    dyn_braid *round = braid_identity();
    dyn_status status = DYN_OK;
    unsigned long period = 0;
    do {
        status = follow(&round, power->base, t);
        period++;
    } while (status == DYN_OK && mpz_cmp_ui(power->exponent, period) > 0 &&
             memcmp(start, touched, width * sizeof *start) != 0);
    mpz_t rounds;
    mpz_init(rounds);
    unsigned long rest = mpz_fdiv_q_ui(rounds, power->exponent, period);
    if (status == DYN_OK)
        status = braid_then_power(result, round, rounds);
    for (; rest > 0 && status == DYN_OK; rest--)
        status = follow(result, power->base, t);
    mpz_clear(rounds);
    dyn_braid_free(round);
    memory_free(start);
    return status;
}

static dyn_status follow(dyn_braid **result, const dyn_braid *braid, const tracker *t) {
    if (braid->kind == BRAID_LETTERS)
        return follow_letters(result, braid, t);
    if (braid->kind == BRAID_POWER)
        return follow_power(result, braid, t);
    TRY(follow(result, braid->right, t));
    return follow(result, braid->left, t);
}

dyn_status follow_strands(dyn_braid **result, const dyn_braid *braid, bool *marked, size_t n,
                          dyn_monitor *monitor) {
    tracker t = {.rank = memory_new(n, sizeof(uint32_t)), .monitor = monitor};
    t.marked = marked;
    for (uint32_t k = 0, count = 0; k < n; k++)
        t.rank[k] = count += marked[k];
    const dyn_status status = follow(result, braid, &t);
    memory_free(t.rank);
    return status;
}

dyn_status follow_block(dyn_braid **result, const dyn_braid *braid, size_t first, size_t last,
                        size_t n, dyn_monitor *monitor) {
    bool *marked = memory_zeroed(n, sizeof *marked);
    for (size_t p = first; p <= last; p++)
        marked[p - 1] = true;
    dyn_braid *own = braid_identity();
    const dyn_status status = follow_strands(&own, braid, marked, n, monitor);
    memory_free(marked);
    return braid_deliver(result, own, status);
}
