#include "dynamics/eigenfoliation.h"

#include "core/braids/act.h"
#include "core/flips/weights.h"
#include "dynamics/linear_piece.h"

void approximate(mpz_ptr value, mpz_srcptr coefficients, mpz_srcptr powers, size_t degree) {
    mpz_set_ui(value, 0);
    for (size_t j = 0; j < degree; j++)
        mpz_addmul(value, &coefficients[j], &powers[j]);
}

void approximation_error(mpz_ptr error, mpz_srcptr coefficients, size_t degree) {
    mpz_set_ui(error, integers_are_zero(coefficients, degree) ? 0 : POWER_ERROR * degree);
    mpz_mul_2exp(error, error, integers_bits(coefficients, degree));
}

static size_t degree_of(const eigenfoliation *f) {
    return f->rate.minimal.degree;
}

dyn_status eigenfoliation_powers(mpz_ptr powers, const eigenfoliation *f, size_t bits,
                                 dyn_monitor *monitor) {
    const size_t degree = degree_of(f), count = 2 * f->n - 4;
    const size_t wanted = bits + integers_bits(f->coordinates, count * degree) + 16;
    mpz_t value;
    mpz_init(value);
    dyn_status status = DYN_OK;
    for (size_t top = wanted, size = 0; size < wanted && status == DYN_OK;
         top += wanted - size + 64) {
        status = growth_powers(powers, &f->rate, top, monitor);
        for (size_t k = 0; k < count && size < wanted; k++) {
            approximate(value, f->coordinates + k * degree, powers, degree);
            size = max_size(size, mpz_sizeinbase(value, 2));
        }
    }
    mpz_clear(value);
    return status;
}

dyn_curve *eigenfoliation_curve(const eigenfoliation *f, mpz_srcptr powers) {
    dyn_curve *curve = curve_new(f->n);
    for (size_t k = 0; k < 2 * f->n - 4; k++)
        approximate(curve_reduced(curve, k), f->coordinates + k * degree_of(f), powers,
                    degree_of(f));
    curve_extend(curve);
    return curve;
}

void eigenfoliation_clear(eigenfoliation *f) {
    if (f->coordinates == NULL)
        return;
    integers_free(f->coordinates, (2 * f->n - 4) * degree_of(f));
    integers_free(f->weights, edge_count(f->n) * degree_of(f));
    growth_clear(&f->rate);
    f->coordinates = NULL;
}

/* Integer curves whose cone holds F, among those that satisfy every rational equation that F does.
 * Corner 0 has `powers` in place of the powers of λ, corner j has `side` more in place j - 1, and
 * the last is the sum of the others. */
typedef struct {
    size_t count;
    dyn_curve **corners;
    mpz_srcptr powers;
    unsigned long side;
} simplex;

static void face_towards(eigenfoliation *f, mpz_srcptr powers, const dyn_curve *near) {
    const size_t degree = degree_of(f);
    mpz_t product, coordinate;
    mpz_inits(product, coordinate, NULL);
    for (size_t k = 0; k < 2 * f->n - 4; k++) {
        approximate(coordinate, f->coordinates + k * degree, powers, degree);
        mpz_addmul(product, coordinate, dyn_curve_coordinate(near, k));
    }
    for (size_t k = 0; k < (2 * f->n - 4) * degree; k++)
        big_negate_if(&f->coordinates[k], mpz_sgn(product) < 0);
    mpz_clears(product, coordinate, NULL);
}

static simplex simplex_around(const eigenfoliation *f, mpz_srcptr coordinates, mpz_srcptr powers) {
    const size_t degree = degree_of(f);
    const simplex s = {degree, memory_new(degree + 1, sizeof(dyn_curve *)), powers,
                       (unsigned long)degree * 2 * POWER_ERROR};
    dyn_curve *sum = s.corners[degree] = curve_new(f->n);
    for (size_t j = 0; j < degree; j++) {
        dyn_curve *corner = s.corners[j] = j == 0 ? curve_new(f->n) : curve_copy(s.corners[0]);
        for (size_t k = 0; k < 2 * f->n - 4; k++) {
            if (j == 0)
                approximate(curve_reduced(corner, k), coordinates + k * degree, s.powers, degree);
            else
                mpz_addmul_ui(curve_reduced(corner, k), &coordinates[k * degree + j - 1], s.side);
        }
        curve_extend(corner);
        curve_add(sum, corner);
    }
    return s;
}

static void simplex_clear(simplex *s) {
    for (size_t j = 0; j <= s->count; j++)
        dyn_curve_free(s->corners[j]);
    memory_free(s->corners);
}

static dyn_status weights_are_linear(bool *linear, const simplex *s, dyn_monitor *monitor) {
    return weights_add_up(linear, s->corners[s->count], (const dyn_curve *const *)s->corners, NULL,
                          s->count, monitor);
}

