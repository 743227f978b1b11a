/* A curve while letters act on it: on machine words when its coordinates are safely small, and
 * otherwise on GMP integers. */
#ifndef CORE_BRAIDS_MOVING_H
#define CORE_BRAIDS_MOVING_H

#include "core/braids/update_rule.h"
#include "core/curves/curve.h"

typedef struct {
    dyn_curve *curve; /* out of date while `in_words` */
    word_t *a, *b;
    bool in_words;
    size_t letters_on_gmp; /* since the last attempt to return to words */
    size_t work;           /* not yet reported to the monitor */
    size_t longest;        /* of the coordinates lately written on GMP, in limbs */
    mpz_ptr scratch;
} moving_curve;

/* `curve` is changed in place, and is up to date after moving_finish. */
void moving_start(moving_curve *moving, dyn_curve *curve);
void moving_finish(moving_curve *moving);

/* Moves to GMP, so that the caller may read and change the curve. */
dyn_curve *moving_widen(moving_curve *moving);

void moving_letter_on_gmp(moving_curve *moving, int32_t letter);

/* These are for just after a move on words at generator j. */
static inline bool words_are_safe(const word_t *a, const word_t *b, size_t j) {
    return (word_excess(a[j - 1]) | word_excess(a[j]) | word_excess(b[j - 1]) |
            word_excess(b[j])) == 0;
}

static inline void moving_check_words(moving_curve *moving, size_t j) {
    moving->work++;
    if (!words_are_safe(moving->a, moving->b, j))
        moving_widen(moving);
}

static inline void moving_letter(moving_curve *moving, int32_t letter) {
    if (moving->in_words) {
        word_t scratch[UPDATE_SCRATCH];
        word_letter(moving->a, moving->b, letter, scratch);
        moving_check_words(moving, letter_generator(letter));
    } else {
        moving_letter_on_gmp(moving, letter);
    }
}

/* Whether a_j > a_{j-1}, which makes sigma_j one of Cumplido's moves. */
static inline bool moving_rises(const moving_curve *moving, size_t j) {
    return moving->in_words ? moving->a[j] > moving->a[j - 1]
                            : mpz_cmp(&moving->curve->a[j], &moving->curve->a[j - 1]) > 0;
}

static inline dyn_status moving_poll(moving_curve *moving, dyn_monitor *monitor, double progress) {
    if (moving->work < WORK_PER_POLL)
        return DYN_OK;
    moving->work = 0;
    TRY(integers_room(0, moving->longest * GMP_NUMB_BITS));
    return monitor_step(monitor, WORK_PER_POLL, progress);
}

#endif
