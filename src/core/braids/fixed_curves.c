#include "core/braids/fixed_curves.h"

#include "core/braids/act.h"
#include "core/braids/permutation.h"
#include "core/braids/random.h"
#include "core/flips/retrace.h"

/* After how many steps the punctures inside a curve are back there, or 0 if some are sooner than
 * others. The curve cannot be back any later if its images are disjoint. */
static dyn_status period_of(size_t *period, const dyn_curve *curve, const uint32_t *ends) {
    bool *inside = NULL;
    TRY(enclosed_punctures(&inside, curve));
    *period = SIZE_MAX;
    for (size_t k = 0; k<curve->n && * period> 0; k++) {
        size_t steps = 1;
        for (size_t place = ends[k]; inside[k] && !inside[place]; place = ends[place])
            steps++;
        if (inside[k])
            *period = *period == SIZE_MAX || *period == steps ? steps : 0;
    }
    *period = *period == SIZE_MAX ? 0 : *period;
    memory_free(inside);
    return DYN_OK;
}

/* Adds the images of `core` to *fixed, if the braid fixes the result. */
static dyn_status add_orbit(dyn_curve **fixed, const dyn_curve *core, size_t period,
                            const dyn_braid *braid, dyn_monitor *monitor) {
    dyn_curve *image = curve_copy(core), *sum = curve_copy(*fixed);
    dyn_status status = DYN_OK;
    for (size_t k = 0; k < period && status == DYN_OK; k++) {
        curve_add(sum, image);
        status = act_in_place(image, braid, monitor);
    }
    bool accepted = false;
    if (status == DYN_OK && curve_equal(image, core))
        status = braid_fixes(&accepted, braid, sum, monitor);
    dyn_curve_free(accepted ? *fixed : sum);
    *fixed = accepted ? sum : *fixed;
    dyn_curve_free(image);
    return status;
}

dyn_status fixed_spirals(dyn_curve **result, const dyn_braid *braid, const dyn_curve *image,
                         size_t most_tries, dyn_monitor *monitor) {
    found_curves cores = {0};
    dyn_status status = find_spirals(&cores, image, most_tries, monitor);
    dyn_curve *fixed = curve_new(image->n);
    uint32_t *ends = braid_ends(braid, image->n);
    for (size_t k = 0; k < cores.count && status == DYN_OK; k++) {
        size_t period = 0;
        status = period_of(&period, cores.items[k].curve, ends);
        if (status == DYN_OK && period > 0)
            status = add_orbit(&fixed, cores.items[k].curve, period, braid, monitor);
    }
    memory_free(ends);
    found_curves_clear(&cores);
    return curve_deliver(result, fixed, status);
}

dyn_status fixed_spirals_after(dyn_curve **result, const dyn_braid *braid, size_t n, size_t steps,
                               size_t most_tries, dyn_monitor *monitor) {
    dyn_curve *image = random_curve_of_bits(&(random_source){steps}, n, 2);
    dyn_status status = DYN_OK;
    for (size_t k = 0; k < steps && status == DYN_OK; k++)
        status = act_in_place(image, braid, monitor);
    if (status == DYN_OK)
        status = fixed_spirals(result, braid, image, most_tries, monitor);
    dyn_curve_free(image);
    return status;
}
