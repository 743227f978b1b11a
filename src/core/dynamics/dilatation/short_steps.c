#include "core/dynamics/dilatation/short_steps.h"

#include "core/action/act.h"
#include "core/action/acted_curve.h"
#include "core/dynamics/dilatation/bounds.h"
#include "core/dynamics/dilatation/newton.h"
#include "core/dynamics/eigenfoliation/eigenfoliation.h"
#include "core/foliations/sensitivity.h"
#include "core/words/level.h"
#include "core/words/random.h"

#define NUM(name) word_##name
#include "core/curves/extend.inc"

enum { FEWEST_KEPT_BITS = 34, NOISE_BITS = 10, NEWTON_SPARE_BITS = 24 };

typedef struct {
    const dyn_braid *braid;
    const int32_t *letters; /* of a conjugate, in written order */
    size_t n, most_steps;
    word_t *probes, *previous; /* each has its a's and then its b's */
    size_t kept;               /* bits */
    double rate;               /* of the last step that was looked at */
    evidence proof;
    dyn_monitor *monitor;
} stepper;

/* The a's and b's by turns, which keeps the matrix near its diagonal. */
static inline size_t place_of(size_t n, size_t k) {
    return 1 + k / 2 + k % 2 * n;
}

static void extend(word_t *curve, size_t n) {
    word_t ends[3] = {0};
    word_imply_ends(ends, curve, curve + n, n);
    curve[n] = ends[0];
    curve[2 * n - 1] = ends[1];
}

/* The curves go side by side, so that the processor can overlap them. False on an overflow. */
static inline bool act_on_words(word_t *curves, size_t count, const stepper *s) {
    const size_t n = s->n;
    bool safe = true;
    for (size_t k = s->braid->length; safe && k-- > 0;) {
        const int32_t letter = s->letters[k];
        for (word_t *a = curves; a < curves + 2 * n * count; a += 2 * n) {
            word_t scratch[UPDATE_SCRATCH];
            word_letter(a, a + n, letter, scratch);
            safe &= words_are_safe(a, a + n, letter_generator(letter));
        }
    }
    return safe;
}

static size_t bits_of(const word_t *words, size_t count) {
    uint64_t all = 0;
    for (size_t k = 0; k < count; k++)
        all |= word_size(words[k]);
    return bits_in(all);
}

static bool step(stepper *s) {
    const size_t size = 2 * s->n;
    if (!act_on_words(s->probes, PROBES, s))
        return false;
    const size_t bits = bits_of(s->probes, PROBES * size);
    if (s->proof.steps == 0)
        s->kept = SAFE_BITS - min_size(SAFE_BITS, bits + bits_in(s->n) + 2);
    const size_t shift = bits > s->kept ? bits - s->kept + 4 : 0;
    for (word_t *curve = s->probes; shift > 0 && curve < s->probes + PROBES * size; curve += size) {
        for (size_t k = 0; k < size; k++)
            curve[k] >>= (int)shift;
        extend(curve, s->n);
    }
    set_link(&s->proof, s->proof.steps + 1,
             (link){s->proof.links[s->proof.steps].shift + (double)shift,
                    (double)(bits - shift + 1), shift > 0 ? 0 : -INFINITY});
    return s->kept >= FEWEST_KEPT_BITS;
}

/* By Penner's theorem, the logarithm of a dilatation is 0 or at least this. */
static double least_rate_bits(size_t n) {
    return 1 / (4 * (double)n - 8);
}

static bool shows_no_growth(const stepper *s) {
    const link *last = &s->proof.links[s->proof.steps];
    return last->shift == 0 &&
           log_sensitivity(s->n) + last->bits < least_rate_bits(s->n) * (double)s->proof.steps;
}

static double norm_of(const word_t *words, size_t count) {
    double sum = 0;
    for (size_t k = 0; k < count; k++)
        sum += fabs((double)words[k]);
    return sum;
}

/* Sets the rate, and gives how far the last step was from only multiplying by it. */
static double unsteadiness(stepper *s) {
    const size_t count = 2 * s->n * PROBES;
    const link *last = &s->proof.links[s->proof.steps];
    const double norm = norm_of(s->probes, count), ratio = norm / norm_of(s->previous, count);
    double gap = 0;
    for (size_t k = 0; k < count; k++)
        gap += fabs((double)s->probes[k] - ratio * (double)s->previous[k]);
    s->rate = ldexp(ratio, (int)(last->shift - last[-1].shift));
    return gap / norm;
}

