#include "core/intersection/components.h"

#include "core/braids/act.h"
#include "core/braids/relax.h"

dyn_status components_init(component_list *components, const dyn_curve *curve,
                           dyn_monitor *monitor) {
    dyn_braid *frame = NULL;
    TRY(relax_to_parts(&frame, &components->parts, curve, monitor));
    const size_t count = components->parts.count;
    components->curves = memory_zeroed(count, sizeof(dyn_curve *));
    dyn_braid *back = NULL;
    dyn_status status = memory_room(count, 2 * curve->n * sizeof(mpz_t));
    if (status == DYN_OK)
        status = braid_inverse(&back, frame);
    for (size_t k = 0; k < count && status == DYN_OK; k++) {
        const elementary_part *part = &components->parts.items[k];
        components->curves[k] = elementary_curve(curve->n, part->i, part->j);
        status = act_in_place(components->curves[k], back, monitor);
    }
    dyn_braid_free(back);
    dyn_braid_free(frame);
    if (status != DYN_OK)
        components_clear(components);
    return status;
}

void components_clear(component_list *components) {
    for (size_t k = 0; k < components->parts.count; k++)
        dyn_curve_free(components->curves[k]);
    memory_free(components->curves);
    parts_clear(&components->parts);
}