/* The weights are linear on the simplex, so its corners give their coefficients. */
static dyn_status read_weights(eigenfoliation *f, const simplex *s, dyn_monitor *monitor) {
    const size_t degree = degree_of(f);
    for (size_t j = 0; j < degree; j++) {
        TRY(monitor_step(monitor, 64 * f->n, PROGRESS_UNKNOWN));
        mpz_ptr w = NULL;
        TRY(edge_weights(&w, s->corners[j]));
        for (size_t e = 0; e < edge_count(f->n); e++)
            mpz_swap(&f->weights[e * degree + (j + degree - 1) % degree], &w[e]);
        integers_free(w, edge_count(f->n));
    }
    for (mpz_ptr weight = f->weights; weight < f->weights + edge_count(f->n) * degree;
         weight += degree) {
        mpz_ptr top = &weight[degree - 1];
        for (size_t j = 0; j + 1 < degree; j++) {
            mpz_sub(&weight[j], &weight[j], top);
            mpz_divexact_ui(&weight[j], &weight[j], s->side);
        }
        for (size_t j = 0; j + 1 < degree; j++)
            mpz_submul(top, &weight[j], &s->powers[j]);
        mpz_divexact(top, top, &s->powers[degree - 1]);
    }
    return DYN_OK;
}

/* The same simplex around λF. */
static simplex stretched_simplex(const eigenfoliation *f, mpz_srcptr powers) {
    const size_t degree = degree_of(f), count = (2 * f->n - 4) * degree;
    mpz_ptr stretched = integers_new(count);
    integers_set(stretched, f->coordinates, count);
    for (size_t k = 0; k < count; k += degree)
        multiply_by_rate(stretched + k, &f->rate);
    const simplex s = simplex_around(f, stretched, powers);
    integers_free(stretched, count);
    return s;
}

/* The braid must take each corner around F to that around λF. The weights of an image are sublinear
 * in the weights of the curve, so if both add up at the sum of the corners, the braid is linear on
 * their whole cone, and takes F to λF. */
static dyn_status prove_on_simplex(bool *proved, eigenfoliation *f, mpz_srcptr powers,
                                   const dyn_braid *braid, dyn_monitor *monitor) {
    TRY(integers_room(8 * f->n * degree_of(f), 2 * integers_bits(powers, degree_of(f))));
    simplex s = simplex_around(f, f->coordinates, powers), expected = stretched_simplex(f, powers);
    dyn_status status = weights_are_linear(proved, &s, monitor);
    if (status == DYN_OK && *proved)
        status = read_weights(f, &s, monitor);
    if (status == DYN_OK && *proved)
        status = act_on_each(s.corners, s.count + 1, braid, monitor);
    for (size_t j = 0; j <= s.count && *proved; j++)
        *proved = curve_equal(s.corners[j], expected.corners[j]);
    if (status == DYN_OK && *proved)
        status = weights_are_linear(proved, &s, monitor);
    simplex_clear(&expected);
    simplex_clear(&s);
    return status;
}

static dyn_status prove(bool *proved, eigenfoliation *f, const dyn_braid *braid,
                        const dyn_curve *near, dyn_monitor *monitor) {
    mpz_ptr powers = integers_new(degree_of(f));
    dyn_status status = eigenfoliation_powers(powers, f, 2 * curve_bits(near), monitor);
    face_towards(f, powers, near);
    /* Scaled to make the last power exact, each of the others is then above its place here. */
    for (size_t j = 0; j + 1 < degree_of(f); j++)
        mpz_sub_ui(&powers[j], &powers[j], POWER_ERROR);
    if (status == DYN_OK)
        status = prove_on_simplex(proved, f, powers, braid, monitor);
    integers_free(powers, degree_of(f));
    return status;
}

/* Finds the factor whose growth rate is nearest to `rate`. Leaves `chosen` past the last, and
 * `best` unset, if none is within a few percent. */
static dyn_status find_nearest(growth *best, size_t *chosen, const factorisation *f,
                               mpz_srcptr rate, dyn_monitor *monitor) {
    mpz_t distance, least;
    mpz_inits(distance, least, NULL);
    mpz_tdiv_q_2exp(least, rate, 5);
    dyn_status status = DYN_OK;
    for (size_t k = 0; k < f->count && status == DYN_OK; k++) {
        growth candidate;
        bool found = false;
        status = growth_init(&candidate, &found, &f->factors[k], monitor);
        if (!found)
            continue;
        mpz_sub(distance, candidate.floor, rate);
        if (mpz_cmpabs(distance, least) < 0) {
            if (*chosen < f->count)
                growth_clear(best);
            growth_init_copy(best, &candidate);
            mpz_swap(least, distance);
            *chosen = k;
        }
        growth_clear(&candidate);
    }
    mpz_clears(distance, least, NULL);
    return status;
}

dyn_status eigenfoliation_init(eigenfoliation *f, const dyn_braid *braid, const dyn_curve *near,
                               mpz_srcptr rate, dyn_monitor *monitor) {
    *f = (eigenfoliation){.n = near->n};
    TRY(curve_room(near, 48 * near->n));
    linear_piece piece;
    dyn_status status = linear_piece_init(&piece, braid, near, monitor);
    factorisation factors = {0};
    if (status == DYN_OK)
        status = linear_piece_factors(&factors, &piece, monitor);
    size_t chosen = factors.count;
    if (status == DYN_OK)
        status = find_nearest(&f->rate, &chosen, &factors, rate, monitor);
    bool proved = false;
    if (chosen < factors.count) {
        f->coordinates = integers_new(piece.size * degree_of(f));
        f->weights = integers_new(edge_count(f->n) * degree_of(f));
    }
    if (status == DYN_OK && chosen < factors.count)
        status = find_eigenvector(&proved, f->coordinates, &piece, &factors, chosen, near, monitor);
    if (status == DYN_OK && proved)
        status = prove(&proved, f, braid, near, monitor);
    if (status != DYN_OK || !proved)
        eigenfoliation_clear(f);
    factorisation_clear(&factors);
    linear_piece_clear(&piece);
    return status;
}
