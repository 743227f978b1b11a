#include "dynamics/structure/matrices.h"

#include "core/braids/act.h"
#include "core/braids/random.h"
#include "core/flips/weights.h"
#include "dynamics/filling.h"

enum { MOST_DOUBLINGS = 8, START_BITS = 128 };

/* Close to the attracting foliation of the braid itself. */
static dyn_status curve_near(dyn_curve **result, const classification *c, size_t bits,
                             dyn_monitor *monitor) {
    const eigenfoliation *f = &c->attracting;
    const size_t degree = f->rate.minimal.degree;
    mpz_ptr powers = integers_new(degree);
    const dyn_status status = eigenfoliation_powers(powers, f, bits, monitor);
    dyn_curve *near = eigenfoliation_curve(f, powers);
    integers_free(powers, degree);
    return curve_deliver(result, near,
                         status != DYN_OK ? status : act_backwards(near, c->frame, monitor));
}

/* The rate by which the braid stretches a curve, times 2^GROWTH_BITS. */
static dyn_status measure_rate(mpz_ptr rate, const dyn_braid *braid, const dyn_curve *near,
                               dyn_monitor *monitor) {
    dyn_curve *image = NULL;
    TRY(dyn_act(&image, braid, near, monitor));
    mpz_t before;
    mpz_init(before);
    curve_norm(before, near);
    curve_norm(rate, image);
    mpz_mul_2exp(rate, rate, GROWTH_BITS);
    mpz_tdiv_q(rate, rate, before);
    mpz_clear(before);
    dyn_curve_free(image);
    return DYN_OK;
}

/* A linear piece is the right one if an eigenfoliation is proved from it. */
static dyn_status try_piece(linear_piece *result, const dyn_braid *braid, const dyn_curve *near,
                            dyn_monitor *monitor) {
    eigenfoliation again = {0};
    mpz_t rate;
    mpz_init(rate);
    dyn_status status = measure_rate(rate, braid, near, monitor);
    if (status == DYN_OK)
        status = eigenfoliation_init(&again, braid, near, rate, monitor);
    if (again.coordinates != NULL)
        status = linear_piece_init(result, braid, near, monitor);
    eigenfoliation_clear(&again);
    mpz_clear(rate);
    return status;
}

static dyn_status multiply(linear_piece *x, const linear_piece *y, dyn_monitor *monitor) {
    const size_t size = x->size;
    linear_piece product = {size, integers_new(size * size)};
    dyn_status status = DYN_OK;
    for (size_t k = 0; k < size * size && status == DYN_OK; k++) {
        for (size_t j = 0; j < size; j++)
            mpz_addmul(&product.entries[k], &x->entries[k - k % size + j],
                       &y->entries[j * size + k % size]);
        status = monitor_step(monitor, size * big_cost(&product.entries[k]), PROGRESS_UNKNOWN);
    }
    linear_piece_clear(x);
    *x = product;
    return status;
}

static dyn_status raise_matrix(linear_piece *x, mpz_srcptr exponent, const growth *rate,
                               dyn_monitor *monitor) {
    const size_t count = x->size * x->size;
    const double bits = mpz_get_d(exponent) * (double)(growth_bits(rate) + 1);
    if (mpz_cmp_ui(exponent, 1) == 0)
        return DYN_OK;
    TRY(bits < MAX_BITS ? integers_room(3 * count, (size_t)bits) : DYN_TOO_LARGE);
    linear_piece base = {x->size, integers_new(count)};
    integers_set(base.entries, x->entries, count);
    dyn_status status = DYN_OK;
    for (size_t bit = mpz_sizeinbase(exponent, 2) - 1; bit-- > 0 && status == DYN_OK;) {
        status = multiply(x, x, monitor);
        if (status == DYN_OK && mpz_tstbit(exponent, bit))
            status = multiply(x, &base, monitor);
    }
    linear_piece_clear(&base);
    return status;
}

/* This does not take the power of its base's matrix. Where the foliation is on a wall, the base may
 * go from one linear piece to another. */
dyn_status dynnikov_matrix(linear_piece *result, const dyn_braid *braid, const classification *c,
                           dyn_monitor *monitor) {
    *result = (linear_piece){0};
    dyn_curve *near = random_curve_of_bits(&(random_source){1}, c->attracting.n, START_BITS);
    dyn_status status = act_in_place(near, braid, monitor);
    const size_t bits = 3 * curve_bits(near);
    for (size_t k = 0; k < MOST_DOUBLINGS && status == DYN_OK && result->size == 0; k++) {
        dyn_curve_free(near);
        near = NULL;
        status = curve_near(&near, c, bits << k, monitor);
        if (status == DYN_OK)
            status = try_piece(result, braid, near, monitor);
    }
    dyn_curve_free(near);
    return status == DYN_OK && result->size == 0 ? DYN_TOO_SLOW : status;
}

static size_t path_count(const track *t) {
    return t->shape.branches + t->shape.switches;
}

