#include "core/garside/reorder.h"

#include "core/action/relax.h"
#include "core/action/word_problem.h"
#include "core/words/strands.h"
#include "core/words/workspace.h"

/* With enough full twists a braid is positive. Its mirror image then takes the nested curves of the
 * word problem to a multicurve whose relaxation spells it out, with any twists about
 * disjoint curves side by side. */
static dyn_status by_relaxing(dyn_braid **result, mpz_ptr deltas, const dyn_braid *braid, size_t n,
                              dyn_monitor *monitor) {
    INTEGERS(twists);
    dyn_braid_length(twists, braid);
    mpz_mul_2exp(twists, twists, 64); /* relaxation jumps sooner on GMP */
    mpz_neg(twists, twists);
    mpz_mul_2exp(deltas, twists, 1);
    OWNED(workspace) w = {NULL};
    const dyn_braid *mirror = make_product(&w, make_twists(&w, n, twists),
                                           make_changed(&w, braid, (braid_change){.mirror = true}));
    TRY(w.status);
    OWNED(dyn_curve) *image = NULL;
    TRY(braid_fingerprint(&image, mirror, monitor));
    OWNED(dyn_braid) *moves = NULL;
    TRY(relax_in_place(&moves, image, monitor));
    return braid_changed(result, moves, (braid_change){.reverse = true, .shift = -1});
}

/* Strands that the word never mixes with others. Its own normal form is a row of layers: first the
 * negative ones, each an inverse delta with perhaps a factor, and then the positive ones. */
typedef struct {
    size_t first;
    braid_form own;
    long deltas;
} block;

typedef struct {
    block *items;
    size_t count;
} block_list;

static void block_list_clear(block_list *blocks) {
    while (blocks->count > 0)
        braid_form_clear(&blocks->items[--blocks->count].own);
    memory_free(blocks->items);
}

static dyn_status block_init(block *b, const dyn_braid *braid, size_t first, size_t last, size_t n,
                             dyn_monitor *monitor) {
    *b = (block){first};
    OWNED(dyn_braid) *word = NULL;
    TRY(follow_block(&word, braid, first, last, n, monitor));
    TRY(braid_form_init(&b->own, word, last - first + 1, monitor));
    b->deltas = mpz_get_si(b->own.deltas);
    return mpz_cmpabs_ui(b->own.deltas, MAX_LETTERS) > 0 ? DYN_TOO_LARGE : DYN_OK;
}

/* The positive layers count from 0, and the negative ones down from -1. */
static void permute_as_layer(uint32_t *permutation, const block *b, long layer) {
    const long count = (long)b->own.form.count,
               index = layer + (-b->deltas < count ? -b->deltas : count);
    const bool has_delta = layer < 0 ? layer >= b->deltas : layer < b->deltas;
    const bool has_factor = index >= 0 && index < count && (layer >= 0 || has_delta);
    const bool turned_over =
        layer < 0 && -layer % 2 == 0; /* by the inverse deltas that it has passed */
    const size_t last = b->own.lattice.n - 1;
    for (size_t k = 0; k <= last; k++) {
        size_t place = has_delta ? last - k : k;
        if (has_factor) {
            place = b->own.form.factors[(size_t)index * b->own.lattice.n +
                                        (turned_over ? last - place : place)];
            place = turned_over ? last - place : place;
        }
        permutation[b->first - 1 + k] = (uint32_t)(b->first - 1 + place);
    }
}

static dyn_status interleave(braid_form *form, const block *blocks, size_t count,
                             dyn_monitor *monitor) {
    long lowest = 0, highest = 0;
    for (const block *b = blocks; b < blocks + count; b++) {
        lowest = b->deltas < lowest ? b->deltas : lowest;
        highest = b->deltas + (long)b->own.form.count > highest
                      ? b->deltas + (long)b->own.form.count
                      : highest;
    }
    for (long layer = lowest; layer < highest; layer++) {
        uint32_t *permutation = NULL;
        TRY(braid_form_open(&permutation, form));
        for (size_t k = 0; k < count; k++)
            permute_as_layer(permutation, &blocks[k], layer);
        TRY(braid_form_append(form, layer < 0, monitor));
    }
    return DYN_OK;
}

static dyn_status by_blocks(braid_form *form, const dyn_braid *braid, const bool *used,
                            dyn_monitor *monitor) {
    const size_t n = form->lattice.n;
    OWNED(block_list) blocks = {memory_new(n / 2, sizeof(block))};
    for (size_t first = 1, last = 1; last <= n; last++) {
        if (!used[last] && last > first)
            TRY(block_init(&blocks.items[blocks.count++], braid, first, last, n, monitor));
        first = used[last] ? first : last + 1;
    }
    return interleave(form, blocks.items, blocks.count, monitor);
}

dyn_status reorder(dyn_braid **rest, braid_form *form, const dyn_braid *braid,
                   dyn_monitor *monitor) {
    const size_t n = form->lattice.n;
    OWNED_BLOCK bool *used = generators_used(braid, n);
    size_t unused = 1;
    while (used[unused])
        unused++;
    if (unused >= n)
        return by_relaxing(rest, form->deltas, braid, n, monitor);
    *rest = braid_identity();
    return by_blocks(form, braid, used, monitor);
}
