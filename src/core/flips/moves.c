#include "core/flips/moves.h"

void moves_rewind(move_list *t) {
    while (t->long_count > 0)
        mpz_clear(&t->long_amounts[--t->long_count]);
    t->count = 0;
}

void move_list_clear(move_list *t) {
    moves_rewind(t);
    memory_free(t->long_amounts);
    memory_free(t->moves);
}

word_t store_amount(move_list *t, mpz_srcptr amount) {
    if (mpz_sizeinbase(amount, 2) < SAFE_BITS)
        return word_from_big(amount);
    t->long_amounts =
        memory_reserve(t->long_amounts, &t->long_capacity, t->long_count + 1, sizeof(mpz_t));
    mpz_init_set(&t->long_amounts[t->long_count++], amount);
    return -(word_t)t->long_count;
}

void load_amount(mpz_ptr result, const move_list *t, word_t amount) {
    if (amount >= 0)
        big_from_word(result, amount);
    else
        mpz_set(result, &t->long_amounts[-amount - 1]);
}
