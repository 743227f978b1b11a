#include "core/act.h"
#include "core/relax.h"

dyn_status dyn_intersection(mpz_ptr result, const dyn_curve *first, const dyn_curve *second,
                            dyn_monitor *monitor) {
    if (first->n != second->n)
        return DYN_MISMATCH;
    TRY(curve_room(first, 12));
    TRY(curve_room(second, 12));
    dyn_curve *L = curve_copy(first);
    dyn_curve *M = curve_copy(second);
    dyn_braid *braid = NULL;
    dyn_status status = relax_in_place(&braid, L, monitor);
    if (status == DYN_OK)
        status = act_in_place(M, braid, monitor);
    if (status == DYN_OK)
        status = meet_relaxed(result, L, M, monitor);
    dyn_braid_free(braid);
    dyn_curve_free(L);
    dyn_curve_free(M);
    return status;
}

dyn_status dyn_count_components(mpz_ptr result, const dyn_curve *curve, dyn_monitor *monitor) {
    dyn_braid *braid = NULL;
    part_list parts;
    TRY(relax_to_parts(&braid, &parts, curve, monitor));
    mpz_set_ui(result, 0);
    for (size_t k = 0; k < parts.count; k++)
        mpz_add(result, result, parts.items[k].copies);
    parts_clear(&parts);
    dyn_braid_free(braid);
    return DYN_OK;
}
