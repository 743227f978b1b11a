#include "core/shortening/sliding_pairs.h"

#include "core/action/update_rule.h"
#include "core/support/tuning.h"

/* Moves are numbered from 1, and those of each generator are chained from the latest back. */
typedef struct {
    int32_t *moves; /* 0 once cancelled */
    uint32_t *earlier, *latest;
    size_t n;
} chained_word;

/* A curve on its way back through the word. Places are counted from `origin`, and those from `low`
 * to `high` are the punctures that it spans. */
enum { PLACES = 2 * MOST_PUNCTURES_SPANNED + 4 };
typedef struct {
    word_t a[PLACES], b[PLACES];
    uint32_t *next[PLACES]; /* for a generator: the link to its next move, once that is wanted */
    size_t origin, low, high;
    uint32_t now;
    size_t passed;
} traveller;

/* The generator, as a place, of the latest move before now that could change the curve; or 0. */
static size_t next_move(traveller *t, const chained_word *w) {
    size_t found = 0;
    uint32_t latest = 0;
    for (size_t j = t->low; j <= t->high + 1; j++) {
        const size_t generator = t->origin + j;
        if (generator == 0 || generator >= w->n)
            continue;
        if (t->next[j] == NULL)
            t->next[j] = &w->latest[generator];
        for (; *t->next[j] >= t->now; t->next[j] = &w->earlier[*t->next[j]])
            if (++t->passed > MOST_MOVES_PASSED)
                return 0;
        found = *t->next[j] > latest ? j : found;
        latest = *t->next[j] > latest ? *t->next[j] : latest;
    }
    t->now = latest;
    return found;
}

static bool is_large(word_t x) {
    return x > LARGEST_COORDINATE || x < -LARGEST_COORDINATE;
}

/* False if the curve has grown too much. */
static bool undo_move(traveller *t, size_t j, int32_t move) {
    word_t scratch[UPDATE_SCRATCH];
    word_letter(t->a, t->b, move > 0 ? -(int32_t)j : (int32_t)j, scratch);
    for (t->low--; t->b[t->low] == 0;)
        t->low++;
    for (t->high++; t->b[t->high] == 0;)
        t->high--;
    return t->high - t->low < MOST_PUNCTURES_SPANNED && t->low > 1 && t->high + 2 < PLACES &&
           !is_large(t->a[j - 1]) && !is_large(t->a[j]) && !is_large(t->b[j - 1]) &&
           !is_large(t->b[j]);
}

/* Cancels move k with an earlier one if it can, and gives the work done. */
static size_t add_move(const chained_word *w, uint32_t k) {
    const int32_t move = w->moves[k - 1];
    const size_t generator = letter_generator(move);
    traveller t = {.origin = generator - PLACES / 2, .low = PLACES / 2 - 1, .high = PLACES / 2};
    t.now = k;
    t.b[t.low] = -1;
    t.b[t.high] = 1;
    for (size_t j = 0; (j = next_move(&t, w)) != 0;) {
        const int32_t other = w->moves[t.now - 1];
        if (t.low + 1 == j && t.high == j) {
            if ((other > 0) == (move > 0))
                break; /* that letter has made the rest of this journey, and met nothing */
            *t.next[j] = w->earlier[t.now];
            w->moves[t.now - 1] = w->moves[k - 1] = 0;
            return t.passed;
        }
        if (!undo_move(&t, j, other))
            break;
    }
    w->earlier[k] = w->latest[generator];
    w->latest[generator] = k;
    return t.passed;
}

dyn_status cancel_sliding_pairs(letter_list *moves, size_t n, dyn_monitor *monitor) {
    TRY(need_memory(moves->count + n, sizeof(uint32_t)));
    OWNED_BLOCK uint32_t *links = memory_zeroed(moves->count + 1 + n, sizeof *links);
    const chained_word w = {moves->items, links + n, links, n};
    for (uint32_t k = 1; k <= moves->count; k++)
        TRY(monitor_step(monitor, 2 * add_move(&w, k) + 4, (double)k / (double)moves->count));
    size_t kept = 0;
    for (size_t k = 0; k < moves->count; k++)
        if (moves->items[k] != 0)
            moves->items[kept++] = moves->items[k];
    moves->count = kept;
    return DYN_OK;
}
