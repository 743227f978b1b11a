/* Normal forms of random words, checked against libbraiding's and timed beside them. */
#include "bench.h"
#include "core/action/word_problem.h"

typedef void factor_taker(void *, const int32_t *, size_t);
typedef long peer_function(size_t, const int32_t *, size_t, factor_taker *, void *);

typedef struct {
    dyn_braid **items;
    size_t count, capacity;
} factor_list;

static void take_factor(void *data, const int32_t *letters, size_t count) {
    factor_list *list = data;
    list->items =
        memory_reserve(list->items, &list->capacity, list->count + 1, sizeof(dyn_braid *));
    require(dyn_braid_new(&list->items[list->count++], letters, count) == DYN_OK, "a factor");
}

/* Adds the seconds that each side takes, its factors' words included. */
static void race_on(timing *t, peer_function *peer, const dyn_braid *word, size_t n) {
    double start = clock_seconds();
    INTEGERS(own_deltas);
    OWNED(dyn_list) *ours = NULL;
    require(dyn_normal_form(own_deltas, &ours, word, n, NULL) == DYN_OK, "normal_form");
    t->ours += clock_seconds() - start;

    factor_list theirs = {0};
    if (peer != NULL) {
        start = clock_seconds();
        const long deltas = peer(n, word->letters, word->written, take_factor, &theirs);
        t->peer += clock_seconds() - start;
        require(mpz_cmp_si(own_deltas, deltas) == 0 && theirs.count == dyn_list_count(ours),
                "agreement with libbraiding");
    }
    for (size_t k = 0; k < theirs.count; k++) {
        bool equal = false;
        dyn_braid_equal(&equal, dyn_list_braid(ours, k), theirs.items[k], NULL);
        require(equal, "agreement with libbraiding");
        dyn_braid_free(theirs.items[k]);
    }

    memory_free(theirs.items);
}

static void time_comparison(random_source *source) {
    dyn_braid *first = random_braid(source, 10, 100000);
    dyn_braid *second = random_braid(source, 10, 100000);
    int order = 0;
    const double start = clock_seconds();
    require(dyn_braid_compare(&order, first, second, NULL) == DYN_OK, "b < c");
    printf("\n`b < c` for two random words of 100,000 letters on 10 strands: %s\n",
           duration(clock_seconds() - start).words);
    dyn_braid_free(first);
    dyn_braid_free(second);
}

void bench_braids(void) {
    static const struct {
        size_t n, letters, words;
    } rows[] = {{3, 30, 1000}, {6, 60, 1000}, {10, 10000, 2}, {50, 1000, 2}};
    peer_function *peer = (peer_function *)braiding_peer("peer_normal_form");
    random_source source = {1};
    puts("| Strands | Letters | Words | libbraiding | `normal_form` | Ratio "
         "|\n|---|---|---|---|---|---|");
    for (size_t k = 0; k < COUNT_OF(rows); k++) {
        timing t = {0};
        for (size_t trial = 0; trial < rows[k].words; trial++) {
            dyn_braid *word = random_braid(&source, rows[k].n, rows[k].letters);
            race_on(&t, peer, word, rows[k].n);
            dyn_braid_free(word);
        }
        const double words = (double)rows[k].words;
        printf("| %zu | %zu | %zu | %s | %s | %.0f× |\n", rows[k].n, rows[k].letters, rows[k].words,
               peer == NULL ? "not installed" : duration(t.peer / words).words,
               duration(t.ours / words).words, t.peer / t.ours);
    }
    time_comparison(&source);
}
