#include "core/shortening/untangle.h"

#include "core/action/update_rule.h"
#include "core/action/word_problem.h"
#include "core/curves/curve.h"
#include "core/support/tuning.h"

/* The image of braid_fingerprint's nested curves, without the puncture added on the left. Generator
 * j is at place j. */
typedef struct {
    size_t n;
    word_t *a, *b;
    word_t *gain;      /* by which β_j would fall, halved */
    int32_t *shortens; /* the letter for that */
    letter_list undoing;
} tangle;

static void tangle_reset(tangle *t) {
    for (size_t k = 0; k < t->n; k++) {
        t->a[k] = 0;
        t->b[k] = 1;
    }
}

static dyn_status tangle_init(tangle *t, size_t n) {
    TRY(need_memory(n, 4 * sizeof(word_t)));
    *t = (tangle){n, memory_new(n, sizeof(word_t)), memory_new(n, sizeof(word_t)),
                  memory_zeroed(n, sizeof(word_t)), memory_new(n, sizeof(int32_t))};
    tangle_reset(t);
    return DYN_OK;
}

static void tangle_clear(tangle *t) {
    memory_free(t->a);
    memory_free(t->b);
    memory_free(t->gain);
    memory_free(t->shortens);
    memory_free(t->undoing.items);
}

static void weigh_generator(tangle *t, size_t j) {
    word_t a[] = {t->a[j - 1], t->a[j]}, b[] = {t->b[j - 1], t->b[j]}, scratch[UPDATE_SCRATCH];
    const int32_t sign = a[1] > a[0] ? 1 : -1;
    word_letter(a, b, sign, scratch);
    t->gain[j] = b[0] - t->b[j - 1];
    t->shortens[j] = sign * (int32_t)j;
}

/* The bits in any of the coordinates that the letter has written. */
static uint64_t apply_letter(tangle *t, int32_t letter) {
    word_t scratch[UPDATE_SCRATCH];
    word_letter(t->a, t->b, letter, scratch);
    const size_t j = letter_generator(letter);
    return (word_size(t->a[j - 1]) | word_size(t->a[j]) | word_size(t->b[j - 1]) |
            word_size(t->b[j]));
}

/* Whether fewer than `most` letters undo it. They are left in `undoing`. */
static dyn_status undo(bool *undone, tangle *t, size_t most, dyn_monitor *monitor) {
    for (size_t j = 1; j < t->n; j++)
        weigh_generator(t, j);
    *undone = false;
    for (t->undoing.count = 0; t->undoing.count < most;) {
        size_t best = 0;
        for (size_t j = 1; j < t->n; j++)
            best = t->gain[j] > t->gain[best] ? j : best;
        if (best == 0) {
            *undone = true;
            for (size_t k = 0; k < t->n; k++)
                *undone &= t->a[k] == 0 && t->b[k] == 1;
            break;
        }
        letters_append(&t->undoing, t->shortens[best]);
        if (apply_letter(t, t->shortens[best]) >> SAFE_BITS != 0)
            break;
        for (size_t j = max_size(best - 1, 1); j <= best + 1 && j < t->n; j++)
            weigh_generator(t, j);
        TRY(monitor_step(monitor, t->n / 8 + 4, PROGRESS_UNKNOWN));
    }
    return DYN_OK;
}

dyn_status untangle_stretches(letter_list *moves, size_t n, size_t bits, dyn_monitor *monitor) {
    OWNED(tangle) t = {0};
    TRY(tangle_init(&t, n));
    size_t kept = 0;
    for (size_t start = 0, end = 0; start < moves->count; start = end) {
        tangle_reset(&t);
        for (uint64_t size = 0; end < moves->count && size >> bits == 0;)
            size = apply_letter(&t, moves->items[end++]);
        bool undone = false;
        TRY(undo(&undone, &t, end - start, monitor));
        for (size_t k = undone ? t.undoing.count : 0; k-- > 0;)
            moves->items[kept++] = -t.undoing.items[k];
        for (size_t k = start; !undone && k < end; k++)
            moves->items[kept++] = moves->items[k];
    }
    moves->count = kept;
    return DYN_OK;
}

static dyn_status respell(dyn_braid **braid, dyn_monitor *monitor) {
    OWNED(dyn_curve) *fingerprint = NULL;
    TRY(braid_fingerprint(&fingerprint, *braid, monitor));
    if (curve_bits(fingerprint) >= SAFE_BITS)
        return DYN_OK;
    OWNED(tangle) t = {0};
    TRY(tangle_init(&t, braid_strands(*braid)));
    for (size_t k = 0; k < t.n; k++) {
        t.a[k] = word_from_big(&fingerprint->a[k + 1]);
        t.b[k] = word_from_big(&fingerprint->b[k + 1]);
    }
    bool undone = false;
    TRY(undo(&undone, &t, min_size((*braid)->length, MOST_LETTERS_UNTANGLED), monitor));
    if (!undone)
        return DYN_OK;
    for (size_t k = 0; k < t.undoing.count; k++)
        t.undoing.items[k] = -t.undoing.items[k];
    dyn_braid_free(HAND_OVER(*braid));
    return dyn_braid_new(braid, t.undoing.items, t.undoing.count);
}

dyn_status untangle_whole(dyn_braid **braid, dyn_monitor *monitor) {
    work_limit limit;
    return unless_past_reach(
        work_limit_end(&limit, respell(braid, work_limit_start(&limit, monitor, UNTANGLING_WORK))));
}
