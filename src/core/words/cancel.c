#include "core/words/cancel.h"

/* One letter or one power at a time. */
typedef struct {
    braid_cursor cursor;
    const dyn_braid *piece;
    size_t offset;
} reader;

static void reader_start(reader *r, const dyn_braid *braid) {
    cursor_start(&r->cursor, braid);
    r->piece = cursor_next(&r->cursor);
    r->offset = 0;
}

static void reader_advance(reader *r) {
    if (r->piece->kind == BRAID_POWER || ++r->offset == r->piece->written) {
        r->piece = cursor_next(&r->cursor);
        r->offset = 0;
    }
}

/* Whether two braids print alike. */
static bool same_word(const dyn_braid *first, const dyn_braid *second) {
    if (first->written != second->written)
        return false;
    reader *x = memory_new(2, sizeof *x); /* too large for a stack that nested powers deepen */
    reader *y = x + 1;
    reader_start(x, first);
    reader_start(y, second);
    bool same = true;
    for (; same && x->piece != NULL && y->piece != NULL; reader_advance(x), reader_advance(y)) {
        if (x->piece->kind != y->piece->kind)
            same = false;
        else if (x->piece->kind == BRAID_LETTERS)
            same = x->piece->letters[x->offset] == y->piece->letters[y->offset];
        else
            same = mpz_cmp(x->piece->exponent, y->piece->exponent) == 0 &&
                   same_word(x->piece->base, y->piece->base);
    }
    memory_free(x);
    return same;
}

/* A power that is kept, and how many of the kept letters come before it. */
typedef struct {
    const dyn_braid *base;
    mpz_t exponent;
    size_t position;
} kept_power;

typedef struct {
    letter_list letters;
    kept_power *powers;
    size_t count, capacity;
    bool absorbs; /* whether a power of one letter takes in that letter from beside it */
} kept_word;

static size_t letters_before_last_power(const kept_word *w) {
    return w->count == 0 ? 0 : w->powers[w->count - 1].position;
}

static bool absorb_letter(const kept_word *w, kept_power *power, int32_t letter) {
    const dyn_braid *base = power->base;
    if (!w->absorbs || base->length != 1 || base->lowest != letter_generator(letter))
        return false;
    (base->letters[0] == letter ? mpz_add_ui : mpz_sub_ui)(power->exponent, power->exponent, 1);
    return true;
}

static void keep_letter(kept_word *w, int32_t letter) {
    const bool follows_letter = w->letters.count > letters_before_last_power(w);
    if (follows_letter && w->letters.items[w->letters.count - 1] == -letter)
        w->letters.count--;
    else if (follows_letter || w->count == 0 || !absorb_letter(w, &w->powers[w->count - 1], letter))
        letters_append(&w->letters, letter);
}

/* Sets `is_merged` if a power of `base` could be added to the kept one. */
static dyn_status merge_power(bool *is_merged, kept_power *kept, const dyn_braid *base,
                              mpz_srcptr exponent) {
    *is_merged = false;
    if (kept->base->written != base->written)
        return DYN_OK;
    OWNED(dyn_braid) *inverse = NULL;
    TRY(dyn_braid_inverse(&inverse, base));
    const bool is_same = same_word(kept->base, base);
    *is_merged = is_same || same_word(kept->base, inverse);
    if (*is_merged)
        (is_same ? mpz_add : mpz_sub)(kept->exponent, kept->exponent, exponent);
    return DYN_OK;
}

static dyn_status keep_power(kept_word *w, const dyn_braid *power) {
    bool is_merged = false;
    if (w->count > 0 && letters_before_last_power(w) == w->letters.count)
        TRY(merge_power(&is_merged, &w->powers[w->count - 1], power->base, power->exponent));
    if (!is_merged) {
        w->powers = memory_reserve(w->powers, &w->capacity, w->count + 1, sizeof *w->powers);
        kept_power *added = &w->powers[w->count];
        mpz_init_set(added->exponent, power->exponent);
        added->base = power->base;
        while (w->letters.count > letters_before_last_power(w) &&
               absorb_letter(w, added, w->letters.items[w->letters.count - 1]))
            w->letters.count--;
        added->position = w->letters.count;
        w->count++;
    }
    if (mpz_sgn(w->powers[w->count - 1].exponent) == 0)
        mpz_clear(w->powers[--w->count].exponent);
    return DYN_OK;
}

static dyn_status kept_word_init(kept_word *w, const dyn_braid *braid) {
    TRY(need_braids(braid, 4));
    braid_cursor cursor;
    cursor_start(&cursor, braid);
    for (const dyn_braid *piece = NULL; (piece = cursor_next(&cursor)) != NULL;) {
        if (piece->kind == BRAID_POWER)
            TRY(keep_power(w, piece));
        for (size_t k = 0; piece->kind == BRAID_LETTERS && k < piece->written; k++)
            keep_letter(w, piece->letters[k]);
    }
    return DYN_OK;
}

