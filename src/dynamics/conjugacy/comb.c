#include "dynamics/conjugacy/comb.h"

#include <math.h>
#include <string.h>

#include "core/support/number.h"
#include "dynamics/budget.h"

enum { SPARE_BITS = 48 };

#define NO_SIDE SIZE_MAX

double comb_height(const comb *c, size_t side) {
    return binary_logarithm(comb_weight(c, side) + c->degree) - c->unit;
}

/* Whether a sum of a few approximations is far larger than its error. */
static bool is_clear(const comb *c, mpz_srcptr sum) {
    enum { BITS_OF_DEGREE = 16 };
    return mpz_sizeinbase(sum, 2) > c->limbs * GMP_NUMB_BITS + BITS_OF_DEGREE + SPARE_BITS;
}

static void sharpen(comb *c) {
    c->bits *= 2;
    mpz_ptr powers = integers_new(c->degree);
    c->status = growth_powers(powers, &c->foliation->rate, c->bits, c->monitor);
    for (size_t side = 0; side < 2 * c->edges && c->status == DYN_OK; side += 2) {
        approximate(comb_weight(c, side) + c->degree, comb_weight(c, side), powers, c->degree);
        c->status = monitor_step(c->monitor, c->degree * mpz_size(powers), PROGRESS_UNKNOWN);
    }
    c->unit = c->status == DYN_OK ? binary_logarithm(powers) : 0;
    integers_free(powers, c->degree);
}

static void sharpen_for(comb *c, size_t side) {
    while (c->status == DYN_OK && !is_clear(c, comb_weight(c, side) + c->degree))
        sharpen(c);
}

static mpz_srcptr balance(comb *c, const size_t sides[4], size_t j) {
    mpz_add(c->scratch, comb_weight(c, sides[0]) + j, comb_weight(c, sides[1]) + j);
    mpz_sub(c->scratch, c->scratch, comb_weight(c, sides[2]) + j);
    if (sides[3] != NO_SIDE)
        mpz_sub(c->scratch, c->scratch, comb_weight(c, sides[3]) + j);
    return c->scratch;
}

/* The sign of the first two weights less the others. */
static int sign_of(comb *c, const size_t sides[4]) {
    for (; c->status == DYN_OK && !is_clear(c, balance(c, sides, c->degree)); sharpen(c)) {
        size_t j = 0;
        while (j < c->degree && mpz_sgn(balance(c, sides, j)) == 0)
            j++;
        if (j == c->degree)
            return 0;
    }
    return c->status == DYN_OK ? mpz_sgn(c->scratch) : 0;
}

/* Whether a prong from the opposite corner crosses this side. */
static bool faces_prong(comb *c, size_t side) {
    return sign_of(c, (size_t[]){c->next[side], c->next[c->next[side]], side, NO_SIDE}) == 0;
}

static bool has_singularity(comb *c, size_t side) {
    return !faces_prong(c, side) && !faces_prong(c, c->next[side]) &&
           !faces_prong(c, c->next[c->next[side]]);
}

void comb_next_prong(comb *c) {
    do
        c->tip = c->next[c->next[c->next[c->next[c->tip]] ^ 1]];
    while (!faces_prong(c, c->tip));
}

static void allocate(comb *c) {
    c->next = memory_new(2 * c->edges, sizeof(side_t));
    c->weights = integers_new(c->edges * (c->degree + 1));
    mpz_init(c->scratch);
}

void comb_init(comb *c, const classification *found, dyn_monitor *monitor) {
    const eigenfoliation *f = &found->attracting;
    *c = (comb){f, monitor, DYN_OK, edge_count(f->n), f->rate.minimal.degree};
    allocate(c);
    for (size_t k = 0; k <= f->n; k++)
        c->prongs += found->singularities.prongs[k];
    triangulate(c->next, f->n);
    for (size_t edge = 0; edge < c->edges; edge++)
        integers_set(comb_weight(c, 2 * edge), f->weights + edge * c->degree, c->degree);
    c->limbs = integers_bits(f->weights, c->edges * c->degree) / GMP_NUMB_BITS + 1;
    c->bits = c->limbs * GMP_NUMB_BITS + GROWTH_BITS + c->degree * growth_bits(&f->rate) / 2;
    for (size_t side = 0; side < 2 * c->edges; side += 2)
        sharpen_for(c, side);
    c->tip = c->next[2 * edge_above(f->n, 1) + 1]; /* opposite a corner at the boundary */
    comb_next_prong(c);
}

void comb_init_copy(comb *copy, const comb *c) {
    *copy = *c;
    allocate(copy);
    memcpy(copy->next, c->next, 2 * c->edges * sizeof(side_t));
    integers_set(copy->weights, c->weights, c->edges * (c->degree + 1));
    copy->flips = (tape){0};
    if (c->status == DYN_OK && c->flips.count > 0 &&
        (copy->status = memory_room(c->flips.count, sizeof(move))) == DYN_OK)
        copy->flips = (tape){memcpy(memory_new(c->flips.count, sizeof(move)), c->flips.moves,
                                    c->flips.count * sizeof(move)),
                             c->flips.count, c->flips.count};
}

