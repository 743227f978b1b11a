#include "core/braids/permutation.h"

/* Entry k is where the puncture that ends at k began, both counted from the lowest one touched. */
static uint32_t *origins(const dyn_braid *braid) {
    uint32_t *origin = memory_new(braid_width(braid), sizeof *origin);
    for (size_t k = 0; k < braid_width(braid); k++)
        origin[k] = (uint32_t)k;
    braid_permute(origin, braid->lowest, braid);
    return origin;
}

/* Lists the cycle through `start`, leaves its members fixed in `origin`, and gives its length. */
static size_t take_cycle(uint32_t *cycle, uint32_t *origin, uint32_t start) {
    size_t length = 0;
    uint32_t member = start;
    do {
        cycle[length++] = member;
        const uint32_t next = origin[member];
        origin[member] = member;
        member = next;
    } while (member != start);
    return length;
}

static void permute_by_power(uint32_t *items, const dyn_braid *power) {
    const size_t width = braid_width(power);
    uint32_t *origin = origins(power->base);
    uint32_t *cycle = memory_new(2 * width, sizeof *cycle);
    uint32_t *moved = cycle + width;
    for (uint32_t start = 0; start < width; start++) {
        if (origin[start] == start)
            continue;
        const size_t length = take_cycle(cycle, origin, start);
        const size_t turn = mpz_fdiv_ui(power->exponent, length);
        for (size_t k = 0; k < length; k++)
            moved[k] = items[cycle[(k + turn) % length]];
        for (size_t k = 0; k < length; k++)
            items[cycle[k]] = moved[k];
    }
    memory_free(cycle);
    memory_free(origin);
}

void braid_permute(uint32_t *items, size_t first, const dyn_braid *braid) {
    if (braid->kind == BRAID_PRODUCT) {
        braid_permute(items, first, braid->right);
        braid_permute(items, first, braid->left);
    } else if (braid->kind == BRAID_POWER) {
        permute_by_power(items + (braid->lowest - first), braid);
    } else {
        for (size_t k = braid->written; k-- > 0;)
            swap_neighbours(items, letter_generator(braid->letters[k]) + 1 - first);
    }
}

uint32_t *braid_ends(const dyn_braid *braid, size_t n) {
    uint32_t *ends = memory_new(n, sizeof *ends);
    uint32_t *origin = origins(braid);
    for (size_t k = 0; k < n; k++)
        ends[k] = (uint32_t)k;
    for (size_t k = 0; k < braid_width(braid); k++)
        ends[braid->lowest - 1 + origin[k]] = (uint32_t)(braid->lowest - 1 + k);
    memory_free(origin);
    return ends;
}

void braid_permutation_order(mpz_ptr result, const dyn_braid *braid) {
    uint32_t *origin = origins(braid);
    uint32_t *cycle = memory_new(braid_width(braid), sizeof *cycle);
    mpz_set_ui(result, 1);
    for (uint32_t start = 0; start < braid_width(braid); start++)
        if (origin[start] != start)
            mpz_lcm_ui(result, result, take_cycle(cycle, origin, start));
    memory_free(cycle);
    memory_free(origin);
}
