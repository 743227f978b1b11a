#include "core/braids/cancel.h"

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
} kept_word;

static size_t letters_before_last_power(const kept_word *w) {
    return w->count == 0 ? 0 : w->powers[w->count - 1].position;
}

static void keep_letter(kept_word *w, int32_t letter) {
    if (w->letters.count > letters_before_last_power(w) &&
        w->letters.items[w->letters.count - 1] == -letter)
        w->letters.count--;
    else
        letters_append(&w->letters, letter);
}

static dyn_status keep_power(kept_word *w, const dyn_braid *power) {
    kept_power *last = w->count > 0 && letters_before_last_power(w) == w->letters.count
                           ? &w->powers[w->count - 1]
                           : NULL;
    dyn_braid *inverse = NULL;
    if (last != NULL && last->base->written == power->written)
        TRY(braid_inverse(&inverse, power->base));
    if (inverse != NULL && same_word(last->base, power->base)) {
        mpz_add(last->exponent, last->exponent, power->exponent);
    } else if (inverse != NULL && same_word(last->base, inverse)) {
        mpz_sub(last->exponent, last->exponent, power->exponent);
    } else {
        w->powers = memory_reserve(w->powers, &w->capacity, w->count + 1, sizeof *last);
        last = &w->powers[w->count++];
        *last = (kept_power){.base = power->base, .position = w->letters.count};
        mpz_init_set(last->exponent, power->exponent);
    }
    if (mpz_sgn(last->exponent) == 0)
        mpz_clear(w->powers[--w->count].exponent);
    dyn_braid_free(inverse);
    return DYN_OK;
}

/* Continues *result by the kept letters from `start` on, and drops them. */
static dyn_status take_letters(dyn_braid **result, kept_word *w, size_t start) {
    if (start == w->letters.count)
        return DYN_OK;
    dyn_braid *run = NULL;
    TRY(dyn_braid_new(&run, w->letters.items + start, w->letters.count - start));
    w->letters.count = start;
    const dyn_status status = braid_then(result, run);
    dyn_braid_free(run);
    return status;
}

dyn_status braid_cancelled(dyn_braid **result, const dyn_braid *braid) {
    TRY(braid_room(braid, 3));
    kept_word w = {0};
    braid_cursor cursor;
    cursor_start(&cursor, braid);
    dyn_status status = DYN_OK;
    for (const dyn_braid *piece = NULL;
         status == DYN_OK && (piece = cursor_next(&cursor)) != NULL;) {
        if (piece->kind == BRAID_POWER)
            status = keep_power(&w, piece);
        for (size_t k = 0; piece->kind == BRAID_LETTERS && k < piece->written; k++)
            keep_letter(&w, piece->letters[k]);
    }
    dyn_braid *shorter = braid_identity();
    for (; w.count > 0; mpz_clear(w.powers[--w.count].exponent)) {
        const kept_power *last = &w.powers[w.count - 1];
        if (status == DYN_OK)
            status = take_letters(&shorter, &w, last->position);
        if (status == DYN_OK)
            status = braid_then_power(&shorter, last->base, last->exponent);
    }
    if (status == DYN_OK)
        status = take_letters(&shorter, &w, 0);
    memory_free(w.letters.items);
    memory_free(w.powers);
    return braid_deliver(result, shorter, status);
}
