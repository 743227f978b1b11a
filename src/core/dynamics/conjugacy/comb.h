/* A triangulation that is combed along one leaf of a foliation that fills, after Mosher: follow a
 * prong from the boundary, and flip each edge that it comes to. docs/structure.md says why this
 * ends in a cycle that depends only on the foliation and the prong. */
#ifndef CORE_DYNAMICS_CONJUGACY_COMB_H
#define CORE_DYNAMICS_CONJUGACY_COMB_H

#include "core/dynamics/classify/classify.h"
#include "core/flips/moves.h"

/* After a failure, which its workspace keeps, nothing changes any more and answers mean nothing. */
typedef struct {
    const eigenfoliation *foliation;
    workspace *work;
    size_t edges, degree;
    side_t *next;
    int8_t *diagonals; /* for each edge: 1 if it is one, -1 if not, or 0 if that is not known */
    size_t tip;      /* the side that the prong is about to cross, in the triangle that it is in */
    mpz_ptr weights; /* for each edge: `degree` coefficients, then their approximate value */
    mpz_t scratch;
    size_t words, bits; /* of the longest coefficient, and of the approximations */
    double unit;        /* the binary logarithm of the approximations' scale */
    size_t prongs;      /* at the punctures and the boundary together */
    bool shows_prongs;  /* each at a corner of its own, as it then always will */
    move_list flips;
    size_t false_alarms; /* moments that only nearly repeated another */
} comb;

/* For the attracting foliation of a pseudo-Anosov braid's conjugate. */
void comb_init(comb *c, const classification *found, workspace *w);
void comb_init_copy(comb *copy, const comb *c);
void comb_clear(comb *c);

void comb_advance(comb *c);

/* Changes to the next prong round the boundary. */
void comb_next_prong(comb *c);

/* Whether all the prongs show, and the triangle ahead has no singularity inside it. The tip is then
 * not halfway through a polygon. */
bool comb_is_between_polygons(comb *c);

/* For such a moment. It cuts each polygon round a singularity in one standard way, and lists the
 * sides, three to a triangle, in an order that depends only on the tip. It gives up as soon as they
 * differ from `heights` by more than a change of scale, unless that is NULL. */
bool comb_list_sides(side_t *order, comb *c, const double *heights);

/* More than the error in a difference of heights, so that no likeness is missed. */
#define HEIGHT_TOLERANCE 1e-8

static inline mpz_ptr comb_weight(const comb *c, size_t side) {
    return c->weights + side / 2 * (c->degree + 1);
}

/* Its binary logarithm, with an error of less than 2^-30. */
double comb_height(const comb *c, size_t side);

#endif
