/* Inputs on which a plain method would fall off a cliff. Each row is a run of the program. */
#include "bench.h"

#include "core/support/text.h"

#define HELPERS                                                                                    \
    "seed(1); k = 10^30; flat(b) = braid(word(b)); blocks(ps) = { w = []; s = 0\n"                 \
    "for p in ps { w += [s + j for j in 1..p - 1]; s += p }; braid(w) }\n"
#define ENTROPY(n, letters)                                                                        \
    {                                                                                              \
        "`entropy` of " letters " random letters on " n " strands",                                \
            "b = random_braid(" n ", " letters ")", "entropy(b)"                                   \
    }

/* Each row is a label, what to set up after `start`, and the work. */
static void report_rows(const char *const (*rows)[3], size_t count, const char *start) {
    puts("| Work | Time | Peak memory |\n|---|---|---|");
    for (size_t k = 0; k < count; k++) {
        OWNED(text) setup = {0};
        text_printf(&setup, "%s%s", start, rows[k][1]);
        report_script(rows[k][0], setup.bytes, rows[k][2]);
    }
}

void bench_cliffs(void) {
    static const char *const rows[][3] = {
        ENTROPY("100", "10^4"),
        ENTROPY("10", "10^5"),
        ENTROPY("50", "10^5"),
        ENTROPY("100", "10^6"),
        ENTROPY("1000", "10^5"),
        {"`classify` of 5,000 random letters on 100 strands", "b = random_braid(100, 5000)",
         "classify(b)"},
        {"`entropy(braid(reverse(1..99))^51 * braid(-1, -2))`", "b = 0",
         "entropy(braid(reverse(1..99))^51 * braid(-1, -2))"},
        {"`classify(sigma(1)^(10^30) * braid(2, 3))`", "b = 0",
         "classify(sigma(1)^k * braid(2, 3))"},
        {"`classify` of `braid(1, -2, 3)` conjugated by `sigma(2)^(10^30)`", "g = sigma(2)^k",
         "classify(g * braid(1, -2, 3) * g^-1)"},
        {"`classify` of rotations of 5, 7, 8, 9, 11 and 13 strands, conjugated",
         "g = braid(1..52); b = flat(g * blocks([5, 7, 8, 9, 11, 13]) * g^-1)", "classify(b)"},
        {"`entropy` 0.13 on 21 strands, conjugated by 5,000 letters",
         "g = random_braid(21, 5000)\n"
         "b = flat(g * braid(reverse(1..20))^2 * braid(-1, -2) * g^-1)",
         "entropy(b)"},
        {"`reducing_curves` of a periodic braid conjugated by `sigma(2)^(10^30)`", "g = sigma(2)^k",
         "reducing_curves(g * braid(1, 2, 3)^2 * g^-1)"},
        {"rotations of 2, 3, 5, ..., 17 strands, to the power 10^20, on a curve",
         "b = blocks([2, 3, 5, 7, 11, 13, 17]); L = random_curve(58, 5)", "b^(10^20) * L"},
        {"`twist(C)^(10^20) * M` with 298 nested curves",
         "C = sum([elementary(300, 1, j) for j in 2..299]); M = random_curve(300, 5)",
         "twist(C)^(10^20) * M"},
        {"`braid(1, -2)^1000000 * curve(0; 1)`", "b = 0", "braid(1, -2)^1000000 * curve(0; 1)"},
        {"`normal_form(sigma(1)^40000 * sigma(3)^40000)`", "b = 0",
         "normal_form(sigma(1)^40000 * sigma(3)^40000)"},
        {"`components`, n = 1,000, ±10^4", "L = random_curve(1000, 10^4)", "components(L)"},
        {"`components`, n = 10,000, ±10^4", "L = random_curve(10^4, 10^4)", "components(L)"},
    };
    report_rows(rows, COUNT_OF(rows), HELPERS);
}

void bench_long_words(void) {
    static const char *const rows[][3] = {
        {"10^5 random letters on 4 strands, on a curve", "b = random_braid(4, 10^5)", "b * L"},
        {"10^6", "b = random_braid(4, 10^6)", "b * L"},
        {"10^7", "b = random_braid(4, 10^7)", "b * L"},
        {"10^6 on 12 strands", "b = random_braid(12, 10^6); L = random_curve(12, 9)", "b * L"},
        {"`braid(1, 3, -2)`, written out to 10^6 letters", "b = flat(braid(1, 3, -2)^333333)",
         "b * L"},
        {"`entropy` of 10^6 random letters on 5 strands", "b = random_braid(5, 10^6)",
         "entropy(b)"},
    };
    report_rows(rows, COUNT_OF(rows), HELPERS "L = random_curve(4, 9); ");
}

void bench_outlines(void) {
    static const char *const rows[][3] = {
        {"`gaps`", "b = 0", "gaps(C)"},
        {"`from_gaps`", "gs = gaps(C)", "from_gaps(3, gs)"},
        {"`free_word`", "b = 0", "free_word(C)"},
        {"`from_free_word`", "w = free_word(C)", "from_free_word(3, w)"},
        {"`artin`", "b = 0", "artin(braid(1, -2)^14, [1, 2])"},
    };
    report_rows(rows, COUNT_OF(rows), "C = braid(1, -2)^14 * elementary(3, 1, 2); ");
}

#define SPELT(work)                                                                                \
    { "`" work "`", "b = 0", work }

void bench_stalls(void) {
    static const char *const rows[][3] = {
        SPELT("classify(delta(6) * braid(1, -2)^2000)"),
        SPELT("entropy(delta(6) * braid(1, -2)^(10^6))"),
        SPELT("entropy(sigma(1) * p * sigma(1)^-1)"),
        SPELT("classify(p * delta(3)^2)"),
        SPELT("fdtc(p * delta(3)^2)"),
        {"`is_conjugate` of `sigma(1)^(10^20) * sigma(2)^-1` and a conjugate",
         "b = sigma(1)^(10^20) * sigma(2)^-1; g = random_braid(3, 50)",
         "is_conjugate(b, g * b * g^-1)"},
        {"`==` of the dilatations of 10^5 random letters on 4 strands and a conjugate",
         "b = random_braid(4, 10^5); g = random_braid(4, 50)",
         "dilatation(b) == dilatation(g * b * g^-1)"},
        {"the same, after `shorten` has hidden the conjugation",
         "b = random_braid(4, 10^5); g = random_braid(4, 50); c = shorten(g * b * g^-1)",
         "dilatation(b) == dilatation(c)"},
        SPELT("dilatation(braid([(-1)^(j+1) * j for j in 1..299]))"),
        SPELT("fdtc(braid(1..199) * sigma(1)^2)"),
        SPELT("centralizer(braid(1..100)^2 * sigma(1)^-2)"),
        {"`fills`, n = 10, 1,000 digits",
         "L = random_curve(10, 10^1000); M = random_curve(10, 10^1000)", "fills(L, M)"},
        {"`fills` of the odd and the even pairs on 500 punctures",
         "pairs(r) = sum([elementary(500, j, j + 1) for j in 1..499 if j % 2 == r])\n"
         "L = pairs(0); M = pairs(1)",
         "fills(L, M)"},
        SPELT("jones(braid(1..29))"),
        SPELT("jones(braid(1..19)^3)"),
        {"10,000 times `dilatation` of 12 random letters on 5 strands",
         "bs = [random_braid(5, 12) for j in 1..10000]", "[dilatation(b, 5) for b in bs]"},
    };
    report_rows(rows, COUNT_OF(rows), HELPERS "p = braid(1, -2)^(10^9); ");
}
