#include "dynamics/flint.h"

void factorisation_clear(factorisation *f) {
    for (size_t k = 0; k < f->count; k++)
        polynomial_clear(&f->factors[k]);
    memory_free(f->factors);
    memory_free(f->multiplicities);
}

#if !defined(FLINT_LIBRARY) && !defined(FLINT_IS_LINKED)

const char *flint_problem(void) {
    return "this dyn was built without it; install FLINT (Debian's libflint-dev) and build again";
}

void flint_leave_thread(void) {}

polynomial flint_recurrence(const uint32_t *terms, size_t count, uint32_t prime) {
    (void)terms;
    (void)count;
    (void)prime;
    return (polynomial){0};
}

factorisation flint_factor(mpz_srcptr coefficients, size_t degree) {
    (void)coefficients;
    (void)degree;
    return (factorisation){0};
}

factorisation flint_factor_characteristic(mpz_srcptr matrix, size_t size) {
    (void)matrix;
    (void)size;
    return (factorisation){0};
}

#else

#include <flint/fmpz.h>
#include <flint/fmpz_mat.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>
#include <flint/nmod_poly.h>

#ifdef FLINT_IS_LINKED

static void *load(void) {
    return NULL;
}

#define FLINT(function) ((void)flint, function)

const char *flint_problem(void) {
    return NULL;
}

#else

#include <dlfcn.h>

/* After the first time, this only finds the library that is already loaded. */
static void *load(void) {
    return dlopen(FLINT_LIBRARY, RTLD_NOW);
}

#define FLINT(function) ((__typeof__(function) *)dlsym(flint, #function))

const char *flint_problem(void) {
    return load() != NULL ? NULL : "its library " FLINT_LIBRARY " could not be loaded";
}

#endif

polynomial flint_recurrence(const uint32_t *terms, size_t count, uint32_t prime) {
    void *flint = load();
    nmod_berlekamp_massey_t solver;
    FLINT(nmod_berlekamp_massey_init)(solver, prime);
    __typeof__(nmod_berlekamp_massey_add_point) *const add = FLINT(nmod_berlekamp_massey_add_point);
    for (size_t k = 0; k < count; k++)
        add(solver, terms[k]);
    FLINT(nmod_berlekamp_massey_reduce)(solver);
    const nmod_poly_struct *found = nmod_berlekamp_massey_V_poly(solver);
    const polynomial p = polynomial_new((size_t)found->length - 1);
    for (size_t j = 0; j <= p.degree; j++)
        mpz_set_ui(&p.coefficients[j], found->coeffs[j]);
    FLINT(nmod_berlekamp_massey_clear)(solver);
    return p;
}

void flint_leave_thread(void) {
    void *flint = load();
    if (flint_problem() == NULL)
        FLINT(flint_cleanup)();
}

/* Clears `p`. */
static factorisation factors_of(void *flint, fmpz_poly_t p) {
    fmpz_poly_factor_t found;
    FLINT(fmpz_poly_factor_init)(found);
    FLINT(fmpz_poly_factor)(found, p);
    const size_t count = (size_t)found->num;
    const factorisation f = {count, memory_new(count, sizeof(polynomial)),
                             memory_new(count, sizeof(size_t))};
    __typeof__(fmpz_get_mpz) *const get = FLINT(fmpz_get_mpz);
    for (size_t k = 0; k < count; k++) {
        f.factors[k] = polynomial_new((size_t)found->p[k].length - 1);
        f.multiplicities[k] = (size_t)found->exp[k];
        for (size_t j = 0; j <= f.factors[k].degree; j++)
            get(&f.factors[k].coefficients[j], &found->p[k].coeffs[j]);
    }
    FLINT(fmpz_poly_factor_clear)(found);
    FLINT(fmpz_poly_clear)(p);
    return f;
}

factorisation flint_factor(mpz_srcptr coefficients, size_t degree) {
    void *flint = load();
    fmpz_poly_t copy;
    FLINT(fmpz_poly_init2)(copy, (slong)degree + 1);
    __typeof__(fmpz_set_mpz) *const set = FLINT(fmpz_set_mpz);
    for (size_t j = 0; j <= degree; j++)
        set(&copy->coeffs[j], &coefficients[j]);
    FLINT(_fmpz_poly_set_length)(copy, (slong)degree + 1);
    return factors_of(flint, copy);
}

factorisation flint_factor_characteristic(mpz_srcptr matrix, size_t size) {
    void *flint = load();
    fmpz_mat_t copy;
    FLINT(fmpz_mat_init)(copy, (slong)size, (slong)size);
    __typeof__(fmpz_set_mpz) *const set = FLINT(fmpz_set_mpz);
    for (size_t k = 0; k < size * size; k++)
        set(&copy->entries[k], &matrix[k]);
    fmpz_poly_t characteristic;
    FLINT(fmpz_poly_init)(characteristic);
    FLINT(fmpz_mat_charpoly)(characteristic, copy);
    FLINT(fmpz_mat_clear)(copy);
    return factors_of(flint, characteristic);
}

#endif
