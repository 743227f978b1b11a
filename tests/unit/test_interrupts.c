/* Each long computation is stopped at a range of points, and must give back all its memory. */
#include "support.h"

#include <stdlib.h>

#include "core/braids/act.h"
#include "core/braids/normal_form.h"
#include "core/braids/twist.h"
#include "core/braids/word_problem.h"
#include "core/intersection/components.h"
#include "core/intersection/matrix.h"

static atomic_long live_blocks;

static void *counted_allocate(size_t size) {
    live_blocks++;
    return malloc(size);
}

static void *counted_reallocate(void *block, size_t old_size, size_t size) {
    (void)old_size;
    return realloc(block, size);
}

static void counted_free(void *block, size_t size) {
    (void)size;
    live_blocks--;
    free(block);
}

typedef struct {
    dyn_curve *L, *M, *twisted;
    dyn_braid *long_word, *deep_power;
} inputs;

static dyn_status relax(const inputs *in, dyn_monitor *monitor) {
    dyn_braid *b = NULL;
    const dyn_status status = dyn_relax(&b, in->twisted, monitor);
    dyn_braid_free(b);
    return status;
}

static dyn_status act(const inputs *in, dyn_monitor *monitor) {
    dyn_curve *result = NULL;
    const dyn_status status = dyn_act(&result, in->deep_power, in->M, monitor);
    dyn_curve_free(result);
    return status;
}

static dyn_status compare(const inputs *in, dyn_monitor *monitor) {
    int order = 0;
    return braid_compare(&order, in->long_word, in->deep_power, monitor);
}

static dyn_status intersect(const inputs *in, dyn_monitor *monitor) {
    mpz_t count;
    mpz_init(count);
    dyn_status status = dyn_intersection(count, in->L, in->M, monitor);
    if (status == DYN_OK)
        status = dyn_intersection(count, in->twisted, in->M, monitor);
    if (status == DYN_OK)
        status = dyn_count_components(count, in->L, monitor);
    mpz_clear(count);
    return status;
}

static dyn_status split(const inputs *in, dyn_monitor *monitor) {
    found_curves found;
    const dyn_status status = components_init(&found, in->L, monitor);
    found_curves_clear(&found);
    return status;
}

static dyn_status tabulate(const inputs *in, dyn_monitor *monitor) {
    enum { CURVES = 300, ENTRIES = CURVES * CURVES };
    random_source source = {2};
    dyn_curve *curves[CURVES];
    for (size_t k = 0; k < CURVES; k++)
        curves[k] = random_curve_of_bits(&source, in->L->n, 12);
    const curve_list list = {(const dyn_curve *const *)curves, CURVES};
    mpz_ptr entries = integers_new(ENTRIES);
    const dyn_status status = intersection_matrix(entries, list, list, best_vectors(), monitor);
    integers_free(entries, ENTRIES);
    for (size_t k = 0; k < CURVES; k++)
        dyn_curve_free(curves[k]);
    return status;
}

static dyn_status normalise(const inputs *in, dyn_monitor *monitor) {
    normal_form form;
    const dyn_status status = normal_form_init(&form, in->long_word, in->L->n, monitor);
    normal_form_clear(&form);
    return status;
}

/* These make inputs of their own, for the routes that only special ones take. */
static dyn_status act_with_power(dyn_braid *base, long exponent, const dyn_curve *curve,
                                 dyn_monitor *monitor) {
    dyn_braid *power = raised_si(base, exponent);
    dyn_curve *there = NULL;
    dyn_status status = dyn_act(&there, power, curve, monitor);
    if (status == DYN_OK)
        status = act_backwards(there, power, monitor);
    dyn_curve_free(there);
    dyn_braid_free(power);
    return status;
}

static dyn_status stretch(const inputs *in, dyn_monitor *monitor) {
    return act_with_power(WORD(1, -2, 4, 4, -5), 40000, in->M, monitor);
}

