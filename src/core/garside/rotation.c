/* In the dual structure δ is Δ, so sliding ends at its power. For ε, see Lee and Lee, "Periodic
 * elements in Garside groups": if d divides n-1, a summit conjugate of ε^d is δ^d times some
 * polygons, and cycling one polygon at a time merges them. */
#include "core/garside/rotation.h"

#include "core/garside/summit.h"

/* The exponent of δ or ε, less whole turns. */
static size_t steps_round(rotation *r, const dyn_braid *periodic) {
    INTEGERS(exponent);
    braid_writhe(exponent, periodic);
    r->centres = r->n > 1 && !mpz_divisible_ui_p(exponent, r->n - 1);
    mpz_tdiv_q_ui(exponent, exponent, max_size(r->n - 1 + r->centres, 1));
    r->orbits = mpz_gcd_ui(NULL, exponent, r->n - r->centres);
    const size_t steps = mpz_fdiv_ui(exponent, r->n - r->centres);
    return steps;
}

rotation rotation_of(const dyn_braid *periodic, size_t n) {
    rotation r = {n};
    steps_round(&r, periodic);
    return r;
}

const dyn_braid *make_rotation_step(workspace *w, rotation r) {
    return make_product(w, make_run(w, 1, 1, 1 + r.centres), make_run(w, 1, 1, r.n));
}

typedef struct {
    lattice lattice;
    trail trail;
    size_t at;
    normal_form x;
    dyn_monitor *monitor;
} dual_search;

static void dual_search_clear(dual_search *s) {
    normal_form_clear(&s->x);
    memory_free(s->trail.steps);
    lattice_clear(&s->lattice);
}

static dyn_status multiply_letters(dual_search *s, letter_list word) {
    for (size_t k = 0; k < word.count; k++) {
        uint32_t *atom = s->lattice.spare[1];
        set_identity(atom, s->lattice.n);
        swap_neighbours(atom, (size_t)word.items[k]);
        form_multiply(&s->lattice, &s->x, atom);
        TRY(lattice_poll(&s->lattice, s->monitor));
    }
    return DYN_OK;
}

/* Give or take full twists. */
static dyn_status convert_to_dual(dual_search *s, const summit *artin) {
    const normal_form x = summit_form(artin, 0);
    OWNED(letter_list) word = {0};
    if (x.deltas % 2 != 0)
        spell_simple(&word, artin->lattice.delta, s->lattice.n);
    for (size_t k = 0; k < x.count; k++)
        spell_simple(&word, factor_of(&artin->lattice, &x, k), s->lattice.n);
    return word.count > MAX_LETTERS ? DYN_TOO_LARGE : multiply_letters(s, word);
}

static dyn_status raise_to_power(dual_search *s, size_t exponent) {
    lattice *l = &s->lattice;
    OWNED(normal_form) base = {0};
    form_set(l, &base, &s->x);

    for (size_t times = 1; times < exponent; times++) {
        s->x.deltas += base.deltas;
        for (size_t k = 0; k < s->x.count; k++)
            simple_turn(l, factor_of(l, &s->x, k), base.deltas);
        for (size_t k = 0; k < base.count; k++)
            form_multiply(l, &s->x, factor_of(l, &base, k));
        TRY(lattice_poll(l, s->monitor));
    }
    return DYN_OK;
}

/* One with no factor, or several, counts as having very many. */
static size_t count_polygons(const lattice *l, const normal_form *x) {
    size_t count = 0;
    for (size_t k = 0; k < l->n && x->count == 1; k++)
        count += x->factors[k] > k;
    return x->count == 1 ? count : SIZE_MAX;
}

/* Cycles the polygon with this lowest corner until it meets another, or else changes nothing. */
static dyn_status try_merging(bool *merged, dual_search *s, size_t corner) {
    lattice *l = &s->lattice;
    const size_t polygons = count_polygons(l, &s->x), at = s->at, steps = s->trail.count;
    OWNED(normal_form) before = {0};
    form_set(l, &before, &s->x);
    uint32_t *polygon = l->spare[2];
    set_identity(polygon, l->n);
    for (size_t k = corner; polygon[k] == k; k = polygon[k])
        polygon[k] = s->x.factors[k];

    for (size_t tries = 0; tries < l->n && count_polygons(l, &s->x) == polygons; tries++) {
        simple_turn(l, polygon, -s->x.deltas);
        TRY(take_step(l, &s->trail, &s->at, &s->x, polygon));
    }
    *merged = count_polygons(l, &s->x) < polygons;
    if (!*merged) {
        form_set(l, &s->x, &before);
        s->at = at;
        s->trail.count = steps;
    }
    return lattice_poll(l, s->monitor);
}

/* ε^d is δ^d times the polygon on the last d places and the first. */
static dyn_status reach_power_of_epsilon(dual_search *s, size_t d) {
    lattice *l = &s->lattice;
    for (size_t corner = 0; corner < l->n && s->x.count == 1 && count_polygons(l, &s->x) > 1;) {
        bool merged = false;
        if (s->x.factors[corner] > corner)
            TRY(try_merging(&merged, s, corner));
        corner = merged ? 0 : corner + 1;
    }
    for (size_t turns = 0; turns < l->n && s->x.count == 1; turns++) {
        bool is_there = true;
        for (size_t k = 0; k < l->n; k++)
            is_there &= (s->x.factors[k] != k) == ((k + d) % l->n <= d);
        if (is_there)
            return DYN_OK;
        TRY(take_step(l, &s->trail, &s->at, &s->x, l->delta));
    }
    return DYN_INTERNAL_ERROR;
}

static dyn_status standardise(dual_search *s, const summit *artin, rotation r, size_t steps) {
    TRY(lattice_init(&s->lattice, r.n, true));
    TRY(convert_to_dual(s, artin));
    TRY(slide_to_circuit(&s->lattice, &s->trail, &s->at, &s->x, s->monitor));
    if (r.centres == 0)
        return s->x.count == 0 ? DYN_OK : DYN_INTERNAL_ERROR;
    /* This power turns by the least angle, and the braid is a power of it in turn. */
    size_t exponent = 1;
    while ((uint64_t)exponent * steps % (r.n - 1) != r.orbits)
        exponent++;
    TRY(raise_to_power(s, exponent));
    TRY(slide_to_circuit(&s->lattice, &s->trail, &s->at, &s->x, s->monitor));
    return reach_power_of_epsilon(s, r.orbits);
}

const dyn_braid *make_rotation_frame(workspace *w, const dyn_braid *periodic, size_t n) {
    rotation r = {n};
    const size_t steps = steps_round(&r, periodic);
    if (steps == 0 || n == 2 || !is_working(w))
        return make_identity(w);
    OWNED(summit) artin = {0};
    OWNED(dual_search) dual = {.monitor = w->monitor};
    dyn_braid *first = NULL, *second = NULL;
    if (went_well(w, summit_init(&artin, SLIDING_CIRCUITS, periodic, n, w->monitor)) &&
        went_well(w, standardise(&dual, &artin, r, steps)) &&
        went_well(w, summit_conjugator(&first, &artin, 0, w->monitor)))
        went_well(w, trail_braid(&second, &dual.lattice, &dual.trail, dual.at, w->monitor));

    return make_inverse(
        w, make_product(w, keep_braid(w, DYN_OK, &first), keep_braid(w, DYN_OK, &second)));
}
