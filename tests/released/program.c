/* Calls every function of the first released header, which is the one beside this file. */
#include <stdio.h>

#include "dynnikov.h"

static bool stop(void *data, double progress) {
    (void)progress;
    return ++*(int *)data > 0;
}

int main(void) {
    mpz_t big, number;
    mpz_init_set_ui(big, 1000000);
    mpz_init(number);
    dyn_curve *L = NULL, *M = NULL, *image = NULL;
    dyn_braid *b = NULL, *power = NULL, *square = NULL, *relaxing = NULL;
    bool equal = false;
    int failures = dyn_curve_new_si(&L, 3, (const long[]){0, 1}) != DYN_OK;
    failures += dyn_curve_new(&M, 3, (const mpz_srcptr[]){big, number}) != DYN_OK;
    failures += dyn_braid_new(&b, (const int32_t[]){1, -2}, 2) != DYN_OK;
    failures += dyn_braid_power(&power, b, big) != DYN_OK;
    failures += dyn_braid_product(&square, b, b) != DYN_OK;
    failures += dyn_braid_equal(&equal, square, b, NULL) != DYN_OK;
    failures += dyn_relax(&relaxing, M, NULL) != DYN_OK;
    failures += dyn_intersection(number, L, M, NULL) != DYN_OK;
    gmp_printf("%Zd %zu %Zd %d ", number, dyn_curve_punctures(M), dyn_curve_coordinate(M, 0),
               equal);
    failures += dyn_count_components(number, M, NULL) != DYN_OK;
    dyn_braid_length(big, power);
    int polls = 0;
    const dyn_status status = dyn_act(&image, power, L, &(dyn_monitor){stop, &polls, 0});
    gmp_printf("%Zd %Zd %d %d %s\n", number, big, status == DYN_INTERRUPTED, polls,
               dyn_status_message(DYN_TOO_SLOW));
    dyn_curve_free(L);
    dyn_braid_free(b);
    return failures;
}