/* Takes a few steps, and more as the count rises. It leaves `goes_on` false if it cannot. */
static dyn_status advance(bool *goes_on, stepper *s) {
    const size_t steps = 3 + s->proof.steps / 16;
    *goes_on = s->proof.steps < s->most_steps;
    TRY(need_memory(2 * (s->proof.steps + steps), sizeof(link)));
    for (size_t k = 1; k <= steps && *goes_on; k++) {
        if (k == steps)
            memcpy(s->previous, s->probes, 2 * s->n * PROBES * sizeof(word_t));
        *goes_on = step(s);
        TRY(monitor_step(s->monitor, s->braid->length + s->n, PROGRESS_UNKNOWN));
    }
    return DYN_OK;
}

/* Of the linear piece near a curve, which noise takes off any wall. False on an overflow. */
static bool find_matrix(word_t *entries, const word_t *near, const stepper *s) {
    const size_t n = s->n, size = 2 * n - 4,
                 scale = s->kept - min_size(s->kept, bits_of(near, 2 * n));
    OWNED_BLOCK word_t *curves = memory_zeroed(6 * n, sizeof *curves);
    word_t *generic = curves, *image = curves + 2 * n, *nudged = curves + 4 * n;
    random_source noise = {1};
    for (size_t k = 0; k < size; k++)
        generic[place_of(n, k)] = near[place_of(n, k)] * ((word_t)1 << scale) +
                                  (word_t)random_below(&noise, (uint64_t)n << NOISE_BITS);
    for (size_t column = size + 1; column-- > 0;) {
        word_t *curve = memcpy(column == size ? image : nudged, generic, 2 * n * sizeof *curve);
        if (column < size)
            curve[place_of(n, column)]++;
        extend(curve, n);
        if (!act_on_words(curve, 1, s))
            return false;
        for (size_t row = 0; column < size && row < size; row++)
            entries[row * size + column] = nudged[place_of(n, row)] - image[place_of(n, row)];
    }
    return true;
}

/* Near the longest probe, with `proof.kept` bits; or NULL. It measures that curve's step too. */
static dyn_status find_fixed_point(dyn_curve **result, stepper *s, const dyn_braid *conjugate) {
    const size_t n = s->n, size = 2 * n - 4;
    const word_t *near = s->probes;
    for (const word_t *p = s->probes; p < s->probes + 2 * n * PROBES; p += 2 * n)
        near = norm_of(p, 2 * n) > norm_of(near, 2 * n) ? p : near;
    TRY(need_memory(size, size * sizeof(word_t)));
    OWNED_BLOCK word_t *entries = memory_new(size * size, sizeof *entries);
    OWNED_BLOCK double *guess = memory_new(size, sizeof *guess);
    double largest = 1;
    for (size_t k = 0; k < size; k++)
        largest = fmax(largest, fabs(guess[k] = (double)near[place_of(n, k)]));
    for (size_t k = 0; k < size; k++)
        guess[k] /= largest;
    OWNED(integer_array) vector = integers_new(size);
    bool found = find_matrix(entries, near, s);
    if (found)
        TRY(refine_eigenvector(&found, vector, entries, size, guess, s->rate, s->proof.kept,
                               s->monitor));
    if (!found)
        return DYN_OK;
    OWNED(dyn_curve) *point = curve_new(n), *image = NULL;
    for (size_t k = 0; k < size; k++)
        mpz_swap(&point->a[place_of(n, k)], &vector[k]);
    curve_extend(point);
    TRY(dyn_act(&image, conjugate, point, s->monitor));
    measure_step(&s->proof, &point, &image, 1);
    if (s->proof.residual < NEWTON_SPARE_BITS + s->proof.rate_bits)
        *result = HAND_OVER(point);
    return DYN_OK;
}

