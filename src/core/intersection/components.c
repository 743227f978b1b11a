#include "core/intersection/components.h"

#include <stdlib.h>

#include "core/braids/act.h"
#include "core/braids/permutation.h"
#include "core/braids/relax.h"

enum { SMALL_DISK = 16, MOST_LETTERS_FOR_ORDER = 5000000 };

dyn_status components_by_relaxing(found_curves *result, const dyn_curve *curve,
                                  dyn_monitor *monitor) {
    *result = (found_curves){0};
    dyn_braid *frame = NULL, *back = NULL;
    part_list parts;
    TRY(relax_to_parts(&frame, &parts, curve, monitor));
    dyn_status status = memory_room(parts.count, 2 * curve->n * sizeof(mpz_t));
    if (status == DYN_OK)
        status = braid_inverse(&back, frame);
    for (size_t k = 0; k < parts.count && status == DYN_OK; k++) {
        const elementary_part *part = &parts.items[k];
        found_curves_add(result, elementary_curve(curve->n, part->i, part->j), part->copies);
        status = act_in_place(result->items[k].curve, back, monitor);
    }
    dyn_braid_free(back);
    dyn_braid_free(frame);
    parts_clear(&parts);
    return status;
}

/* Disjoint curves with the same first puncture are nested, and parallel if they hold as many. */
typedef struct {
    size_t first, punctures;
    found_curve band;
} placed_band;

static int compare_places(const void *first, const void *second) {
    const placed_band *x = first, *y = second;
    return x->first != y->first ? (x->first > y->first) - (x->first < y->first)
                                : (x->punctures > y->punctures) - (x->punctures < y->punctures);
}

static dyn_status place_band(placed_band *placed, const found_curve *band, const uint32_t *ends) {
    bool *inside = NULL;
    TRY(enclosed_punctures(&inside, band->curve));
    *placed = (placed_band){SIZE_MAX, 0, *band};
    for (size_t k = 0; k < band->curve->n; k++) {
        placed->first = inside[k] ? min_size(placed->first, ends[k]) : placed->first;
        placed->punctures += inside[k];
    }
    memory_free(inside);
    return DYN_OK;
}

static void take_in_order(found_curves *bands, placed_band *placed) {
    qsort(placed, bands->count, sizeof *placed, compare_places);
    size_t distinct = 0;
    for (size_t k = 0; k < bands->count; k++) {
        if (k == 0 || compare_places(&placed[k - 1], &placed[k]) != 0) {
            bands->items[distinct++] = placed[k].band;
            continue;
        }
        mpz_add(bands->items[distinct - 1].amount, bands->items[distinct - 1].amount,
                placed[k].band.amount);
        mpz_clear(placed[k].band.amount);
        dyn_curve_free(placed[k].band.curve);
    }
    bands->count = distinct;
}

static dyn_status sort_bands(found_curves *bands, const dyn_curve *curve, dyn_monitor *monitor) {
    dyn_braid *frame = NULL;
    if (3 * (double)curve->n * (double)curve->n * (double)curve_bits(curve) >
        MOST_LETTERS_FOR_ORDER)
        frame = braid_identity();
    else
        TRY(dyn_relax(&frame, curve, monitor));
    uint32_t *ends = braid_ends(frame, curve->n);
    dyn_braid_free(frame);
    placed_band *placed = memory_new(bands->count, sizeof *placed);
    dyn_status status = DYN_OK;
    for (size_t k = 0; k < bands->count && status == DYN_OK; k++) {
        status = place_band(&placed[k], &bands->items[k], ends);
        if (status == DYN_OK)
            status = monitor_step(monitor, curve->n, PROGRESS_UNKNOWN);
    }
    if (status == DYN_OK)
        take_in_order(bands, placed);
    memory_free(placed);
    memory_free(ends);
    return status;
}

dyn_status components_init(found_curves *result, const dyn_curve *curve, dyn_monitor *monitor) {
    *result = (found_curves){0};
    bool stalled = false;
    if (curve->n > SMALL_DISK)
        TRY(find_bands(result, &stalled, curve, monitor));
    if (curve->n <= SMALL_DISK || stalled)
        return components_by_relaxing(result, curve, monitor);
    return result->count > 1 ? sort_bands(result, curve, monitor) : DYN_OK;
}
