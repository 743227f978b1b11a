/* Sliding circuits are quick on most long words, and grow exponentially on some plain ones. So they
 * get a short try, then geometry decides, and if that passes its budget they get a long one. */
#include "dynamics/conjugacy/conjugacy.h"

#include <stdlib.h>
#include <string.h>

#include "core/braids/act.h"
#include "core/garside/summit.h"
#include "core/intersection/sensitivity.h"
#include "dynamics/budget.h"
#include "dynamics/conjugacy/invariants.h"
#include "dynamics/conjugacy/nesting.h"
#include "dynamics/flint.h"

/* A braid, with whatever has been worked out about it. */
typedef struct {
    const dyn_braid *braid;
    size_t n;
    bool has_summit, has_anatomy;
    summit summit;
    anatomy anatomy;
} subject;

static void subject_clear(subject *s) {
    if (s->has_summit)
        summit_clear(&s->summit);
    if (s->has_anatomy)
        anatomy_clear(&s->anatomy);
}

static dyn_status need_summit(subject *s, dyn_monitor *monitor) {
    if (s->has_summit)
        return DYN_OK;
    const dyn_status status = summit_init(&s->summit, SLIDING_ORBITS, s->braid, s->n, monitor);
    s->has_summit = status == DYN_OK;
    if (!s->has_summit)
        summit_clear(&s->summit);
    return status;
}

static dyn_status need_anatomy(subject *s, dyn_monitor *monitor) {
    if (s->has_anatomy)
        return DYN_OK;
    const dyn_status status = anatomy_init(&s->anatomy, s->braid, s->n, monitor);
    s->has_anatomy = status == DYN_OK;
    if (!s->has_anatomy)
        anatomy_clear(&s->anatomy);
    return status;
}

/* One of these is set once the question is settled. */
typedef struct {
    const dyn_braid *conjugator;
    const char *why_not;
} verdict;

static bool is_settled(verdict v) {
    return v.conjugator != NULL || v.why_not != NULL;
}

static dyn_status search_summit(size_t *member, const char **why_not, subject *x, subject *y,
                                dyn_monitor *monitor) {
    TRY(need_summit(x, monitor));
    TRY(need_summit(y, monitor));
    if (!summits_are_level(&x->summit, &y->summit)) {
        *why_not = "their shortest conjugates have normal forms of different lengths";
        return DYN_OK;
    }
    const element wanted = summit_element(&y->summit, 0);
    while ((*member = summit_find(&x->summit, &wanted)) == x->summit.count) {
        if (summit_is_whole(&x->summit)) {
            *why_not = "their sliding circuits differ";
            break;
        }
        TRY(summit_grow(&x->summit, monitor));
    }
    return DYN_OK;
}

/* Running out of budget, or of room, is no failure while there is another route. */
static bool is_past_reach(dyn_status status) {
    return status == DYN_TOO_SLOW || status == DYN_TOO_LARGE;
}

static verdict unless_past_reach(workshop *w, verdict v, dyn_status status) {
    return is_past_reach(status) || !went_well(w, status) ? (verdict){0} : v;
}

static verdict by_summits(workshop *w, subject *x, subject *y, double work) {
    verdict v = {0};
    size_t member = 0;
    work_limit limit;
    bool spent = false;
    const dyn_status status = work_limit_end(
        &limit,
        search_summit(&member, &v.why_not, x, y, work_limit_start(&limit, w->monitor, work)),
        &spent);
    if (spent || is_past_reach(status) || !went_well(w, status) || v.why_not != NULL)
        return v;
    workshop own = {w->monitor};
    dyn_braid *from = NULL, *to = NULL;
    const dyn_braid *back = make_inverse(
        &own, keep_braid(&own, summit_conjugator(&from, &x->summit, member, w->monitor), &from));
    const dyn_braid *forth =
        keep_braid(&own, summit_conjugator(&to, &y->summit, 0, w->monitor), &to);
    v.conjugator = make_copy(w, make_product(&own, forth, back));
    return unless_past_reach(w, v, workshop_clear(&own));
}

