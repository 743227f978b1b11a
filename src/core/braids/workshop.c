#include "core/braids/workshop.h"

#include "core/braids/relax.h"
#include "core/braids/shorten.h"
#include "core/braids/sub_braid.h"
#include "core/braids/twist.h"

void braids_append(braid_list *list, const dyn_braid *braid) {
    list->items =
        memory_reserve(list->items, &list->capacity, list->count + 1, sizeof(dyn_braid *));
    list->items[list->count++] = braid;
}

dyn_status workshop_clear(workshop *w) {
    while (w->made.count > 0)
        dyn_braid_free((dyn_braid *)w->made.items[--w->made.count]);
    memory_free(w->made.items);
    w->made = (braid_list){0};
    return w->status;
}

const dyn_braid *keep_braid(workshop *w, dyn_status status, dyn_braid *const *braid) {
    if (went_well(w, status) && *braid != NULL) {
        braids_append(&w->made, *braid);
        went_well(w, monitor_step(w->monitor, 16, PROGRESS_UNKNOWN));
    } else {
        dyn_braid_free(*braid);
        braids_append(&w->made, braid_identity());
    }
    return w->made.items[w->made.count - 1];
}

const dyn_braid *make_copy(workshop *w, const dyn_braid *braid) {
    return keep_braid(w, DYN_OK, (dyn_braid *[]){braid_retain(braid)});
}

const dyn_braid *make_identity(workshop *w) {
    return make_word(w, NULL, 0);
}

const dyn_braid *make_word(workshop *w, const int32_t *letters, size_t count) {
    dyn_braid *word = NULL;
    return keep_braid(w, dyn_braid_new(&word, letters, count), &word);
}

const dyn_braid *make_product(workshop *w, const dyn_braid *left, const dyn_braid *right) {
    dyn_braid *product = NULL;
    return keep_braid(w, dyn_braid_product(&product, left, right), &product);
}

const dyn_braid *make_inverse(workshop *w, const dyn_braid *braid) {
    dyn_braid *inverse = NULL;
    return keep_braid(w, is_working(w) ? braid_inverse(&inverse, braid) : DYN_OK, &inverse);
}

const dyn_braid *make_big_power(workshop *w, const dyn_braid *base, mpz_srcptr exponent) {
    dyn_braid *power = NULL;
    return keep_braid(w, is_working(w) ? dyn_braid_power(&power, base, exponent) : DYN_OK, &power);
}

const dyn_braid *make_power(workshop *w, const dyn_braid *base, long exponent) {
    mpz_t big;
    mpz_init_set_si(big, exponent);
    const dyn_braid *power = make_big_power(w, base, big);
    mpz_clear(big);
    return power;
}

const dyn_braid *make_shifted(workshop *w, const dyn_braid *braid, size_t places) {
    dyn_braid *shifted = NULL;
    return keep_braid(w, braid_changed(&shifted, braid, (braid_change){.shift = (int32_t)places}),
                      &shifted);
}

const dyn_braid *make_shorter(workshop *w, const dyn_braid *braid) {
    dyn_braid *shorter = NULL;
    return keep_braid(
        w, is_working(w) ? braid_shortened_keeping_powers(&shorter, braid, w->monitor) : DYN_OK,
        &shorter);
}

const dyn_braid *make_relaxing(workshop *w, part_list *parts, const dyn_curve *curve) {
    dyn_braid *relaxing = NULL;
    return keep_braid(
        w, is_working(w) ? relax_to_parts(&relaxing, parts, curve, w->monitor) : DYN_OK, &relaxing);
}

const dyn_braid *make_conjugate(workshop *w, const dyn_braid *frame, const dyn_braid *braid) {
    return make_product(w, make_product(w, frame, braid), make_inverse(w, frame));
}

const dyn_braid *make_run(workshop *w, size_t first, size_t step, size_t end) {
    letter_list word = {0};
    for (size_t generator = first; generator < end; generator += step)
        letters_append(&word, (int32_t)generator);
    const dyn_braid *run = make_word(w, word.items, word.count);
    memory_free(word.items);
    return run;
}

const dyn_braid *make_twists(workshop *w, size_t n, mpz_srcptr count) {
    elementary_part whole = {1, n, {*count}}; /* only read */
    dyn_braid *twists = NULL;
    return keep_braid(w, round_twists(&twists, &(part_list){&whole, 1}), &twists);
}

const dyn_braid *make_twisted_like(workshop *w, const dyn_braid *braid, const dyn_braid *model,
                                   size_t n) {
    mpz_t twists, own;
    mpz_inits(twists, own, NULL);
    braid_writhe(twists, model);
    braid_writhe(own, braid);
    mpz_sub(twists, twists, own);
    mpz_set_ui(own, n);
    mpz_mul_ui(own, own, max_size(n - 1, 1));
    mpz_mul_2exp(twists, twists, 1);
    mpz_add(twists, twists, own);
    mpz_fdiv_q(twists, twists, own);
    mpz_fdiv_q_2exp(twists, twists, 1);
    if (mpz_sgn(twists) != 0)
        braid = make_product(w, make_twists(w, n, twists), braid);
    mpz_clears(twists, own, NULL);
    return braid;
}

const dyn_braid *make_followed(workshop *w, const dyn_braid *braid, uint32_t *widths, size_t n) {
    dyn_braid *followed = braid_identity();
    return keep_braid(
        w, is_working(w) ? follow_strands(&followed, braid, widths, n, w->monitor) : DYN_OK,
        &followed);
}

bool are_equal(workshop *w, const dyn_braid *first, const dyn_braid *second) {
    bool equal = false;
    return is_working(w) && went_well(w, dyn_braid_equal(&equal, first, second, w->monitor)) &&
           equal;
}
