#include "core/dynamics/classify/recentre.h"

#include "core/action/act.h"
#include "core/garside/braid_form.h"
#include "core/support/tuning.h"
#include "core/words/cancel.h"
#include "core/words/random.h"
#include "core/words/twist.h"

enum { START_BITS = 8 };

/* A word cut up, in the order in which the pieces act. */
typedef struct {
    dyn_braid **items;
    size_t count, capacity;
    size_t run; /* letters in a piece */
} pieces;

static void pieces_clear(pieces *p) {
    while (p->count > 0)
        dyn_braid_free(p->items[--p->count]);
    memory_free(p->items);
}

static dyn_braid **next_piece(pieces *p) {
    p->items = memory_reserve(p->items, &p->capacity, p->count + 1, sizeof(dyn_braid *));
    p->items[p->count] = NULL;
    return &p->items[p->count++];
}

static dyn_status cut(pieces *p, const dyn_braid *word);

/* The place to start may be within a power's base, so its first repeat is cut up too. */
static dyn_status cut_power(pieces *p, const dyn_braid *power) {
    if (power->base->nesting == 0 && power->written <= p->run) {
        *next_piece(p) = braid_retain(power);
        return DYN_OK;
    }
    TRY(cut(p, power->base));
    INTEGERS(rest);
    mpz_sub_ui(rest, power->exponent, 1);
    return dyn_braid_power(next_piece(p), power->base, rest);
}

static dyn_status cut(pieces *p, const dyn_braid *word) {
    if (word->kind == BRAID_POWER)
        return cut_power(p, word);
    if (word->kind == BRAID_PRODUCT) {
        TRY(cut(p, word->right));
        return cut(p, word->left);
    }
    for (size_t end = word->written; end > 0;) {
        const size_t count = min_size(end, p->run);
        end -= count;
        TRY(dyn_braid_new(next_piece(p), word->letters + end, count));
    }
    return DYN_OK;
}

/* Carries a short curve and its image along the word. Both are shortest at the place to start. */
static dyn_status find_middle(size_t *middle, const pieces *p, const dyn_curve *start,
                              const dyn_curve *image, dyn_monitor *monitor) {
    OWNED(dyn_curve) *first = curve_copy(start), *second = curve_copy(image);
    size_t least = curve_bits(image);
    for (size_t k = 0; k < p->count; k++) {
        TRY(act_in_place(first, p->items[k], monitor));
        TRY(act_in_place(second, p->items[k], monitor));
        const size_t bits = max_size(curve_bits(first), curve_bits(second));
        *middle = bits < least ? k + 1 : *middle;
        least = min_size(least, bits);
    }
    return DYN_OK;
}

/* Continues *braid by `count` pieces, going round from `first`. */
static dyn_status join(dyn_braid **braid, const pieces *p, size_t first, size_t count) {
    for (size_t k = 0; k < count; k++)
        TRY(braid_then(braid, p->items[(first + k) % p->count]));
    return DYN_OK;
}

typedef struct {
    dyn_braid *word, *frame;
    dyn_curve *start, *image;
} centring;

static void centring_clear(centring *c) {
    dyn_braid_free(c->word);
    dyn_braid_free(c->frame);
    dyn_curve_free(c->start);
    dyn_curve_free(c->image);
}

static dyn_status improve(bool *better, centring *c, dyn_monitor *monitor) {
    *better = false;
    TRY(need_braids(c->word, 12));
    OWNED(pieces) p = {.run = 8 + c->start->n / 2 + c->word->written / 4096};
    TRY(cut(&p, c->word));
    size_t middle = 0;
    TRY(find_middle(&middle, &p, c->start, c->image, monitor));
    if (middle == 0)
        return DYN_OK;

    OWNED(dyn_braid) *turned = braid_identity(), *shorter = NULL;
    TRY(join(&turned, &p, middle, p.count));
    TRY(braid_cancelled(&shorter, turned));
    OWNED(dyn_curve) *image = NULL;
    TRY(dyn_act(&image, shorter, c->start, monitor));
    const size_t before = curve_bits(c->image);
    *better = curve_bits(image) + RECENTRING_BITS + before / 8 < before;
    if (!*better)
        return DYN_OK;
    dyn_braid_free(c->word);
    dyn_curve_free(c->image);
    c->word = HAND_OVER(shorter);
    c->image = HAND_OVER(image);
    return join(&c->frame, &p, 0, middle);
}

/* The normal form has up to about n² letters for each bit that the braid stretches. */
static dyn_status respell(centring *c, dyn_monitor *monitor) {
    const size_t n = c->start->n;
    const double expected = (double)n * (double)n * ((double)curve_bits(c->image) - START_BITS) / 2;
    const double length = (double)c->word->length;
    if (c->word->length > action_letters(c->word) ||
        !take_route(ROUTE_RESPELLING, length >= SHORT_WORD + expected))
        return DYN_OK;
    OWNED(braid_form) b = {0};
    work_limit limit; /* long twists stretch little, but have a long normal form */
    dyn_monitor *limited = work_limit_start(&limit, monitor, respelling_work(length, (double)n));
    const dyn_status status = work_limit_end(&limit, braid_form_init(&b, c->word, n, limited));
    if (status != DYN_OK || b.letters >= length)
        return unless_past_reach(status);

    OWNED(dyn_braid) *word = NULL;
    TRY(braid_delta(&word, 1, mpz_odd_p(b.deltas) ? n : 1));
    for (size_t k = 0; k < b.form.count; k++) {
        OWNED(dyn_braid) *before = HAND_OVER(word);
        TRY(braid_form_factor(&word, &b, k));
        TRY(braid_then(&word, before));
    }
    if (word->length < c->word->length) {
        dyn_braid_free(c->word);
        c->word = HAND_OVER(word);
    }
    return DYN_OK;
}

dyn_status recentre(dyn_braid **result, dyn_braid **frame, const dyn_braid *braid, size_t n,
                    dyn_monitor *monitor) {
    OWNED(centring) c = {braid_retain(braid), braid_identity(),
                         random_curve_of_bits(&(random_source){0}, n, START_BITS)};
    TRY(dyn_act(&c.image, braid, c.start, monitor));
    for (bool better = true;
         better &&
         take_route(ROUTE_RECENTRING, curve_bits(c.image) > START_BITS + 2 * RECENTRING_BITS);)
        TRY(improve(&better, &c, monitor));
    TRY(respell(&c, monitor));
    if (frame != NULL)
        *frame = HAND_OVER(c.frame);
    *result = HAND_OVER(c.word);
    return DYN_OK;
}
