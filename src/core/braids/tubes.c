#include "core/braids/tubes.h"

#include "core/braids/fixed_curves.h"
#include "core/braids/permutation.h"
#include "core/braids/relax.h"
#include "core/braids/sub_braid.h"
#include "core/braids/twist.h"

/* Continues *result by what the strands in one tube do, as if the tube stayed where it is. */
static dyn_status follow_tube(dyn_braid **result, const dyn_braid *braid, size_t first, size_t last,
                              size_t n, dyn_monitor *monitor) {
    dyn_braid *inner = NULL, *placed = NULL;
    TRY(follow_block(&inner, braid, first, last, n, monitor));
    dyn_status status = braid_changed(&placed, inner, (braid_change){.shift = (int32_t)first - 1});
    if (status == DYN_OK)
        status = braid_then(result, placed);
    dyn_braid_free(placed);
    dyn_braid_free(inner);
    return status;
}

/* The tubes are the outermost of the round curves. */
static dyn_status inside_tubes(dyn_braid **result, const dyn_braid *braid, const part_list *round,
                               size_t n, dyn_monitor *monitor) {
    dyn_braid *all = braid_identity();
    dyn_status status = DYN_OK;
    for (size_t k = 0, covered = 0; k < round->count && status == DYN_OK; k++) {
        const elementary_part *part = &round->items[k];
        if (part->j > covered && (k + 1 == round->count || part[1].i != part->i)) {
            status = follow_tube(&all, braid, part->i, part->j, n, monitor);
            covered = part->j;
        }
    }
    return braid_deliver(result, all, status);
}

static bool has_lower_order(const dyn_braid *first, const dyn_braid *second) {
    mpz_t x, y;
    mpz_inits(x, y, NULL);
    braid_permutation_order(x, first);
    braid_permutation_order(y, second);
    const bool lower = mpz_cmp(x, y) < 0;
    mpz_clears(x, y, NULL);
    return lower;
}

static dyn_status split_power(dyn_braid **result, const dyn_braid *base, mpz_srcptr exponent,
                              const part_list *round, size_t n, dyn_monitor *monitor) {
    dyn_braid *once = NULL, *cable = NULL, *power = NULL;
    dyn_status status = inside_tubes(&once, base, round, n, monitor);
    if (status == DYN_OK)
        status = braid_inverse(&cable, once);
    if (status == DYN_OK)
        status = braid_then(&cable, base);
    const bool helps = status == DYN_OK && has_lower_order(cable, base);
    if (helps)
        status = dyn_braid_power(&power, base, exponent);
    if (helps && status == DYN_OK)
        status = inside_tubes(result, power, round, n, monitor);
    if (helps && status == DYN_OK)
        status = braid_then_power(result, cable, exponent);
    dyn_braid_free(power);
    dyn_braid_free(cable);
    dyn_braid_free(once);
    return status;
}

static dyn_status split_about(dyn_braid **result, const dyn_braid *base, mpz_srcptr exponent,
                              const dyn_curve *fixed, dyn_monitor *monitor) {
    dyn_braid *frame = NULL, *conjugate = NULL, *split = NULL;
    part_list round;
    TRY(relax_to_parts(&frame, &round, fixed, monitor));
    dyn_status status = braid_pushed_forward(&conjugate, base, frame);
    if (status == DYN_OK)
        status = split_power(&split, conjugate, exponent, &round, fixed->n, monitor);
    if (status == DYN_OK && split != NULL)
        status = braid_pulled_back(result, split, frame);
    dyn_braid_free(split);
    dyn_braid_free(conjugate);
    dyn_braid_free(frame);
    parts_clear(&round);
    return status;
}

dyn_status power_by_tubes(dyn_braid **result, const dyn_braid *base, mpz_srcptr exponent,
                          size_t effort, dyn_monitor *monitor) {
    *result = NULL;
    const int32_t shift = (int32_t)base->lowest - 1;
    dyn_braid *lowered = NULL, *split = NULL;
    TRY(braid_changed(&lowered, base, (braid_change){.shift = -shift}));
    dyn_curve *fixed = NULL;
    const size_t n = braid_strands(lowered);
    dyn_status status = fixed_spirals_after(&fixed, lowered, n, effort, 4 * n, monitor);
    if (status == DYN_OK && !curve_is_empty(fixed))
        status = split_about(&split, lowered, exponent, fixed, monitor);
    if (status == DYN_OK && split != NULL)
        status = braid_changed(result, split, (braid_change){.shift = shift});
    dyn_curve_free(fixed);
    dyn_braid_free(split);
    dyn_braid_free(lowered);
    return status;
}
