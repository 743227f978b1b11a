/* libdynnikov: multicurves and braids on the punctured disk, in exact arithmetic.
 *
 * Coordinates and conventions are those of Yurttas and Hall, "Intersections of multicurves from
 * Dynnikov coordinates" (2017). Punctures and generators count from 1. The generator j swaps
 * punctures j and j+1 counter-clockwise, and the rightmost letter of a word acts first.
 *
 * Curves and braids never change once made, so threads may share them. Outputs come first, and
 * are written only when a function returns DYN_OK. Release each curve or braid that a function
 * hands out with dyn_curve_free or dyn_braid_free. Memory comes from GMP's allocator.
 *
 * Compile with: cc program.c $(pkg-config --cflags --libs dynnikov)
 */
#ifndef DYNNIKOV_H
#define DYNNIKOV_H

#include <gmp.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define DYN_API __attribute__((visibility("default")))

typedef enum {
    DYN_OK = 0,
    DYN_INVALID,     /* an argument is outside the function's domain */
    DYN_MISMATCH,    /* the arguments do not fit on one disk */
    DYN_TOO_LARGE,   /* past the limit on punctures, digits or letters */
    DYN_NO_MEMORY,   /* the work would not fit in memory */
    DYN_INTERRUPTED, /* the monitor asked to stop */
    DYN_TOO_SLOW,    /* the work would take hours */
} dyn_status;

/* A short English description, in static storage. */
DYN_API const char *dyn_status_message(dyn_status status);

/* Watches a long computation. Every `monitor` argument may be NULL. */
typedef struct {
    /* Called every few milliseconds, from one thread at a time. `progress` estimates the fraction
     * done, or is negative when there is no estimate. Return true to stop the computation. */
    bool (*poll)(void *data, double progress);
    void *data;
    uint64_t work; /* the library's own counter: start it at 0 */
} dyn_monitor;

typedef struct dyn_curve dyn_curve;
typedef struct dyn_braid dyn_braid;

/* Multicurves */

/* The multicurve on n >= 3 punctures with reduced coordinates a_1..a_{n-2}, b_1..b_{n-2}, given
 * as 2n-4 pointers. */
DYN_API dyn_status dyn_curve_new(dyn_curve **result, size_t n, const mpz_srcptr *coordinates);

/* The same from an array of 2n-4 machine integers. */
DYN_API dyn_status dyn_curve_new_si(dyn_curve **result, size_t n, const long *coordinates);

/* Accepts NULL. */
DYN_API void dyn_curve_free(dyn_curve *curve);

DYN_API size_t dyn_curve_punctures(const dyn_curve *curve);

/* Reduced coordinate 0 <= index < 2n-4, a's first, or NULL outside that range. It lives as long
 * as the curve. */
DYN_API mpz_srcptr dyn_curve_coordinate(const dyn_curve *curve, size_t index);

/* The geometric intersection number. */
DYN_API dyn_status dyn_intersection(mpz_ptr result, const dyn_curve *first, const dyn_curve *second,
                                    dyn_monitor *monitor);

/* The number of components, counting parallel copies. */
DYN_API dyn_status dyn_count_components(mpz_ptr result, const dyn_curve *curve,
                                        dyn_monitor *monitor);

/* Braids */

/* The word with these letters: j for the generator j, and -j for its inverse. */
DYN_API dyn_status dyn_braid_new(dyn_braid **result, const int32_t *letters, size_t count);

/* Accepts NULL. */
DYN_API void dyn_braid_free(dyn_braid *braid);

/* left * right, in which `right` acts first. */
DYN_API dyn_status dyn_braid_product(dyn_braid **result, const dyn_braid *left,
                                     const dyn_braid *right);

/* Any integer power, kept compressed. */
DYN_API dyn_status dyn_braid_power(dyn_braid **result, const dyn_braid *base, mpz_srcptr exponent);

/* The number of letters as written, with powers multiplied out. */
DYN_API void dyn_braid_length(mpz_ptr result, const dyn_braid *braid);

/* Equality in the braid group: the full twist is not the identity. */
DYN_API dyn_status dyn_braid_equal(bool *result, const dyn_braid *first, const dyn_braid *second,
                                   dyn_monitor *monitor);

/* The image of a multicurve. DYN_MISMATCH if the disk has too few punctures for the braid. */
DYN_API dyn_status dyn_act(dyn_curve **result, const dyn_braid *braid, const dyn_curve *curve,
                           dyn_monitor *monitor);

/* Cumplido's braid: the least positive braid that makes every component of `curve` round. */
DYN_API dyn_status dyn_relax(dyn_braid **result, const dyn_curve *curve, dyn_monitor *monitor);

#ifdef __cplusplus
}
#endif

#endif
