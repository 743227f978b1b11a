#include "core/braids/paper.h"

#include "core/braids/update_rule.h"
#include "core/curves/elementary.h"

size_t paper_next_move(const dyn_curve *curve) {
    for (size_t j = 1; j < curve->n; j++)
        if (mpz_cmp(&curve->a[j], &curve->a[j - 1]) > 0)
            return j;
    return 0;
}

void paper_apply(dyn_curve *curve, int32_t letter) {
    mpz_ptr scratch = integers_new(UPDATE_SCRATCH);
    big_letter(curve->a, curve->b, letter, scratch);
    integers_free(scratch, UPDATE_SCRATCH);
}

dyn_status paper_relax(dyn_braid **result, const dyn_curve *curve, size_t most_letters,
                       dyn_monitor *monitor) {
    TRY(curve_room(curve, 2));
    dyn_curve *L = curve_copy(curve);
    letter_list moves = {0};
    dyn_status status = DYN_OK;
    for (size_t j = 0; status == DYN_OK && (j = paper_next_move(L)) != 0;) {
        paper_apply(L, (int32_t)j);
        letters_append(&moves, (int32_t)j);
        status = moves.count > most_letters
                     ? DYN_TOO_LARGE
                     : monitor_step(monitor, j + mpz_size(&L->b[j]), PROGRESS_UNKNOWN);
    }
    if (status == DYN_OK)
        *result = braid_from_moves(moves.items, moves.count);
    memory_free(moves.items);
    dyn_curve_free(L);
    return status;
}

dyn_status paper_intersection(mpz_ptr result, const dyn_curve *first, const dyn_curve *second,
                              dyn_monitor *monitor) {
    /* Step 1 is done: curves are always held in extended coordinates. */
    dyn_curve *L = curve_copy(first);
    dyn_curve *M = curve_copy(second);
    dyn_status status = DYN_OK;
    for (size_t j = 0; status == DYN_OK && (j = paper_next_move(L)) != 0;) {
        paper_apply(L, (int32_t)j); /* step 2 */
        paper_apply(M, (int32_t)j); /* step 4 */
        status = monitor_step(monitor, j + mpz_size(&M->b[j]), PROGRESS_UNKNOWN);
    }
    if (status == DYN_OK)
        status = meet_relaxed(result, L, M, monitor); /* steps 3, 5 and 6 */
    dyn_curve_free(L);
    dyn_curve_free(M);
    return status;
}
