#include "core/braids/act.h"

#include "core/braids/action.h"
#include "core/support/threads.h"

/* Applies the letters before `end` from the right, while the words stay safe. Gives how many are
 * left. */
static size_t letters_on_words(moving_curve *moving, const int32_t *letters, size_t end) {
    word_t *const a = moving->a, *const b = moving->b;
    const size_t stop = end - min_size(end, WORK_PER_POLL);
    size_t k = end;
    bool safe = true;
    while (safe && k > stop) {
        const int32_t letter = letters[--k];
        word_t scratch[UPDATE_SCRATCH];
        word_letter(a, b, letter, scratch);
        safe = words_are_safe(a, b, letter_generator(letter));
    }
    moving->work += end - k;
    if (!safe)
        moving_widen(moving);
    return k;
}

/* A word with no powers cannot jump. Its growth so far is trusted to go on for ten times as long.
 */
static dyn_status check_time(action *act, double done) {
    act->first_limbs = act->first_limbs == 0 ? act->moving.longest : act->first_limbs;
    const double left = act->letters - done, ahead = left < 10 * done ? left / done : 10;
    const double growth = (double)(act->moving.longest - act->first_limbs);
    return time_room(left * 3 * ((double)act->moving.longest + growth * ahead));
}

static dyn_status apply_letters(action *act, const dyn_braid *run) {
    for (size_t k = run->written; k > 0;) {
        if (act->moving.in_words)
            k = letters_on_words(&act->moving, run->letters, k);
        else
            moving_letter_on_gmp(&act->moving, run->letters[--k]);
        if (act->moving.work >= WORK_PER_POLL) {
            const double done = act->letters_done + (double)(run->written - k);
            TRY(act->is_plain ? check_time(act, done) : DYN_OK);
            TRY(moving_poll(&act->moving, act->monitor,
                            act->letters > 0 ? done / act->letters : PROGRESS_UNKNOWN));
        }
    }
    act->letters_done += (double)run->written;
    return DYN_OK;
}

dyn_status apply_word(action *act, const dyn_braid *braid) {
    if (braid->kind == BRAID_LETTERS)
        return apply_letters(act, braid);
    if (braid->kind == BRAID_POWER)
        return apply_power(act, braid);
    TRY(apply_word(act, braid->right));
    return apply_word(act, braid->left);
}

dyn_status act_in_place(dyn_curve *curve, const dyn_braid *braid, dyn_monitor *monitor) {
    action act = {.monitor = monitor,
                  .letters = braid->length < SIZE_MAX ? (double)braid->length : 0,
                  .is_plain = braid->nesting == 0};
    moving_start(&act.moving, curve);
    const dyn_status status = apply_word(&act, braid);
    moving_finish(&act.moving);
    return status != DYN_OK ? status
                            : monitor_step(monitor, act.moving.work + curve->n, PROGRESS_UNKNOWN);
}

size_t action_letters(const dyn_braid *braid) {
    return min_size(braid->length, 64 * min_size(braid->written, SIZE_MAX / 64));
}

double action_cost(const dyn_braid *braid, size_t n, double bits) {
    return (double)action_letters(braid) * (bits < SAFE_BITS ? 10 : 100 + bits / 12) +
           (double)n * (400 + bits / 3);
}

typedef struct {
    dyn_curve *const *curves;
    const dyn_braid *braid;
} shared_action;

static dyn_status act_as_crew(void *data, crew *c, dyn_monitor *monitor) {
    const shared_action *shared = data;
    for (size_t k = 0; take_task(c, &k);)
        TRY(act_in_place(shared->curves[k], shared->braid, monitor));
    return DYN_OK;
}

dyn_status act_on_each(dyn_curve *const *curves, size_t count, const dyn_braid *braid,
                       dyn_monitor *monitor) {
    const double each = action_cost(braid, curves[0]->n, (double)curve_bits(curves[0]));
    return share_tasks(act_as_crew, &(shared_action){curves, braid}, count,
                       (double)(count - 1) * each, monitor);
}

dyn_status act_backwards(dyn_curve *curve, const dyn_braid *braid, dyn_monitor *monitor) {
    dyn_braid *inverse = NULL;
    TRY(braid_inverse(&inverse, braid));
    const dyn_status status = act_in_place(curve, inverse, monitor);
    dyn_braid_free(inverse);
    return status;
}

dyn_status dyn_act(dyn_curve **result, const dyn_braid *braid, const dyn_curve *curve,
                   dyn_monitor *monitor) {
    if (braid_strands(braid) > curve->n)
        return DYN_MISMATCH;
    TRY(curve_room(curve, 3));
    dyn_curve *image = curve_copy(curve);
    return curve_deliver(result, image, act_in_place(image, braid, OR_OWN_MONITOR(monitor)));
}

dyn_status act_for_keeping(dyn_curve **result, const dyn_braid *braid, const dyn_curve *curve,
                           dyn_monitor *monitor) {
    word_t a[2 * PACKED_PUNCTURES], scratch[UPDATE_SCRATCH];
    bool on_words = braid->kind == BRAID_LETTERS && braid->written <= WORK_PER_POLL &&
                    braid_strands(braid) <= curve->n && curve_to_words(a, curve);
    for (size_t k = braid->written; on_words && k-- > 0;) {
        word_letter(a, a + curve->n, braid->letters[k], scratch);
        on_words = words_are_safe(a, a + curve->n, letter_generator(braid->letters[k]));
    }
    if (!on_words)
        return dyn_act(result, braid, curve, monitor);
    TRY(monitor_step(monitor, braid->written + curve->n, PROGRESS_UNKNOWN));
    *result = packed_curve(a, curve->n);
    return DYN_OK;
}

dyn_status braid_fixes(bool *result, const dyn_braid *braid, const dyn_curve *curve,
                       dyn_monitor *monitor) {
    dyn_curve *image = NULL;
    TRY(dyn_act(&image, braid, curve, monitor));
    *result = curve_equal(image, curve);
    dyn_curve_free(image);
    return DYN_OK;
}