static void kept_word_clear(kept_word *w) {
    while (w->count > 0)
        mpz_clear(w->powers[--w->count].exponent);
    memory_free(w->powers);
    letter_list_clear(&w->letters);
}

/* A place in a kept word, by how many of each come before it. */
typedef struct {
    size_t letters, powers;
} place;

static place end_of(const kept_word *w) {
    return (place){w->letters.count, w->count};
}

static bool is_before_power(const kept_word *w, place p) {
    return p.powers < w->count && w->powers[p.powers].position == p.letters;
}

static dyn_status word_between(dyn_braid **result, const kept_word *w, place from, place to) {
    OWNED(dyn_braid) *word = braid_identity();
    for (;; to.powers--) {
        const bool has_power = to.powers > from.powers;
        const size_t start = has_power ? w->powers[to.powers - 1].position : from.letters;
        OWNED(dyn_braid) *run = NULL;
        if (start < to.letters) {
            TRY(dyn_braid_new(&run, w->letters.items + start, to.letters - start));
            TRY(braid_then(&word, run));
        }
        if (!has_power)
            break;
        TRY(braid_then_power(&word, w->powers[to.powers - 1].base,
                             w->powers[to.powers - 1].exponent));
        to.letters = start;
    }
    *result = HAND_OVER(word);
    return DYN_OK;
}

dyn_status braid_cancelled(dyn_braid **result, const dyn_braid *braid) {
    OWNED(kept_word) w = {0};
    TRY(kept_word_init(&w, braid));
    return word_between(result, &w, (place){0}, end_of(&w));
}

dyn_status braid_cancelled_round(dyn_braid **result, dyn_braid **end, const dyn_braid *braid) {
    OWNED(kept_word) w = {.absorbs = true};
    TRY(kept_word_init(&w, braid));
    place from = {0}, to = end_of(&w);
    for (bool goes_on = true; goes_on && from.letters + from.powers + 1 < to.letters + to.powers;) {
        kept_power *first = is_before_power(&w, from) ? &w.powers[from.powers] : NULL,
                   *last = to.powers > from.powers && w.powers[to.powers - 1].position == to.letters
                               ? &w.powers[to.powers - 1]
                               : NULL;
        goes_on = first == NULL && last == NULL &&
                  w.letters.items[from.letters] == -w.letters.items[to.letters - 1];
        from.letters += goes_on;
        to.letters -= goes_on;
        if (first != NULL && last == NULL) {
            goes_on = absorb_letter(&w, first, w.letters.items[to.letters - 1]);
            to.letters -= goes_on;
        } else if (first != NULL) {
            TRY(merge_power(&goes_on, first, last->base, last->exponent));
            to.powers -= goes_on;
            goes_on &= mpz_sgn(first->exponent) == 0;
            from.powers += goes_on;
        }
    }
    TRY(word_between(end, &w, to, end_of(&w)));
    return word_between(result, &w, from, to);
}

/* A number for each letter or power, in a new block. Different powers may share one. */
static int32_t *syllables_of(const kept_word *w, size_t copies) {
    const size_t count = w->letters.count + w->count;
    int32_t *keys = memory_new(copies * count, sizeof *keys);
    place p = {0};
    for (size_t k = 0; k < count; k++) {
        const kept_power *power = is_before_power(w, p) ? &w->powers[p.powers++] : NULL;
        keys[k] = power == NULL ? w->letters.items[p.letters++]
                                : MAX_PUNCTURES + (int32_t)mpz_tdiv_ui(power->exponent, 1000003) +
                                      (int32_t)(1000 * power->base->lowest);
    }
    for (size_t k = count; k < copies * count; k++)
        keys[k] = keys[k - count];
    return keys;
}

dyn_status braid_rotation_to(dyn_braid **end, const dyn_braid *x, const dyn_braid *y) {
    OWNED(kept_word) first = {0}, second = {0};
    TRY(kept_word_init(&first, x));
    TRY(kept_word_init(&second, y));
    const size_t count = first.letters.count + first.count;
    if (count != second.letters.count + second.count)
        return DYN_OK;
    OWNED_BLOCK int32_t *twice = syllables_of(&first, 2), *wanted = syllables_of(&second, 1);
    const char *found = memmem(twice, 2 * count * sizeof *twice, wanted, count * sizeof *wanted);
    if (found == NULL)
        return DYN_OK;
    place cut = {0};
    while (cut.letters + cut.powers < (size_t)(found - (const char *)twice) / sizeof *twice)
        ++*(is_before_power(&first, cut) ? &cut.powers : &cut.letters);
    OWNED(dyn_braid) *turned = NULL, *moved = NULL, *model = NULL;
    TRY(word_between(&turned, &first, (place){0}, cut));
    TRY(word_between(&moved, &first, cut, end_of(&first)));
    TRY(braid_then(&turned, moved));
    TRY(word_between(&model, &second, (place){0}, end_of(&second)));
    *end = same_word(turned, model) ? HAND_OVER(moved) : NULL;
    return DYN_OK;
}
