#include "core/links/temperley_lieb.h"

#include <stdlib.h>

static void add_step(module *m, size_t target, size_t source, int32_t power) {
    m->steps = memory_reserve(m->steps, &m->capacity, m->count + 1, sizeof(row_step));
    m->steps[m->count++] = (row_step){(uint32_t)target, (uint32_t)source, power};
}

module burau_module(size_t n) {
    module m = {n - 1, memory_new(n + 1, sizeof(size_t))};
    for (size_t row = 0; row + 1 < n; row++) {
        m.first_step[row + 1] = m.count;
        add_step(&m, row, row, 1);
        if (row > 0)
            add_step(&m, row, row - 1, 1);
        if (row + 2 < n)
            add_step(&m, row, row + 1, 0);
    }
    m.first_step[n] = m.count;
    return m;
}

/* A vector is the set of places at which its caps close. Gives each place's partner, or n if it is
 * free.
 */
static bool match_caps(size_t *partner, uint32_t closing, size_t n) {
    size_t open[MOST_STRANDS_WITH_CAPS], height = 0;
    for (size_t k = 0; k < n; k++) {
        partner[k] = n;
        if ((closing >> k & 1) == 0)
            open[height++] = k;
        else if (height == 0)
            return false;
        else
            partner[partner[k] = open[--height]] = k;
    }
    return true;
}

static int32_t sum_of_places(uint32_t closing) {
    int32_t sum = 0;
    for (; closing != 0; closing &= closing - 1)
        sum += __builtin_ctz(closing);
    return sum;
}

/* A cap on j-1 and j joins their two partners instead. Gives 0 if both were free. */
static uint32_t with_cap(uint32_t closing, size_t j, size_t n) {
    size_t partner[MOST_STRANDS_WITH_CAPS];
    match_caps(partner, closing, n);
    const size_t low = min_size(partner[j - 1], partner[j]),
                 high = max_size(partner[j - 1], partner[j]);
    if (low == n)
        return 0;
    closing &= ~(1U << (j - 1) | 1U << low);
    return closing | 1U << j | (high < n ? 1U << high : 0);
}

static int compare_vectors(const void *first, const void *second) {
    const uint32_t x = *(const uint32_t *)first, y = *(const uint32_t *)second;
    return (x > y) - (x < y);
}

/* Each change of cap moves the sum of the places by an odd number. Scaling each vector by t^(sum/2)
 * therefore turns the factor t^(1/2) of a change into a whole power. */
module module_with_caps(size_t n, size_t caps) {
    module m = {.first_step = memory_new(n + 1, sizeof(size_t))};
    OWNED_BLOCK uint32_t *vectors = NULL;
    size_t capacity = 0, partner[MOST_STRANDS_WITH_CAPS];
    for (uint32_t closing = 0; closing >> n == 0; closing++) {
        if ((size_t)__builtin_popcount(closing) == caps && match_caps(partner, closing, n)) {
            vectors = memory_reserve(vectors, &capacity, m.dimension + 1, sizeof *vectors);
            vectors[m.dimension++] = closing;
        }
    }
    for (size_t j = 1; j < n; j++) {
        m.first_step[j] = m.count;
        for (size_t row = 0; row < m.dimension; row++)
            if ((vectors[row] >> (j - 1) & 3) == 2)
                add_step(&m, row, row, 1);
        for (size_t row = 0; row < m.dimension; row++) {
            const uint32_t image =
                (vectors[row] >> (j - 1) & 3) == 2 ? 0 : with_cap(vectors[row], j, n);
            const uint32_t *found =
                image == 0 ? NULL
                           : bsearch(&image, vectors, m.dimension, sizeof image, compare_vectors);
            if (found != NULL)
                add_step(&m, (size_t)(found - vectors), row,
                         (1 + sum_of_places(image) - sum_of_places(vectors[row])) / 2);
        }
    }
    m.first_step[n] = m.count;
    return m;
}

void module_clear(module *m) {
    memory_free(m->first_step);
    memory_free(m->steps);
}