/* Weights for a multicurve that the track carries, with no symmetry: many random closed paths. */
static void add_random_paths(mpz_ptr uses, const track_shape *shape) {
    random_source source = {1};
    uint32_t *onward = memory_new(2 * shape->branches, sizeof *onward);
    for (size_t s = 0; s < shape->switches; s++) {
        if (shape->is_gone[s])
            continue;
        for (size_t end = 0; end < 2 * shape->branches; end++) {
            const size_t place = shape->place_of[end ^ 1];
            const slot out =
                place % SLOTS != LARGE ? LARGE : (slot)(LEFT + random_below(&source, 2));
            onward[end] = shape->end_at[place / SLOTS][out];
        }
        size_t start = shape->end_at[s][LARGE];
        for (size_t k = 0; k < 2 * shape->branches; k++)
            start = onward[start];
        const unsigned long copies = 1 + (unsigned long)(random_below(&source, 1000000));
        size_t end = start;
        do
            mpz_add_ui(&uses[end / 2], &uses[end / 2], copies);
        while ((end = onward[end]) != start);
    }
    memory_free(onward);
}

/* For each branch of the earlier track, the new one that matches it; or SIZE_MAX if it is gone. */
static void match_branches(size_t *branch_image, const settled_track *s, const size_t *image) {
    for (size_t branch = 0; branch < s->earlier.branches; branch++)
        branch_image[branch] = SIZE_MAX;
    for (size_t k = 0; k < s->earlier.switches; k++)
        for (slot at = LARGE; at < SLOTS && !s->earlier.is_gone[k]; at++)
            branch_image[s->earlier.end_at[k][at] / 2] = s->track.shape.end_at[image[k]][at] / 2;
}

/* A foliation with symmetries has several matches, and only one of them is the braid. */
static dyn_status is_the_braid(bool *result, const settled_track *s, const size_t *branch_image,
                               const classification *c, dyn_monitor *monitor) {
    const track *t = &s->track;
    mpz_ptr before = integers_new(2 * path_count(t)), after = before + path_count(t);
    add_random_paths(before, &s->earlier);
    for (size_t branch = 0; branch < t->shape.branches; branch++)
        if (branch_image[branch] != SIZE_MAX)
            mpz_set(&after[branch_image[branch]], &before[branch]);
    trace_back(before, t, 0, s->earlier_extensions);
    trace_back(after, t, 0, t->extension_count);
    dyn_curve *moved = curve_from_weights(before, c->attracting.n);
    dyn_curve *expected = curve_from_weights(after, c->attracting.n);
    const dyn_status status = act_in_place(moved, c->conjugate, monitor);
    *result = status == DYN_OK && curve_equal(moved, expected);
    dyn_curve_free(moved);
    dyn_curve_free(expected);
    integers_free(before, 2 * path_count(t));
    return status;
}

static dyn_status count_crossings(linear_piece *result, const settled_track *s,
                                  const size_t *branch_image, dyn_monitor *monitor) {
    const track *t = &s->track;
    const size_t size = t->switches_left / 2 * 3;
    *result = (linear_piece){size, integers_new(size * size)};
    dyn_status status = DYN_OK;
    for (size_t branch = 0, column = 0; branch < t->shape.branches && status == DYN_OK; branch++) {
        if (branch_image[branch] == SIZE_MAX)
            continue;
        mpz_ptr uses = integers_new(path_count(t));
        mpz_set_ui(&uses[branch_image[branch]], 1);
        trace_back(uses, t, s->earlier_extensions, t->extension_count);
        for (size_t other = 0, row = 0; other < t->shape.branches; other++)
            if (branch_image[other] != SIZE_MAX)
                mpz_swap(&result->entries[row++ * size + column], &uses[other]);
        integers_free(uses, path_count(t));
        column++;
        status = monitor_step(monitor, t->extension_count - s->earlier_extensions,
                              (double)column / (double)size);
    }
    return status;
}

dyn_status transition_matrix(linear_piece *result, const classification *c, mpz_srcptr exponent,
                             dyn_monitor *monitor) {
    *result = (linear_piece){0};
    const eigenfoliation *f = &c->attracting;
    settled_track s;
    dyn_status status =
        settle_track(&s, f, 2 * (size_t)START_BITS + 8 * growth_bits(&f->rate), true, monitor);
    const track_shape *shape = &s.track.shape;
    size_t *image = memory_new(shape->switches + shape->branches, sizeof *image);
    size_t *branch_image = image + shape->switches;
    bool found = false;
    for (size_t first = 0; first < shape->switches && s.is_sure && status == DYN_OK && !found;
         first++) {
        if (shape->is_gone[first] || !has_come_round(image, &s, &f->rate, first))
            continue;
        match_branches(branch_image, &s, image);
        status = is_the_braid(&found, &s, branch_image, c, monitor);
    }
    if (status == DYN_OK)
        status = found ? count_crossings(result, &s, branch_image, monitor) : DYN_TOO_SLOW;
    memory_free(image);
    settled_clear(&s);
    return status != DYN_OK ? status : raise_matrix(result, exponent, &f->rate, monitor);
}
