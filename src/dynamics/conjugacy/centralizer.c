#include "core/garside/tidy.h"
#include "dynamics/conjugacy/conjugacy.h"
#include "dynamics/conjugacy/nesting.h"
#include "dynamics/structure/reduction.h"

static bool try_replacing(workshop *w, const dyn_braid **generator, const dyn_braid *other) {
    workshop own = {w->monitor, w->status};
    const dyn_braid *best = *generator;
    for (size_t sign = 0; sign < 2; sign++, other = make_inverse(&own, other)) {
        const dyn_braid *const products[] = {make_product(&own, other, *generator),
                                             make_product(&own, *generator, other),
                                             make_conjugate(&own, other, *generator)};
        for (size_t k = 0; k < COUNT_OF(products); k++) {
            const dyn_braid *shorter = make_shorter(&own, products[k]);
            best = shorter->length < best->length ? shorter : best;
        }
    }
    const bool is_better = best != *generator;
    *generator = is_better ? make_copy(w, best) : best;
    return went_well(w, workshop_clear(&own)) && is_better;
}

/* Nielsen's moves keep the group that a list generates. They are worth trying while it is short
 * enough to be read. */
static void shorten_by_products(workshop *w, braid_list *list) {
    enum { MOST_LETTERS = 300 };
    size_t letters = 0;
    for (size_t k = 0; k < list->count; k++)
        letters += min_size(list->items[k]->length, MOST_LETTERS) + 1;
    for (bool again = letters <= MOST_LETTERS; again;) {
        again = false;
        for (size_t j = 0; j < list->count; j++)
            for (size_t k = 0; k < list->count; k++)
                again |= j != k && try_replacing(w, &list->items[j], list->items[k]);
    }
}

static bool is_needed(workshop *w, const braid_list *kept, const dyn_braid *generator) {
    const dyn_braid *inverse = make_inverse(w, generator);
    bool needed = !are_equal(w, generator, inverse);
    for (size_t k = 0; k < kept->count && needed; k++)
        needed = !are_equal(w, kept->items[k], generator) && !are_equal(w, kept->items[k], inverse);
    return needed;
}

/* A pseudo-Anosov braid and its powers commute with the same braids. */
static const dyn_braid *stretching_root(workshop *w, const dyn_braid *braid, size_t n) {
    if (braid->kind != BRAID_POWER)
        return braid;
    classification c;
    const bool stretches = classify_surely(&c, w, braid->base, n) && c.type == TYPE_PSEUDO_ANOSOV;
    classification_clear(&c);
    return stretches ? braid->base : braid;
}

void find_centralizer(workshop *w, braid_list *generators, const dyn_braid *braid, size_t n) {
    braid = stretching_root(w, braid, n);
    anatomy a;
    braid_list found = {0};
    if (went_well(w, anatomy_init(&a, braid, n, w->monitor)))
        centralize_disk(w, &found, a.top);
    const dyn_braid *back = make_inverse(w, a.frame);
    for (size_t k = 0; k < found.count && is_working(w); k++)
        found.items[k] = make_tidy(w, make_conjugate(w, back, found.items[k]), n, false);
    /* A pseudo-Anosov braid's two generators have meanings, which products would spoil. */
    if (is_working(w) && disk_type(a.top) != TYPE_PSEUDO_ANOSOV)
        shorten_by_products(w, &found);
    for (size_t k = 0; k < found.count && is_working(w); k++) {
        const dyn_braid *generator = found.items[k];
        if (!are_equal(w, make_conjugate(w, generator, braid), braid))
            went_well(w, DYN_TOO_SLOW);
        else if (is_needed(w, generators, generator))
            braids_append(generators, generator);
    }
    memory_free(found.items);
    anatomy_clear(&a);
}