/* Takes each probe for a multiple of the fixed point, and counts the difference as dropped bits. */
static bool is_proved_by(stepper *s, const double *point, double point_bits) {
    const size_t n = s->n, size = 2 * n - 4, m = s->proof.steps;
    double most = 0, gap = 0, square = 0;
    for (size_t k = 0; k < size; k++)
        square += point[k] * point[k];
    for (const word_t *p = s->probes; p < s->probes + 2 * n * PROBES; p += 2 * n) {
        double multiple = 0;
        for (size_t k = 0; k < size; k++)
            multiple += (double)p[place_of(n, k)] * point[k];
        most = fmax(most, multiple = fmax(0, multiple / square));
        for (size_t k = 0; k < size; k++)
            gap = fmax(gap, fabs((double)p[place_of(n, k)] - multiple * point[k]));
    }
    const link was = s->proof.links[m];
    const double shift = log2(most) - point_bits;
    /* One more is for the last step's own dropped bits, and the rest for rounding. */
    set_link(&s->proof, m,
             (link){was.shift + shift, point_bits, log2(gap + 1 + most * 0x1p-50) - shift});
    s->proof.steps = m + 1;
    double needed = 0;
    const bool proved = most > 0 && is_proved(&s->proof, &needed);
    set_link(&s->proof, m, was);
    return proved;
}

static dyn_status close_in(bool *proved, stepper *s, const dyn_curve *point) {
    const size_t size = 2 * s->n - 4;
    const double bits = (double)curve_bits(point);
    OWNED_BLOCK double *rough = memory_new(size, sizeof *rough);
    for (size_t k = 0; k < size; k++) {
        long exponent = 0;
        const double leading = mpz_get_d_2exp(&exponent, &point->a[place_of(s->n, k)]);
        rough[k] = ldexp(leading, (int)fmax(-2000, (double)exponent - bits));
    }
    s->most_steps = min_size(s->most_steps, 4 * s->proof.steps + 16);
    for (bool goes_on = true; goes_on && !(*proved = is_proved_by(s, rough, bits));)
        TRY(advance(&goes_on, s));
    return DYN_OK;
}

/* A point close to a wall may need more digits to show its side, so there is a second try. */
static dyn_status settle(mpz_ptr low, mpz_ptr high, stepper *s, const dyn_braid *conjugate) {
    double wanted = 0x1p-11 / (double)(s->n * s->n);
    for (int tries = 0; tries < 2;) {
        bool goes_on = false;
        TRY(advance(&goes_on, s));
        if (!goes_on)
            return DYN_OK;
        if (shows_no_growth(s)) {
            mpz_setbit(high, s->proof.wanted);
            mpz_set(low, high);
            return DYN_OK;
        }
        if (!(unsteadiness(s) < wanted) || log2(s->rate) < least_rate_bits(s->n))
            continue;
        OWNED(dyn_curve) *point = NULL;
        TRY(find_fixed_point(&point, s, conjugate));
        bool proved = false;
        if (point != NULL)
            TRY(close_in(&proved, s, point));
        if (proved)
            read_bounds(low, high, &s->proof);
        tries += point != NULL ? 2 : 1;
        wanted = fmax(wanted * 0x1p-14, ldexp(1, 12 - (int)s->kept));
        s->most_steps = min_size(s->most_steps, 4 * s->proof.steps);
    }
    return DYN_OK;
}

dyn_status enclose_on_words(mpz_ptr low, mpz_ptr high, const dyn_braid *braid, size_t n,
                            size_t bits, dyn_monitor *monitor) {
    mpz_set_ui(high, 0);
    OWNED(dyn_braid) *conjugate = NULL;
    TRY(braid_levelled(&conjugate, braid, monitor));
    OWNED_BLOCK word_t *words = memory_zeroed(4 * n * PROBES, sizeof *words);
    stepper s = {conjugate,
                 conjugate->letters,
                 n,
                 most_steps_on_words(n, braid->length),
                 words,
                 words + 2 * n * PROBES,
                 .proof = {n, bits},
                 monitor};
    s.proof.kept = bits + (size_t)log_sensitivity(n) + 2 * (size_t)NEWTON_SPARE_BITS;
    for (size_t j = 0; j < PROBES; j++) {
        word_t *b = words + (2 * j + 1) * n;
        for (size_t first = min_size(j, 1); first + 1 < n; first += j < 2 ? 2 : n) {
            b[first]--;
            b[j < 2 ? first + 1 : n - 1]++;
        }
    }
    mpz_init(s.proof.rate);
    set_link(&s.proof, 0, (link){0, 1, -INFINITY});
    const dyn_status status = settle(low, high, &s, conjugate);
    evidence_clear(&s.proof);
    return status;
}
