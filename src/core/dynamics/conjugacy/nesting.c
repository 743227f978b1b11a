#include "core/dynamics/conjugacy/nesting.h"

#include "core/dynamics/conjugacy/outer_braid.h"
#include "core/shortening/shorten.h"
#include "core/words/ends.h"

/* The first orbit that was given a colour. */
typedef struct {
    size_t length, width;
    piece *inside;
    size_t uses[2]; /* by each of the two braids */
} model;

typedef struct {
    model *models;
    size_t count, capacity;
} palette;

typedef struct {
    coloured_piece outer;
    const dyn_braid **to_model; /* for each orbit: conjugates its braid to its model's */
} painting;

static size_t find_colour(workspace *w, palette *p, const dyn_braid **to_model, model orbit) {
    const char *why = NULL;
    for (size_t colour = 0; colour < p->count; colour++) {
        const model *m = &p->models[colour];
        if (m->length == orbit.length && m->width == orbit.width &&
            (orbit.width == 1 ||
             (*to_model = match_disks(w, orbit.inside, m->inside, &why)) != NULL))
            return colour;
    }
    *to_model = make_identity(w);
    p->models = memory_reserve(p->models, &p->capacity, p->count + 1, sizeof orbit);
    p->models[p->count] = orbit;
    return p->count++;
}

static painting paint(workspace *w, palette *p, piece *x, size_t side) {
    const tubing *t = &x->tubes;
    const painting done = {{x, memory_new(t->count, sizeof(uint32_t))},
                           memory_zeroed(t->orbits.count, sizeof(dyn_braid *))};
    for (size_t k = 0; k < t->orbits.count; k++) {
        const cycle o = t->orbits.items[k];
        const size_t colour = find_colour(w, p, &done.to_model[k],
                                          (model){o.length, tube_width(t, o.first), x->inside[k]});
        p->models[colour].uses[side]++;
        for (size_t step = 0, tube = o.first; step < o.length; step++, tube = t->next[tube])
            done.outer.colours[tube] = (uint32_t)colour;
    }
    return done;
}

static void painting_clear(painting p) {
    memory_free(p.outer.colours);
    memory_free(p.to_model);
}

/* What to do inside an orbit of x, which goes to the tubes of y from `target` on. `core` conjugates
 * the braid in its first tube to the braid in the first tube of that orbit of y. */
static const dyn_braid *make_filling(workspace *w, const tubing *x, cycle orbit, const tubing *y,
                                     size_t target, const dyn_braid *core) {
    for (size_t tube = y->orbits.items[y->orbits.index_of[target]].first; tube != target;
         tube = y->next[tube])
        core = make_product(w, make_inner(w, y, tube, 1), core);
    const dyn_braid *filling = make_shifted(w, core, x->start[orbit.first]);
    for (size_t tube = orbit.first; x->next[tube] != orbit.first; tube = x->next[tube]) {
        core = make_product(w, make_inner(w, y, target, 1), core);
        core = make_shorter(w, make_product(w, core, make_inverse(w, make_inner(w, x, tube, 1))));
        filling = make_product(w, make_shifted(w, core, x->start[x->next[tube]]), filling);
        target = y->next[target];
    }
    return filling;
}

/* From a conjugator of the outer braids to one of the whole. */
static const dyn_braid *make_lift(workspace *w, painting from, painting to,
                                  const dyn_braid *outer) {
    const tubing *x = &from.outer.piece->tubes, *y = &to.outer.piece->tubes;
    const dyn_braid *lift = make_cable(w, x, outer);
    OWNED_BLOCK uint32_t *ends = braid_ends(outer, x->count);
    for (size_t k = 0; k < x->orbits.count && is_working(w); k++) {
        const size_t target = ends[x->orbits.items[k].first];
        if (tube_width(y, target) == 1)
            continue;
        const dyn_braid *core = make_product(
            w, make_inverse(w, to.to_model[y->orbits.index_of[target]]), from.to_model[k]);
        lift = make_product(w, lift, make_filling(w, x, x->orbits.items[k], y, target, core));
    }
    return lift;
}

/* NULL if they use each colour equally. */
static const char *compare_colours(const palette *p) {
    const char *why = NULL;
    bool has_curves = false;
    for (const model *m = p->models; m < p->models + p->count; m++)
        has_curves |= m->width > 1;
    for (const model *m = p->models; m < p->models + p->count; m++) {
        size_t uses[2] = {0, 0};
        for (const model *other = p->models; other < p->models + p->count; other++)
            for (size_t side = 0;
                 side < 2 && other->width == m->width && other->length == m->length; side++)
                uses[side] += other->uses[side];
        if (uses[0] != uses[1])
            return has_curves
                       ? "their canonical curves enclose, or permute, the punctures differently"
                       : "their permutations have cycles of different lengths";
        if (m->uses[0] != m->uses[1])
            why = "the braids inside their canonical curves are not conjugate";
    }
    return why;
}

static const char *compare_types(const piece *x, const piece *y) {
    const unsigned types = 1U << disk_type(x) | 1U << disk_type(y);
    if (disk_type(x) == disk_type(y))
        return x->is_periodic == y->is_periodic
                   ? NULL
                   : "outside their canonical curves, one is periodic and one pseudo-Anosov";
    if ((types & 1U << DYN_PERIODIC) == 0)
        return "one is reducible, and the other pseudo-Anosov";
    return (types & 1U << DYN_REDUCIBLE) != 0 ? "one is periodic, and the other reducible"
                                              : "one is periodic, and the other pseudo-Anosov";
}

const dyn_braid *match_disks(workspace *w, piece *x, piece *y, const char **why) {
    *why = writhes_equal(x->tubes.braid, y->tubes.braid) ? compare_types(x, y)
                                                         : "their writhes differ";
    if (*why != NULL || !is_working(w))
        return NULL;
    palette p = {0};
    const painting from = paint(w, &p, x, 0), to = paint(w, &p, y, 1);
    *why = compare_colours(&p);
    const dyn_braid *outer = *why == NULL ? match_outer(w, from.outer, to.outer, why) : NULL;
    const dyn_braid *lift = outer == NULL ? NULL : make_lift(w, from, to, outer);
    painting_clear(from);
    painting_clear(to);
    memory_free(p.models);
    return is_working(w) ? lift : NULL;
}

/* A periodic outer braid has symmetries that exchange the orbits of one colour, so one will do. */
void centralize_disk(workspace *w, braid_list *generators, piece *x) {
    const tubing *t = &x->tubes;
    palette p = {0};
    const painting own = paint(w, &p, x, 0);
    size_t done = generators->count;
    centralize_outer(w, generators, own.outer);
    for (; done < generators->count; done++)
        generators->items[done] = make_lift(w, own, own, generators->items[done]);
    for (size_t k = 0; k < t->orbits.count && is_working(w); k++) {
        const cycle o = t->orbits.items[k];
        if (x->inside[k] == NULL ||
            (x->is_periodic && p.models[own.outer.colours[o.first]].inside != x->inside[k]))
            continue;
        centralize_disk(w, generators, x->inside[k]);
        for (; done < generators->count; done++)
            generators->items[done] = make_filling(w, t, o, t, o.first, generators->items[done]);
    }
    painting_clear(own);
    memory_free(p.models);
}
