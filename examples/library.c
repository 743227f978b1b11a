/* The main job through the C library. Build it with:
 *
 *     cc library.c $(pkg-config --cflags --libs dynnikov)
 */
#include <stdio.h>

#include <dynnikov.h>

int main(void) {
    dyn_curve *L = NULL, *M = NULL, *twisted = NULL;
    dyn_braid *twist = NULL;
    mpz_t crossings;
    mpz_init(crossings);

    dyn_status status = dyn_curve_new_si(&L, 4, (const long[]){1, -1, 0, 2});
    if (status == DYN_OK)
        status = dyn_curve_new_si(&M, 4, (const long[]){2, 0, -1, 3});
    if (status == DYN_OK)
        status = dyn_braid_new(&twist, (const int32_t[]){3, 3}, 2);
    if (status == DYN_OK)
        status = dyn_act(&twisted, twist, M, NULL);
    if (status == DYN_OK)
        status = dyn_intersection(crossings, L, twisted, NULL);

    if (status == DYN_OK)
        gmp_printf("%Zd\n", crossings);
    else
        fprintf(stderr, "%s\n", dyn_status_message(status));
    mpz_clear(crossings);
    dyn_braid_free(twist);
    dyn_curve_free(twisted);
    dyn_curve_free(M);
    dyn_curve_free(L);
    return status == DYN_OK ? 0 : 1;
}
