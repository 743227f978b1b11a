/* Inputs on which a plain method would fall off a cliff. Each row is a run of the program. */
#include "bench.h"

#define HELPERS                                                                                    \
    "seed(1); k = 10^30; flat(b) = braid(word(b)); blocks(ps) = { w = []; s = 0\n"                 \
    "for p in ps { w += [s + j for j in 1..p - 1]; s += p }; braid(w) }\n"
#define ENTROPY(n, letters)                                                                        \
    {                                                                                              \
        "`entropy` of " letters " random letters on " n " strands",                                \
            HELPERS "b = random_braid(" n ", " letters ")", "entropy(b)"                           \
    }

void bench_hard(void) {
    static const char *const rows[][3] = {
        ENTROPY("100", "10^4"),
        ENTROPY("10", "10^5"),
        ENTROPY("50", "10^5"),
        ENTROPY("100", "10^6"),
        ENTROPY("1000", "10^5"),
        {"`classify` of 5,000 random letters on 100 strands", HELPERS "b = random_braid(100, 5000)",
         "classify(b)"},
        {"`entropy(braid(reverse(1..99))^51 * braid(-1, -2))`", HELPERS "b = 0",
         "entropy(braid(reverse(1..99))^51 * braid(-1, -2))"},
        {"`classify(sigma(1)^(10^30) * braid(2, 3))`", HELPERS "b = 0",
         "classify(sigma(1)^k * braid(2, 3))"},
        {"`classify` of `braid(1, -2, 3)` conjugated by `sigma(2)^(10^30)`",
         HELPERS "g = sigma(2)^k", "classify(g * braid(1, -2, 3) * g^-1)"},
        {"`classify` of rotations of 5, 7, 8, 9, 11 and 13 strands, conjugated",
         HELPERS "g = braid(1..52); b = flat(g * blocks([5, 7, 8, 9, 11, 13]) * g^-1)",
         "classify(b)"},
        {"`entropy` 0.13 on 21 strands, conjugated by 5,000 letters",
         HELPERS "g = random_braid(21, 5000)\n"
                 "b = flat(g * braid(reverse(1..20))^2 * braid(-1, -2) * g^-1)",
         "entropy(b)"},
        {"`reducing_curves` of a periodic braid conjugated by `sigma(2)^(10^30)`",
         HELPERS "g = sigma(2)^k", "reducing_curves(g * braid(1, 2, 3)^2 * g^-1)"},
        {"rotations of 2, 3, 5, ..., 17 strands, to the power 10^20, on a curve",
         HELPERS "b = blocks([2, 3, 5, 7, 11, 13, 17]); L = random_curve(58, 5)", "b^(10^20) * L"},
        {"`twist(C)^(10^20) * M` with 298 nested curves",
         HELPERS "C = sum([elementary(300, 1, j) for j in 2..299]); M = random_curve(300, 5)",
         "twist(C)^(10^20) * M"},
        {"`braid(1, -2)^1000000 * curve(0; 1)`", HELPERS "b = 0",
         "braid(1, -2)^1000000 * curve(0; 1)"},
        {"`normal_form(sigma(1)^40000 * sigma(3)^40000)`", HELPERS "b = 0",
         "normal_form(sigma(1)^40000 * sigma(3)^40000)"},
        {"`components`, n = 1,000, ±10^4", HELPERS "L = random_curve(1000, 10^4)", "components(L)"},
        {"`components`, n = 10,000, ±10^4", HELPERS "L = random_curve(10^4, 10^4)",
         "components(L)"},
    };
    puts("| Work | Time | Peak memory |\n|---|---|---|");
    for (size_t k = 0; k < COUNT_OF(rows); k++)
        report_script(rows[k][0], rows[k][1], rows[k][2]);
}
