#define uthash_malloc(size) memory_new(1, size)
#define uthash_free(block, size) memory_free(block)
#define uthash_fatal(message) ((void)0) /* memory_new never fails, and the library never exits */

#include "core/garside/summit.h"

#include <uthash.h>

#include "core/garside/arrows.h"
#include "core/garside/braid_form.h"
#include "core/words/workspace.h"

struct summit_member {
    UT_hash_handle hh;
    size_t index, step;
    bool starts_orbit; /* cycling, sliding and Δ are symmetries of the circuits, so one is enough */
    normal_form form;
    uint32_t factors[];
};

static unsigned key_bytes(const summit *s, const normal_form *x) {
    return (unsigned)(x->count * s->lattice.n * sizeof(uint32_t));
}

size_t summit_find(const summit *s, const normal_form *x) {
    const summit_member *found = NULL;
    if (x->count == 0)
        return 0;
    HASH_FIND(hh, s->table, x->factors, key_bytes(s, x), found);
    return found == NULL ? s->count : found->index;
}

normal_form summit_form(const summit *s, size_t member) {
    return s->members[member]->form;
}

/* Factor k of a rigid element that has been cycled without end, and perhaps turned over. */
static uint32_t *endless_factor(const lattice *l, uint32_t *result, const normal_form *x, size_t k,
                                long turns) {
    simple_copy(l, result, factor_of(l, x, k % x->count));
    simple_turn(l, result, turns + (long)(k / x->count % 2) * x->deltas);
    return result;
}

static int compare_endless(lattice *l, const normal_form *x, const size_t k[2],
                           const long turns[2]) {
    l->work += l->n / 4 + 1;
    return memcmp(endless_factor(l, l->spare[0], x, k[0], turns[0]),
                  endless_factor(l, l->spare[1], x, k[1], turns[1]), l->n * sizeof(uint32_t));
}

/* Where the least rotation starts. A start that loses after m equal factors rules out m more. */
static size_t least_rotation(lattice *l, const normal_form *x, long turns) {
    const size_t period = 2 * x->count;
    size_t start[] = {0, 1};
    for (size_t equal = 0; start[0] < period && start[1] < period && equal < period;) {
        const int order = compare_endless(l, x, (size_t[]){start[0] + equal, start[1] + equal},
                                          (long[]){turns, turns});
        if (order == 0) {
            equal++;
            continue;
        }
        start[order < 0] += equal + 1;
        start[1] += start[0] == start[1];
        equal = 0;
    }
    return min_size(start[0], start[1]);
}

/* Cycling a rigid element only moves its first factor to the end. */
static dyn_status rotate_to_least(summit *s, size_t *step) {
    lattice *l = &s->lattice;
    normal_form *x = &s->scratch;
    const size_t starts[] = {least_rotation(l, x, 0), least_rotation(l, x, 1)};
    int order = 0;
    for (size_t k = 0; k < x->count && order == 0; k++)
        order = compare_endless(l, x, (size_t[]){starts[0] + k, starts[1] + k}, (long[]){0, 1});
    const long turns = order > 0;
    for (size_t k = 0; k < starts[turns]; k++)
        TRY(add_step(l, &s->trail, step, endless_factor(l, l->spare[0], x, k, x->deltas)));
    if (turns == 1)
        TRY(add_step(l, &s->trail, step, l->delta));
    uint32_t *rotated = memory_new(x->count, l->n * sizeof *rotated);
    for (size_t k = 0; k < x->count; k++)
        endless_factor(l, rotated + k * l->n, x, starts[turns] + k, turns);
    memory_free(x->factors);
    *x = (normal_form){x->deltas, x->count, x->count, rotated};
    return DYN_OK;
}

static bool stands_for_orbit(summit *s, const normal_form *x) {
    if (s->kind != SLIDING_ORBITS || x->count == 0)
        return false;
    preferred_prefix(&s->lattice, s->lattice.spare[1], x);
    return is_trivial(&s->lattice, s->lattice.spare[1]);
}

/* Adds the scratch element if it is new, and otherwise forgets the steps past `steps_before`. */
static dyn_status add_member(summit *s, size_t step, size_t steps_before, bool starts_orbit) {
    if (stands_for_orbit(s, &s->scratch))
        TRY(rotate_to_least(s, &step));
    const unsigned bytes = key_bytes(s, &s->scratch);
    s->lattice.work += bytes / 4 + 16;
    if (s->count > 0 && summit_find(s, &s->scratch) < s->count) {
        s->trail.count = steps_before;
        return DYN_OK;
    }
    TRY(s->count == s->most ? DYN_TOO_LARGE : need_memory(4, bytes));
    summit_member *m = memory_new(1, sizeof *m + bytes);
    *m = (summit_member){.index = s->count, .step = step, .starts_orbit = starts_orbit};
    m->form = (normal_form){s->scratch.deltas, s->scratch.count, s->scratch.count, m->factors};
    form_set(&s->lattice, &m->form, &s->scratch);
    HASH_ADD_KEYPTR(hh, s->table, m->factors, bytes, m);
    s->members = memory_reserve(s->members, &s->capacity, s->count + 1, sizeof(summit_member *));
    s->members[s->count++] = m;
    return DYN_OK;
}

