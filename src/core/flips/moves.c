#include "core/flips/moves.h"

void tape_rewind(tape *t) {
    while (t->long_count > 0)
        mpz_clear(&t->long_amounts[--t->long_count]);
    t->count = 0;
}

void tape_clear(tape *t) {
    tape_rewind(t);
    memory_free(t->long_amounts);
    memory_free(t->moves);
}

word_t tape_store(tape *t, mpz_srcptr amount) {
    if (mpz_sizeinbase(amount, 2) < SAFE_BITS)
        return word_from_big(amount);
    t->long_amounts =
        memory_reserve(t->long_amounts, &t->long_capacity, t->long_count + 1, sizeof(mpz_t));
    mpz_init_set(&t->long_amounts[t->long_count++], amount);
    return -(word_t)t->long_count;
}

void tape_load(mpz_ptr result, const tape *t, word_t amount) {
    if (amount >= 0)
        mpz_set_si(result, amount);
    else
        mpz_set(result, &t->long_amounts[-amount - 1]);
}