static dyn_status turn_tubes(const inputs *in, dyn_monitor *monitor) {
    (void)in;
    dyn_curve *L = random_curve_of_bits(&(random_source){3}, 24, 100);
    const dyn_status status = act_with_power(WORD(8, 15, 1, 2, 3, 4, 5, 6, 7, 9, 10, 11, 12, 13, 14,
                                                  16, 17, 18, 19, 20, 21, 22, 23, -15, -8),
                                             1000000000, L, monitor);
    dyn_curve_free(L);
    return status;
}

static dyn_status leap_and_retrace(const inputs *in, dyn_monitor *monitor) {
    (void)in;
    random_source source = {4};
    dyn_curve *L = random_curve_of_bits(&source, 5, 12000),
              *wide = random_curve_of_bits(&source, 60, 70);
    mpz_t count;
    mpz_init(count);
    found_curves found = {0};
    dyn_status status = dyn_count_components(count, L, monitor);
    if (status == DYN_OK)
        status = components_init(&found, wide, monitor);
    found_curves_clear(&found);
    mpz_clear(count);
    dyn_curve_free(wide);
    dyn_curve_free(L);
    return status;
}

static dyn_status reorder_twists(const inputs *in, dyn_monitor *monitor) {
    (void)in;
    dyn_status status = DYN_OK;
    for (int32_t first = 1; first <= 2 && status == DYN_OK; first++) {
        dyn_braid *word =
            times(WORD(first), times(raised_si(WORD(1), 9000), raised_si(WORD(3), 9000)));
        normal_form form;
        status = normal_form_init(&form, word, 4, monitor);
        normal_form_clear(&form);
        dyn_braid_free(word);
    }
    return status;
}

static void check_stops(void **state) {
    dyn_status (*const *work)(const inputs *, dyn_monitor *) = *state;
    random_source source = {1};
    inputs in = {.L = random_curve_of_bits(&source, 8, 1500)};
    in.M = random_curve_of_bits(&source, 8, 1500);
    in.twisted = twisted_curve(&source, 8, 12, 1500);
    in.long_word = random_braid(&source, 8, 10000);
    dyn_braid *frame = raised_si(random_twist(&source, 8, 10), 1000000000);
    dyn_braid *twist = random_twist(&source, 8, 10);
    assert_ok(braid_pulled_back(&in.deep_power, twist, frame));
    in.deep_power = raised_si(in.deep_power, 1000000000);

    dyn_status status = DYN_INTERRUPTED;
    size_t stops = 0;
    for (size_t allowed = 1; status == DYN_INTERRUPTED; allowed += 1 + allowed / 2, stops++) {
        const long before = live_blocks;
        size_t polls = allowed;
        dyn_monitor monitor = stopping_monitor(&polls);
        status = (*work)(&in, &monitor);
        assert_int_equal(status, polls == 0 ? DYN_INTERRUPTED : DYN_OK);
        assert_int_equal(live_blocks, before);
    }
    assert_true(stops > 1);
    dyn_braid_free(frame);
    dyn_braid_free(twist);
    dyn_braid_free(in.long_word);
    dyn_braid_free(in.deep_power);
    dyn_curve_free(in.L);
    dyn_curve_free(in.M);
    dyn_curve_free(in.twisted);
}

#define STOPS(work)                                                                                \
    {                                                                                              \
        "stopping_" #work, check_stops, NULL, NULL,                                                \
            &(dyn_status(*)(const inputs *, dyn_monitor *)) {                                      \
            work                                                                                   \
        }                                                                                          \
    }

int main(void) {
    mp_set_memory_functions(counted_allocate, counted_reallocate, counted_free);
    const struct CMUnitTest tests[] = {
        STOPS(relax),          STOPS(act),
        STOPS(compare),        STOPS(intersect),
        STOPS(split),          STOPS(tabulate),
        STOPS(normalise),      STOPS(stretch),
        STOPS(turn_tubes),     STOPS(leap_and_retrace),
        STOPS(reorder_twists),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
