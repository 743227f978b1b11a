#include <stdio.h>

#include "tests/bench/bench.h"

void bench_polynomials(void) {
    puts("| Work | Time | Peak memory |\n|---|---|---|");
    report_script("`alexander` and `jones` for 3,000 words of 12 to 17 letters on 3 to 7 strands",
                  "seed(1); bs = [random_braid(3 + k % 5, 12 + k % 6) for k in 1..3000]",
                  "[[alexander(b), jones(b)] for b in bs]");
    report_script("`alexander` of 1,000 random letters on 30 strands",
                  "seed(1); b = random_braid(30, 1000)", "alexander(b)");
    report_script("`jones` of 100 random letters on 10 strands",
                  "seed(1); b = random_braid(10, 100)", "jones(b)");
    report_script("`jones` of 100 random letters on 13 strands",
                  "seed(1); b = random_braid(13, 100)", "jones(b)");
    report_script("`burau`, `alexander` and `jones` of `sigma(1)^100001`", "b = sigma(1)^100001",
                  "[burau(b, 3), alexander(b), jones(b)]");
    report_script("`charpoly` of 100 × 100, with entries of 19 digits",
                  "seed(1); A = matrix([coords(random_curve(52, 2^63 - 1)) for k in 1..100])",
                  "charpoly(A)");
}
