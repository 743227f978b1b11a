#include "core/braids/reorder.h"

#include "core/braids/relax.h"
#include "core/braids/sub_braid.h"
#include "core/braids/twist.h"
#include "core/braids/word_problem.h"

/* With enough full twists a braid is positive. Its mirror image then takes the nested curves of the
 * word problem to a multicurve whose relaxation spells it out, with any twists about
 * disjoint curves side by side. */
static dyn_status by_relaxing(dyn_braid **result, mpz_ptr deltas, const dyn_braid *braid, size_t n,
                              dyn_monitor *monitor) {
    elementary_part whole = {1, n};
    mpz_init(whole.copies);
    dyn_braid_length(whole.copies, braid);
    mpz_mul_2exp(whole.copies, whole.copies, GMP_NUMB_BITS); /* relaxation jumps sooner on GMP */
    mpz_neg(whole.copies, whole.copies);
    mpz_mul_2exp(deltas, whole.copies, 1);
    dyn_braid *mirror = NULL, *twists = NULL, *moves = NULL;
    dyn_curve *image = NULL;
    dyn_status status = braid_changed(&mirror, braid, (braid_change){.mirror = true});
    if (status == DYN_OK)
        status = round_twists(&twists, &(part_list){&whole, 1});
    if (status == DYN_OK)
        status = braid_then(&mirror, twists);
    if (status == DYN_OK)
        status = braid_fingerprint(&image, mirror, monitor);
    if (status == DYN_OK)
        status = relax_in_place(&moves, image, monitor);
    if (status == DYN_OK)
        status = braid_changed(result, moves, (braid_change){.reverse = true, .shift = -1});
    dyn_braid_free(moves);
    dyn_curve_free(image);
    dyn_braid_free(twists);
    dyn_braid_free(mirror);
    mpz_clear(whole.copies);
    return status;
}

/* Strands that the word never mixes with others. Its own normal form is a row of layers: first the
 * negative ones, each an inverse delta with perhaps a factor, and then the positive ones. */
typedef struct {
    size_t first;
    normal_form form;
    long deltas;
} block;

static dyn_status block_init(block *b, const dyn_braid *braid, size_t first, size_t last, size_t n,
                             dyn_monitor *monitor) {
    *b = (block){first};
    dyn_braid *own = NULL;
    const dyn_status followed = follow_block(&own, braid, first, last, n, monitor);
    if (followed != DYN_OK) {
        mpz_init(b->form.deltas);
        return followed;
    }
    const dyn_status status = normal_form_init(&b->form, own, last - first + 1, monitor);
    dyn_braid_free(own);
    TRY(status);
    b->deltas = mpz_get_si(b->form.deltas);
    return mpz_cmpabs_ui(b->form.deltas, MAX_LETTERS) > 0 ? DYN_TOO_LARGE : DYN_OK;
}

/* The positive layers count from 0, and the negative ones down from -1. */
static void permute_as_layer(uint32_t *permutation, const block *b, long layer) {
    const long count = (long)b->form.count,
               index = layer + (-b->deltas < count ? -b->deltas : count);
    const bool has_delta = layer < 0 ? layer >= b->deltas : layer < b->deltas;
    const bool has_factor = index >= 0 && index < count && (layer >= 0 || has_delta);
    const bool turned_over =
        layer < 0 && -layer % 2 == 0; /* by the inverse deltas that it has passed */
    const size_t last = b->form.n - 1;
    for (size_t k = 0; k <= last; k++) {
        size_t place = has_delta ? last - k : k;
        if (has_factor) {
            place =
                b->form.factors[(size_t)index * b->form.n + (turned_over ? last - place : place)];
            place = turned_over ? last - place : place;
        }
        permutation[b->first - 1 + k] = (uint32_t)(b->first - 1 + place);
    }
}

static dyn_status interleave(normal_form *form, const block *blocks, size_t count,
                             dyn_monitor *monitor) {
    long lowest = 0, highest = 0;
    for (const block *b = blocks; b < blocks + count; b++) {
        lowest = b->deltas < lowest ? b->deltas : lowest;
        highest =
            b->deltas + (long)b->form.count > highest ? b->deltas + (long)b->form.count : highest;
    }
    for (long layer = lowest; layer < highest; layer++) {
        uint32_t *permutation = NULL;
        TRY(normal_form_open(&permutation, form));
        for (size_t k = 0; k < count; k++)
            permute_as_layer(permutation, &blocks[k], layer);
        TRY(normal_form_append(form, layer < 0, monitor));
    }
    return DYN_OK;
}

static dyn_status by_blocks(normal_form *form, const dyn_braid *braid, const bool *used,
                            dyn_monitor *monitor) {
    const size_t n = form->n;
    block *blocks = memory_new(n / 2, sizeof *blocks);
    size_t count = 0;
    dyn_status status = DYN_OK;
    for (size_t first = 1, last = 1; last <= n && status == DYN_OK; last++) {
        if (!used[last] && last > first)
            status = block_init(&blocks[count++], braid, first, last, n, monitor);
        first = used[last] ? first : last + 1;
    }
    if (status == DYN_OK)
        status = interleave(form, blocks, count, monitor);
    while (count > 0)
        normal_form_clear(&blocks[--count].form);
    memory_free(blocks);
    return status;
}

dyn_status reorder(dyn_braid **rest, normal_form *form, const dyn_braid *braid,
                   dyn_monitor *monitor) {
    const size_t n = form->n;
    bool *used = generators_used(braid, n);
    size_t unused = 1;
    while (used[unused])
        unused++;
    const dyn_status status = unused < n ? by_blocks(form, braid, used, monitor)
                                         : by_relaxing(rest, form->deltas, braid, n, monitor);
    memory_free(used);
    return unused < n ? braid_deliver(rest, braid_identity(), status) : status;
}
