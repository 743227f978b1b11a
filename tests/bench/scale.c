/* Where the baseline cannot go. Each row is a run of the program, so its memory includes the input.
 */
#include "bench.h"

#define RANDOM(n, bound)                                                                           \
    "L = random_curve(" #n ", " #bound "); M = random_curve(" #n ", " #bound ")"

/* About n/2 round curves, each inside the last. */
#define NESTED(n)                                                                                  \
    "n = " #n "; M = random_curve(n, 10^4); L = curve([0 for k in 1..n-2]; "                       \
    "[-1 for k in 1..n/2-1], [1 for k in 1..n/2-1])"

/* Each twist is about the image of a round curve under a short random braid. */
#define TWISTED(n)                                                                                 \
    "n = " #n "; twisted(L) = { for k in 1..10 { u = random_braid(n, 2 * n)\n"                     \
    "L = u * delta(1, k % (n - 2) + 2)^(2 * (-1)^k * 10^300) * u^-1 * L }; L }\n"                  \
    "L = twisted(random_curve(n, 5)); M = twisted(random_curve(n, 5))"

void bench_scale(void) {
    static const char *const rows[][3] = {
        {"n = 10,000, ±10^4", RANDOM(10 ^ 4, 10 ^ 4), "i(L, M)"},
        {"n = 100,000, ±10^4", RANDOM(10 ^ 5, 10 ^ 4), "i(L, M)"},
        {"n = 10,000, 4,999 nested components", NESTED(10 ^ 4), "i(L, M)"},
        {"n = 100,000, 49,999 nested components", NESTED(10 ^ 5), "i(L, M)"},
        {"n = 10, 100,000 digits", RANDOM(10, 10 ^ 100000), "i(L, M)"},
        {"n = 10, 1,000,000 digits", RANDOM(10, 10 ^ 1000000), "i(L, M)"},
        {"n = 10, 10,000 digits, `num_components`", RANDOM(10, 10 ^ 10000), "num_components(L)"},
        {"n = 10, 100,000 digits, `num_components`", RANDOM(10, 10 ^ 100000), "num_components(L)"},
        {"n = 10, 100,000 digits, L against 2L", RANDOM(10, 10 ^ 100000), "i(L, 2 * L)"},
        {"n = 10, 10,000 digits, L against a neighbour", RANDOM(10, 10 ^ 10000),
         "i(L, curve([x + 1 for x in coords(L)]))"},
        {"n = 10, ten nested twists of 300 digits", TWISTED(10), "i(L, M)"},
        {"n = 100, ten nested twists of 300 digits", TWISTED(100), "i(L, M)"},
    };
    puts("| Work | Time | Peak memory |\n|---|---|---|");
    for (size_t k = 0; k < COUNT_OF(rows); k++)
        report_script(rows[k][0], rows[k][1], rows[k][2]);
}
