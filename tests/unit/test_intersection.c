#include "support.h"

#include "core/paper.h"

static void assert_meet(const dyn_curve *first, const dyn_curve *second, mpz_srcptr expected) {
    mpz_t count;
    mpz_init(count);
    assert_ok(dyn_intersection(count, first, second, NULL));
    assert_integers_equal(count, expected);
    mpz_clear(count);
}

/* Takes over both curves. */
static void assert_agrees_with_paper(dyn_curve *L, dyn_curve *M) {
    mpz_t expected;
    mpz_init(expected);
    assert_ok(paper_intersection(expected, L, M, NULL));
    assert_meet(L, M, expected);
    assert_meet(M, L, expected);
    mpz_clear(expected);
    dyn_curve_free(L);
    dyn_curve_free(M);
}

TEST(agrees_with_the_paper) {
    random_source source = {1};
    for (int trial = 0; trial < 2500; trial++) {
        const size_t n = pick(&source, 3, trial % 20 ? 9 : 30);
        dyn_curve *L = varied_curve(&source, n, 7);
        assert_agrees_with_paper(L, varied_curve(&source, n, 7));
    }
}

TEST(agrees_with_the_paper_at_word_boundaries) {
    random_source source = {2};
    for (int trial = 0; trial < 600; trial++) {
        const size_t n = pick(&source, 4, 7);
        const size_t bits = trial % 2 ? pick(&source, 24, 33) : pick(&source, 52, 66);
        dyn_curve *L = uniform_curve(&source, n, trial % 3 ? bits : pick(&source, 0, 8));
        assert_agrees_with_paper(L, uniform_curve(&source, n, bits));
    }
}

TEST(is_symmetric_homogeneous_and_invariant) {
    random_source source = {3};
    mpz_t count, factor;
    mpz_inits(count, factor, NULL);
    for (int trial = 0; trial < 400; trial++) {
        const size_t n = pick(&source, 3, 10);
        dyn_curve *L = varied_curve(&source, n, 100);
        dyn_curve *M = varied_curve(&source, n, 100);
        mpz_set_ui(count, 0);
        assert_meet(L, L, count);
        assert_ok(dyn_intersection(count, L, M, NULL));
        assert_meet(M, L, count);

        dyn_braid *b = random_braid(&source, n, 60);
        L = image(braid_retain(b), L);
        M = image(b, M);
        assert_meet(L, M, count);

        dyn_curve *copies = NULL;
        mpz_ui_pow_ui(factor, 7, pick(&source, 0, 40));
        assert_ok(curve_multiple(&copies, L, factor));
        mpz_mul(count, count, factor);
        assert_meet(copies, M, count);
        dyn_curve_free(copies);
        dyn_curve_free(L);
        dyn_curve_free(M);
    }
    mpz_clears(count, factor, NULL);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(agrees_with_the_paper),
        cmocka_unit_test(agrees_with_the_paper_at_word_boundaries),
        cmocka_unit_test(is_symmetric_homogeneous_and_invariant),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
