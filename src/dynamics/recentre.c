#include "dynamics/recentre.h"

#include "core/braids/act.h"
#include "core/braids/cancel.h"
#include "core/braids/normal_form.h"
#include "core/braids/random.h"
#include "core/braids/twist.h"

enum { START_BITS = 8, WORTHWHILE_BITS = 12, LONG_WORD = 2000 };

/* A word cut up, in the order in which the pieces act. */
typedef struct {
    dyn_braid **items;
    size_t count, capacity;
    size_t run; /* letters in a piece */
} pieces;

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
    mpz_t rest;
    mpz_init(rest);
    mpz_sub_ui(rest, power->exponent, 1);
    const dyn_status status = dyn_braid_power(next_piece(p), power->base, rest);
    mpz_clear(rest);
    return status;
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
    dyn_curve *both[] = {curve_copy(start), curve_copy(image)};
    size_t least = curve_bits(image);
    dyn_status status = DYN_OK;
    *middle = 0;
    for (size_t k = 0; k < p->count && status == DYN_OK; k++) {
        for (size_t j = 0; j < 2 && status == DYN_OK; j++)
            status = act_in_place(both[j], p->items[k], monitor);
        const size_t bits = max_size(curve_bits(both[0]), curve_bits(both[1]));
        *middle = bits < least ? k + 1 : *middle;
        least = min_size(least, bits);
    }
    dyn_curve_free(both[0]);
    dyn_curve_free(both[1]);
    return status;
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

static dyn_status try_middle(bool *better, centring *c, const pieces *p, size_t middle,
                             dyn_monitor *monitor) {
    dyn_braid *turned = braid_identity(), *shorter = NULL;
    dyn_curve *image = NULL;
    dyn_status status = join(&turned, p, middle, p->count);
    if (status == DYN_OK)
        status = braid_cancelled(&shorter, turned);
    if (status == DYN_OK)
        status = dyn_act(&image, shorter, c->start, monitor);
    const size_t before = curve_bits(c->image);
    *better = status == DYN_OK && curve_bits(image) + WORTHWHILE_BITS + before / 8 < before;
    dyn_braid_free(turned);
    dyn_braid_free(*better ? c->word : shorter);
    dyn_curve_free(*better ? c->image : image);
    if (!*better)
        return status;
    c->word = shorter;
    c->image = image;
    return join(&c->frame, p, 0, middle);
}

static dyn_status improve(bool *better, centring *c, dyn_monitor *monitor) {
    TRY(braid_room(c->word, 12));
    pieces p = {.run = 8 + c->start->n / 2 + c->word->written / 4096};
    size_t middle = 0;
    dyn_status status = cut(&p, c->word);
    if (status == DYN_OK)
        status = find_middle(&middle, &p, c->start, c->image, monitor);
    *better = false;
    if (status == DYN_OK && middle > 0)
        status = try_middle(better, c, &p, middle, monitor);
    while (p.count > 0)
        dyn_braid_free(p.items[--p.count]);
    memory_free(p.items);
    return status;
}

/* The normal form has up to about n² letters for each bit that the braid stretches. */
static dyn_status respell(centring *c, dyn_monitor *monitor) {
    const size_t n = c->start->n;
    const double expected = (double)n * (double)n * ((double)curve_bits(c->image) - START_BITS) / 2;
    if (c->word->length > action_letters(c->word) || (double)c->word->length < LONG_WORD + expected)
        return DYN_OK;
    normal_form form;
    work_limit limit; /* long twists stretch little, but have a long normal form */
    bool spent = false;
    const double work = (double)c->word->length * (32 + (double)n * (4 + (double)n / 8));
    dyn_status status = work_limit_end(
        &limit, normal_form_init(&form, c->word, n, work_limit_start(&limit, monitor, work)),
        &spent);
    if (status != DYN_OK || spent || form.letters >= (double)c->word->length) {
        normal_form_clear(&form);
        return status;
    }
    dyn_braid *word = NULL;
    status = braid_delta(&word, 1, mpz_odd_p(form.deltas) ? n : 1);
    for (size_t k = 0; k < form.count && status == DYN_OK; k++) {
        dyn_braid *factor = NULL;
        status = normal_form_factor(&factor, &form, k);
        if (status == DYN_OK)
            status = braid_then(&factor, word);
        dyn_braid_free(word);
        word = factor;
    }
    normal_form_clear(&form);
    const bool shorter = status == DYN_OK && word->length < c->word->length;
    dyn_braid_free(shorter ? c->word : word);
    c->word = shorter ? word : c->word;
    return status;
}

dyn_status recentre(dyn_braid **result, dyn_braid **frame, const dyn_braid *braid, size_t n,
                    dyn_monitor *monitor) {
    centring c = {braid_retain(braid), braid_identity(),
                  random_curve_of_bits(&(random_source){0}, n, START_BITS)};
    dyn_status status = dyn_act(&c.image, braid, c.start, monitor);
    for (bool better = true;
         better && status == DYN_OK && curve_bits(c.image) > START_BITS + 2 * WORTHWHILE_BITS;)
        status = improve(&better, &c, monitor);
    if (status == DYN_OK)
        status = respell(&c, monitor);
    dyn_curve_free(c.start);
    dyn_curve_free(c.image);
    if (frame != NULL)
        braid_deliver(frame, c.frame, status);
    else
        dyn_braid_free(c.frame);
    return braid_deliver(result, c.word, status);
}