static verdict by_geometry(workshop *w, subject *x, subject *y) {
    workshop own = {w->monitor};
    verdict v = {0};
    if (went_well(&own, need_anatomy(x, w->monitor)) &&
        went_well(&own, need_anatomy(y, w->monitor)))
        v.conjugator = match_disks(&own, x->anatomy.top, y->anatomy.top, &v.why_not);
    if (v.conjugator != NULL)
        v.conjugator =
            make_copy(w, make_product(&own, make_inverse(&own, y->anatomy.frame),
                                      make_product(&own, v.conjugator, x->anatomy.frame)));
    return unless_past_reach(w, v, workshop_clear(&own));
}

/* A guess, which only chooses the route: twisting alone would not make a curve so long. */
static bool seems_to_stretch(const dyn_braid *base) {
    enum { REPEATS = 64, MOST_BITS_BY_TWISTING = 20 };
    const size_t n = braid_strands(base);
    if (n < 3)
        return false;
    workshop w = {NULL};
    dyn_curve *probe = probe_curve(n, 0);
    const bool stretches =
        went_well(&w, act_in_place(probe, make_power(&w, base, REPEATS), NULL)) &&
        curve_bits(probe) > MOST_BITS_BY_TWISTING;
    dyn_curve_free(probe);
    workshop_clear(&w);
    return stretches;
}

/* A power that stretches has a vast dilatation, which costs geometry as much as its letters do. */
static size_t letters_at_work(const dyn_braid *braid) {
    enum { MOST_WRITTEN_OUT = 1000000 };
    if (braid->nesting == 0 || braid->length > MOST_WRITTEN_OUT)
        return braid->written;
    if (braid->kind == BRAID_POWER)
        return braid->length > 1000 * braid->base->length && seems_to_stretch(braid->base)
                   ? braid->length
                   : braid->written;
    return letters_at_work(braid->left) + letters_at_work(braid->right);
}

/* Enough for a word whose conjugates have few circuits, and a share of what geometry would cost. */
static double short_try(const subject *x, const subject *y) {
    enum { MOST_STRANDS_COUNTED = 120 };
    const size_t written = letters_at_work(x->braid) + letters_at_work(y->braid);
    const double letters = (double)written, n = (double)x->n,
                 mixed = (double)min_size(min_size(x->n, MOST_STRANDS_COUNTED), written / 16);
    return 3e5 + letters * n * (16 + letters / 2000) + mixed * mixed * mixed * mixed;
}

static verdict decide(workshop *w, subject *x, subject *y, conjugacy_route route) {
    const double long_try = 2e8;
    verdict v = {0};
    if (route == BEST_ROUTE && x->n <= MOST_STRANDS_FOR_MATRICES)
        v = by_summits(w, x, y, short_try(x, y));
    if (!is_settled(v) && is_working(w) && route != BY_SUMMITS && flint_problem() == NULL)
        v = by_geometry(w, x, y);
    if (!is_settled(v) && is_working(w) && route != BY_GEOMETRY)
        v = by_summits(w, x, y, long_try);
    if (!is_settled(v) || (v.conjugator != NULL &&
                           !are_equal(w, make_conjugate(w, v.conjugator, x->braid), y->braid)))
        went_well(w, DYN_TOO_SLOW);
    return is_working(w) ? v : (verdict){0};
}

static const char *compare_invariants(workshop *w, const dyn_braid *x, const dyn_braid *y,
                                      size_t n) {
    if (!writhes_equal(x, y))
        return "their writhes differ";
    const bool with_traces = affords_traces(x, n) && affords_traces(y, n);
    invariants first, second;
    if (!went_well(w, find_invariants(&first, x, n, with_traces, w->monitor)) ||
        !went_well(w, find_invariants(&second, y, n, with_traces, w->monitor)))
        return NULL;
    if (first.cycle_lengths != second.cycle_lengths)
        return "their permutations have cycles of different lengths";
    return first.burau_traces == second.burau_traces
               ? NULL
               : "their Burau matrices have different eigenvalues";
}