dyn_status summit_init(summit *s, summit_kind kind, const dyn_braid *braid, size_t n,
                       dyn_monitor *monitor) {
    *s = (summit){kind, .most = SIZE_MAX};
    mpz_init(s->twists);
    OWNED(braid_form) b = {0};
    TRY(braid_form_init(&b, braid, n, monitor));
    TRY(b.form.count > INT32_MAX / n / sizeof(uint32_t)
            ? DYN_TOO_LARGE
            : need_memory(6 * b.form.count, n * sizeof(uint32_t)));
    TRY(lattice_init(&s->lattice, n, false));
    b.form.deltas = (long)mpz_fdiv_q_ui(s->twists, b.deltas, 2);
    form_set(&s->lattice, &s->scratch, &b.form);
    size_t step = 0;
    TRY(slide_to_circuit(&s->lattice, &s->trail, &step, &s->scratch, monitor));
    TRY(add_member(s, step, s->trail.count, true));
    s->closed = s->explored = s->scratch.count == 0; /* a power of Δ is alone */
    return DYN_OK;
}

void summit_clear(summit *s) {
    HASH_CLEAR(hh, s->table);
    while (s->count > 0)
        memory_free(s->members[--s->count]);
    memory_free(s->members);
    memory_free(s->trail.steps);
    memory_free(s->scratch.factors);
    mpz_clear(s->twists);
    lattice_clear(&s->lattice);
}

static dyn_status follow_arrow(summit *s, const summit_member *from, const uint32_t *arrow,
                               bool leaves_orbit, dyn_monitor *monitor) {
    lattice *l = &s->lattice;
    const size_t steps_before = s->trail.count;
    size_t step = from->step;
    form_set(l, &s->scratch, &from->form);
    TRY(take_step(l, &s->trail, &step, &s->scratch, arrow));
    if (leaves_orbit && s->kind != SUPER_SUMMIT_SET)
        TRY(slide_to_circuit(l, &s->trail, &step, &s->scratch, monitor));
    TRY(add_member(s, step, steps_before, leaves_orbit));
    return lattice_poll(l, monitor);
}

static dyn_status close_orbits(summit *s, dyn_monitor *monitor) {
    uint32_t *arrow = s->lattice.spare[4];
    for (; s->closed < s->count; s->closed++) {
        const summit_member *m = s->members[s->closed];
        if (stands_for_orbit(s, &m->form))
            continue;
        TRY(follow_arrow(s, m, s->lattice.delta, false, monitor));
        if (s->kind == SUPER_SUMMIT_SET)
            continue;
        preferred_prefix(&s->lattice, arrow, &m->form);
        TRY(follow_arrow(s, m, arrow, false, monitor));
        initial_factor(&s->lattice, arrow, &m->form);
        TRY(follow_arrow(s, m, arrow, false, monitor));
    }
    return DYN_OK;
}

static dyn_status explore_from(summit *s, const summit_member *m, const circuit *c,
                               dyn_monitor *monitor) {
    uint32_t *arrow = s->lattice.spare[5];
    for (size_t j = 1; j < s->lattice.n; j++) {
        TRY((s->kind == SUPER_SUMMIT_SET ? summit_arrow : circuit_arrow)(arrow, &s->lattice, c, j,
                                                                         monitor));
        TRY(follow_arrow(s, m, arrow, true, monitor));
        TRY(close_orbits(s, monitor));
    }
    return DYN_OK;
}

dyn_status summit_grow(summit *s, dyn_monitor *monitor) {
    if (s->closed < s->count)
        return close_orbits(s, monitor);
    const summit_member *m = s->members[s->explored];
    OWNED(circuit) c = {0};
    TRY(circuit_init(&c, &s->lattice, &m->form, s->kind != SUPER_SUMMIT_SET, monitor));
    TRY(explore_from(s, m, &c, monitor));
    do
        s->explored++;
    while (s->explored < s->count && !s->members[s->explored]->starts_orbit);
    return DYN_OK;
}

static void set_inf(mpz_ptr inf, const summit *s) {
    mpz_set_si(inf, s->members[0]->form.deltas);
    mpz_addmul_ui(inf, s->twists, 2);
}

bool summits_are_level(const summit *s, const summit *t) {
    INTEGERS(first, second);
    set_inf(first, s);
    set_inf(second, t);
    const bool level =
        mpz_cmp(first, second) == 0 && s->members[0]->form.count == t->members[0]->form.count;
    return level;
}

size_t summit_slide(summit *s, size_t member) {
    form_set(&s->lattice, &s->scratch, &s->members[member]->form);
    preferred_prefix(&s->lattice, s->lattice.spare[1], &s->scratch);
    form_conjugate(&s->lattice, &s->scratch, s->lattice.spare[1]);
    return summit_find(s, &s->scratch);
}

/* Δ^-1 is merged with a factor wherever there is one, and any other powers go on the right. */
dyn_status summit_braid(dyn_braid **result, summit *s, size_t member) {
    lattice *l = &s->lattice;
    const normal_form *x = &s->members[member]->form;
    INTEGERS(inf);
    set_inf(inf, s);
    OWNED(letter_list) word = {0};
    for (size_t k = 0; k < x->count; k++) {
        uint32_t *factor = simple_copy(l, l->spare[0], factor_of(l, x, k));
        simple_turn(l, factor, mpz_odd_p(inf));
        if (mpz_sgn(inf) < 0) {
            spell_over_delta(&word, l, factor);
            mpz_add_ui(inf, inf, 1);
        } else {
            spell_simple(&word, factor, l->n);
        }
    }
    OWNED(workspace) w = {0};
    const dyn_braid *deltas = make_big_power(&w, make_delta(&w, mpz_sgn(inf) == 0 ? 1 : l->n), inf);
    return hand_out(result, &w, make_product(&w, make_word(&w, word.items, word.count), deltas));
}

dyn_status summit_conjugator(dyn_braid **result, summit *s, size_t member, dyn_monitor *monitor) {
    return trail_braid(result, &s->lattice, &s->trail, s->members[member]->step, monitor);
}
