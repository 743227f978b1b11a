#include "core/support/list.h"

void dyn_list_free(dyn_list *list) {
    if (list == NULL)
        return;
    for (size_t k = 0; list->curves != NULL && k < list->count; k++)
        dyn_curve_free(list->curves[k]);
    for (size_t k = 0; list->braids != NULL && k < list->count; k++)
        dyn_braid_free(list->braids[k]);
    for (size_t k = 0; list->polynomials != NULL && k < list->count; k++)
        dyn_polynomial_free(list->polynomials[k]);
    integers_free(list->integers);
    memory_free(list->limbs);
    memory_free(list->curves);
    memory_free(list->braids);
    memory_free(list->polynomials);
    memory_free(list);
}

size_t dyn_list_count(const dyn_list *list) {
    return list->count;
}

mpz_srcptr dyn_list_integer(const dyn_list *list, size_t index) {
    return list->integers != NULL && index < list->count ? &list->integers[index] : NULL;
}

const dyn_curve *dyn_list_curve(const dyn_list *list, size_t index) {
    return list->curves != NULL && index < list->count ? list->curves[index] : NULL;
}

const dyn_braid *dyn_list_braid(const dyn_list *list, size_t index) {
    return list->braids != NULL && index < list->count ? list->braids[index] : NULL;
}

const dyn_polynomial *dyn_list_polynomial(const dyn_list *list, size_t index) {
    return list->polynomials != NULL && index < list->count ? list->polynomials[index] : NULL;
}
