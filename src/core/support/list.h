/* What a public function gives when it has many results. */
#ifndef CORE_SUPPORT_LIST_H
#define CORE_SUPPORT_LIST_H

#include "core/support/base.h"

/* An array is NULL unless the items have that part. */
struct dyn_list {
    size_t count;
    mpz_ptr integers;
    mp_limb_t *limbs; /* of those integers that are views, and so may only be read */
    dyn_curve **curves;
    dyn_braid **braids;
    dyn_polynomial **polynomials;
};

enum { WITH_INTEGERS = 1, WITH_CURVES = 2, WITH_BRAIDS = 4, WITH_POLYNOMIALS = 8 };

/* Its items are 0 or NULL. */
static inline dyn_status results_new(dyn_list **result, size_t count, unsigned parts) {
    TRY(need_memory(count, 4 * sizeof(mpz_t)));
    *result = memory_new(1, sizeof **result);
    **result = (dyn_list){count,
                          parts & WITH_INTEGERS ? integers_new(count) : NULL,
                          NULL,
                          parts & WITH_CURVES ? memory_zeroed(count, sizeof(dyn_curve *)) : NULL,
                          parts & WITH_BRAIDS ? memory_zeroed(count, sizeof(dyn_braid *)) : NULL,
                          parts & WITH_POLYNOMIALS ? memory_zeroed(count, sizeof(dyn_polynomial *))
                                                   : NULL};
    return DYN_OK;
}

#endif