const dyn_braid *find_conjugator(workshop *w, const dyn_braid *x, const dyn_braid *y, size_t n,
                                 conjugacy_route route, const char **why) {
    /* The roots of a braid are conjugate to one another, by González-Meneses's theorem. */
    if (x->kind == BRAID_POWER && y->kind == BRAID_POWER &&
        mpz_cmp(x->exponent, y->exponent) == 0 && writhes_equal(x, y)) {
        const dyn_braid *found = find_conjugator(w, x->base, y->base, n, route, why);
        if (*why != NULL)
            *why = "they are the same power of two braids that are not conjugate";
        return found;
    }
    *why = route == BEST_ROUTE || !writhes_equal(x, y) ? compare_invariants(w, x, y, n) : NULL;
    if (*why != NULL || !is_working(w))
        return NULL;
    subject first = {x, n}, second = {y, n};
    const verdict v = decide(w, &first, &second, route);
    subject_clear(&first);
    subject_clear(&second);
    *why = v.why_not;
    return v.conjugator;
}

typedef struct {
    invariants key;
    size_t index;
} keyed_braid;

static int compare_keys(const void *first, const void *second) {
    const keyed_braid *x = first, *y = second;
    const int order = memcmp(&x->key, &y->key, sizeof x->key);
    return order != 0 ? order : (x->index > y->index) - (x->index < y->index);
}

/* For braids with the same invariants. Each is compared with the first of each class so far, whose
 * circuits and pieces are worked out only once. */
static void sort_out(workshop *w, size_t *first_of, const keyed_braid *alike, size_t count,
                     const braid_list *braids, size_t n) {
    struct {
        subject *subject;
        size_t index;
    } *classes = memory_new(count, sizeof *classes);
    size_t class_count = 0;
    for (const keyed_braid *b = alike; b < alike + count && is_working(w); b++) {
        subject *next = memory_new(1, sizeof *next);
        *next = (subject){braids->items[b->index], n};
        workshop own = {w->monitor};
        size_t k = 0;
        while (k < class_count && is_working(&own) &&
               !(writhes_equal(classes[k].subject->braid, next->braid) &&
                 decide(&own, classes[k].subject, next, BEST_ROUTE).conjugator != NULL))
            k++;
        went_well(w, workshop_clear(&own));
        if (k < class_count) {
            subject_clear(next);
            memory_free(next);
        } else {
            classes[k = class_count++].subject = next;
            classes[k].index = b->index;
        }
        first_of[b->index] = classes[k].index;
    }
    while (class_count > 0) {
        subject_clear(classes[--class_count].subject);
        memory_free(classes[class_count].subject);
    }
    memory_free(classes);
}

size_t *find_classes(workshop *w, const braid_list *braids, size_t n) {
    const size_t count = went_well(w, memory_room(braids->count, 64)) ? braids->count : 0;
    bool with_traces = true;
    for (size_t k = 0; k < count; k++)
        with_traces &= affords_traces(braids->items[k], n);
    keyed_braid *keyed = memory_zeroed(count, sizeof *keyed);
    for (size_t k = 0; k < count && is_working(w); k++) {
        keyed[k].index = k;
        went_well(w, find_invariants(&keyed[k].key, braids->items[k], n, with_traces, w->monitor));
    }
    qsort(keyed, count, sizeof *keyed, compare_keys);
    size_t *first_of = memory_zeroed(count, sizeof *first_of);
    for (size_t start = 0, end = 0; start < count && is_working(w); start = end) {
        while (end < count && memcmp(&keyed[end].key, &keyed[start].key, sizeof(invariants)) == 0)
            end++;
        sort_out(w, first_of, keyed + start, end - start, braids, n);
        went_well(w, monitor_step(w->monitor, end - start, (double)end / (double)count));
    }
    memory_free(keyed);
    return first_of;
}
