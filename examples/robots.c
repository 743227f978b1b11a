/* From robots' paths to their braid, its entropy, and whether two plans are equivalent. Build with:
 *
 *     cc robots.c $(pkg-config --cflags --libs dynnikov)
 */
#include <stdio.h>
#include <stdlib.h>

#include <dynnikov.h>

enum { ROBOTS = 3, WAYPOINTS = 5 };

/* Where each robot is at each waypoint. It goes straight from one to the next. */
typedef double plan[WAYPOINTS][ROBOTS][2];

// clang-format off
static const plan tight = {{{0, 0}, {1, 0},     {2, 0}},
                           {{0, 0}, {1.5, 0.5}, {1.5, -0.5}},
                           {{0, 0}, {2, 0},     {1, 0}},
                           {{0.5, -0.5}, {2, 0}, {0.5, 0.5}},
                           {{1, 0}, {2, 0},     {0, 0}}};
static const plan wide = {{{0, 0}, {1, 0},  {2, 0}},
                          {{-1, 0}, {1, 3}, {2, -1}},
                          {{-1, -2}, {4, 1}, {0.7, 0}},
                          {{2, -2}, {3, 0}, {0, 2}},
                          {{1, 0}, {2, 0},  {0, 0}}};
static const plan other_side = {{{0, 0}, {1, 0},     {2, 0}},
                                {{0, 0}, {1.5, -0.5}, {1.5, 0.5}},
                                {{0, 0}, {2, 0},     {1, 0}},
                                {{0.5, -0.5}, {2, 0}, {0.5, 0.5}},
                                {{1, 0}, {2, 0},     {0, 0}}};
// clang-format on

static dyn_message message;

static void check(dyn_status status) {
    if (status != DYN_OK) {
        fprintf(stderr, "robots: %s. %s\n", dyn_status_message(status), message.text);
        exit(EXIT_FAILURE);
    }
}

static dyn_braid *describe(const char *name, const plan paths) {
    dyn_braid *braid = NULL;
    char *word = NULL;
    double entropy = 0;
    check(dyn_braid_from_paths(&braid, &paths[0][0][0], WAYPOINTS, ROBOTS, &message, NULL));
    check(dyn_braid_text(&word, braid));
    check(dyn_entropy_d(&entropy, braid, ROBOTS, NULL));
    printf("%s: %s, with entropy %.6f\n", name, word, entropy);
    dyn_free(word);
    return braid;
}

/* Two plans with the same ends can be deformed into each other, with no collision, exactly when
 * their braids are equal. */
static void compare(const dyn_braid *first, const char *name, const plan paths) {
    dyn_braid *second = describe(name, paths);
    bool equal = false;
    check(dyn_braid_equal(&equal, first, second, NULL));
    printf("  %s the first plan\n", equal ? "equivalent to" : "different from");
    dyn_braid_free(second);
}

int main(void) {
    dyn_braid *first = describe("tight", tight);
    compare(first, "wide", wide);
    compare(first, "other side", other_side);
    dyn_braid_free(first);
    return EXIT_SUCCESS;
}
