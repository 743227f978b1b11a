#include "core/dynamics/conjugacy/comb.h"

#include <string.h>

#include "core/support/number.h"
#include "core/support/tuning.h"

enum { SPARE_BITS = 48 };

#define NO_SIDE SIZE_MAX

double comb_height(const comb *c, size_t side) {
    return binary_logarithm(comb_weight(c, side) + c->degree) - c->unit;
}

/* Whether a sum of a few approximations is far larger than its error. */
static bool is_clear(const comb *c, mpz_srcptr sum) {
    return outweighs_error(sum, 64 * c->words + SPARE_BITS, c->degree);
}

static void sharpen(comb *c) {
    c->bits *= 2;
    OWNED(integer_array) powers = integers_new(c->degree);
    if (went_well(c->work, growth_powers(powers, &c->foliation->rate, c->bits, c->work->monitor))) {
        went_well(c->work,
                  approximate_each(c->weights, c->edges, powers, c->degree, c->work->monitor));
        c->unit = binary_logarithm(powers);
    }
}

static void sharpen_for(comb *c, size_t side) {
    while (is_working(c->work) && !is_clear(c, comb_weight(c, side) + c->degree))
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
    for (; is_working(c->work) && !is_clear(c, balance(c, sides, c->degree)); sharpen(c)) {
        size_t j = 0;
        while (j < c->degree && mpz_sgn(balance(c, sides, j)) == 0)
            j++;
        if (j == c->degree)
            return 0;
    }
    return is_working(c->work) ? mpz_sgn(c->scratch) : 0;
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
    c->diagonals = memory_zeroed(c->edges, sizeof *c->diagonals);
    c->weights = integers_new(c->edges * (c->degree + 1));
    mpz_init(c->scratch);
}

void comb_init(comb *c, const classification *found, workspace *w) {
    const eigenfoliation *f = &found->attracting;
    *c = (comb){f, w, edge_count(f->n), f->rate.minimal.degree};
    allocate(c);
    for (size_t k = 0; k <= f->n; k++)
        c->prongs += found->singularities.prongs[k];
    triangulate(c->next, f->n);
    for (size_t edge = 0; edge < c->edges; edge++)
        integers_set(comb_weight(c, 2 * edge), f->weights + edge * c->degree, c->degree);
    c->words = integers_bits(f->weights, c->edges * c->degree) / 64 + 1;
    c->bits = 64 * c->words + GROWTH_BITS + c->degree * growth_bits(&f->rate) / 2;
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
    copy->flips = (move_list){0};
    if (is_working(c->work) && c->flips.count > 0 &&
        went_well(c->work, need_memory(c->flips.count, sizeof(move))))
        copy->flips = (move_list){memory_copy(c->flips.moves, c->flips.count, sizeof(move)),
                                  c->flips.count, c->flips.count};
}

void comb_clear(comb *c) {
    memory_free(c->next);
    memory_free(c->diagonals);
    integers_free(c->weights);
    mpz_clear(c->scratch);
    move_list_clear(&c->flips);
}

/* The edge already has its new weight. */
static void finish_flip(comb *c, quad q) {
    mpz_srcptr weight = comb_weight(c, q.side);
    for (size_t j = 0; j < c->degree; j++)
        c->words = max_size(c->words, words_in(&weight[j]));
    flip_triangles(c->next, q);
    const size_t changed[] = {q.a, q.b, q.c, q.d, q.side};
    for (size_t k = 0; k < COUNT_OF(changed); k++)
        c->diagonals[changed[k] / 2] = 0;
    move_list *t = &c->flips;
    if (t->count == t->capacity) {
        went_well(c->work, t->count >= MOST_COMBING_FLIPS
                               ? DYN_UNDECIDED
                               : need_memory(2 * t->count, sizeof(move)));
        if (!is_working(c->work))
            return;
        t->moves = memory_reserve(t->moves, &t->capacity, t->count + 1, sizeof(move));
    }
    t->moves[t->count++] = move_at(q, MOVE_FLIP);
    went_well(c->work,
              monitor_step(c->work->monitor, 8 + c->degree * (1 + c->words / 4), PROGRESS_UNKNOWN));
    sharpen_for(c, q.side);
}

/* Whether a leaf joins the singular points on its two sides. */
static bool is_tied(comb *c, size_t side) {
    const quad q = quad_around(c->next, side);
    return sign_of(c, (size_t[]){q.a, q.c, q.b, q.d}) == 0 && is_working(c->work);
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
    if (!is_working(c->work))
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
    int8_t *known = &c->diagonals[side / 2];
    if (*known == 0)
        *known =
            is_tied(c, side) && has_singularity(c, side) && has_singularity(c, side ^ 1) ? 1 : -1;
    return *known > 0 && is_working(c->work);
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

bool comb_list_sides(side_t *order, comb *c, const double *heights) {
    OWNED_BLOCK bool *is_listed = memory_zeroed(2 * c->edges, sizeof *is_listed);
    size_t count = list_polygon(order, 0, is_listed, c, c->tip);
    const double scale = heights == NULL ? 0 : comb_height(c, order[0]) - heights[0];
    for (size_t k = 0; k < count; k++) {
        if (heights != NULL &&
            fabs(comb_height(c, order[k]) - heights[k] - scale) > HEIGHT_TOLERANCE)
            return false;
        count = list_polygon(order, count, is_listed, c, order[k] ^ 1);
    }
    return true;
}