void comb_clear(comb *c) {
    memory_free(c->next);
    integers_free(c->weights, c->edges * (c->degree + 1));
    mpz_clear(c->scratch);
    tape_clear(&c->flips);
}

/* The edge already has its new weight. */
static void finish_flip(comb *c, quad q) {
    mpz_srcptr weight = comb_weight(c, q.side);
    for (size_t j = 0; j < c->degree; j++)
        c->limbs = max_size(c->limbs, mpz_size(&weight[j]));
    flip_triangles(c->next, q);
    tape *t = &c->flips;
    if (t->count == t->capacity) {
        c->status =
            t->count >= MOST_COMBING_FLIPS ? DYN_TOO_SLOW : memory_room(2 * t->count, sizeof(move));
        if (c->status != DYN_OK)
            return;
        t->moves = memory_reserve(t->moves, &t->capacity, t->count + 1, sizeof(move));
    }
    t->moves[t->count++] = move_at(q, MOVE_FLIP);
    c->status = monitor_step(c->monitor, 8 + c->degree * (1 + c->limbs / 4), PROGRESS_UNKNOWN);
    sharpen_for(c, q.side);
}

/* Whether a leaf joins the singular points on its two sides. */
static bool is_tied(comb *c, size_t side) {
    const quad q = quad_around(c->next, side);
    return sign_of(c, (size_t[]){q.a, q.c, q.b, q.d}) == 0 && c->status == DYN_OK;
}

static void flip_tied(comb *c, size_t side) {
    const quad q = quad_around(c->next, side);
    for (size_t j = 0; j <= c->degree; j++)
        mpz_set(comb_weight(c, side) + j, balance(c, (size_t[]){q.a, q.c, side, NO_SIDE}, j));
    finish_flip(c, q);
}

/* A prong that runs into the singularity of the next triangle is really two, as a flip shows. */
static void split_prongs(comb *c) {
    size_t shown = 0;
    for (size_t side = 0; side < 2 * c->edges; side++)
        if (side != c->tip && faces_prong(c, side) && is_tied(c, side))
            flip_tied(c, side);
    for (size_t side = 0; side < 2 * c->edges; side++)
        shown += faces_prong(c, side);
    c->shows_prongs = shown == c->prongs;
}

/* The flipped edge weighs a + b, so the new one weighs max(c - b, d - a). At a tie the prong has
 * hit a singular point, and any way on from there is a leaf too. */
void comb_advance(comb *c) {
    const quad q = quad_around(c->next, c->tip);
    const bool leaves_by_c = sign_of(c, (size_t[]){q.a, q.c, q.b, q.d}) >= 0;
    if (c->status != DYN_OK)
        return;
    c->tip = leaves_by_c ? q.c : q.d;
    mpz_srcptr wide = comb_weight(c, c->tip), narrow = comb_weight(c, leaves_by_c ? q.b : q.a);
    mpz_ptr weight = comb_weight(c, q.side);
    for (size_t j = 0; j <= c->degree; j++)
        mpz_sub(&weight[j], &wide[j], &narrow[j]);
    finish_flip(c, q);
    if (!c->shows_prongs && c->flips.count % c->edges == 0)
        split_prongs(c);
}

bool comb_is_between_polygons(comb *c) {
    return c->shows_prongs && !has_singularity(c, c->tip ^ 1);
}

/* Whether the triangles on its two sides share one singularity, of four or more prongs. */
static bool is_diagonal(comb *c, size_t side) {
    return is_tied(c, side) && has_singularity(c, side) && has_singularity(c, side ^ 1);
}

/* Lists a triangle or a polygon, which it cuts as a fan from the start of the side that enters it.
 */
static size_t list_polygon(side_t *order, size_t count, bool *is_listed, comb *c, size_t side) {
    for (bool goes_on = true; goes_on && !is_listed[side];) {
        while (is_diagonal(c, c->next[side]))
            flip_tied(c, c->next[side]);
        for (size_t k = 0; k < 3; k++, side = c->next[side]) {
            order[count++] = (side_t)side;
            is_listed[side] = true;
        }
        side = order[count - 1] ^ 1;
        goes_on = is_diagonal(c, side);
    }
    return count;
}

void comb_list_sides(side_t *order, comb *c) {
    bool *is_listed = memory_zeroed(2 * c->edges, sizeof *is_listed);
    size_t count = list_polygon(order, 0, is_listed, c, c->tip);
    for (size_t k = 0; k < count; k++)
        count = list_polygon(order, count, is_listed, c, order[k] ^ 1);
    memory_free(is_listed);
}
