/* Stands in for the library's take_route. DYN_ROUTES has a character for each route: 1 takes it
 * whenever it can be taken, 0 never, ? at random, and anything else as the library would. On exit,
 * a last line on standard error says how often each was taken. */
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>

#include "core/support/tuning.h"
#include "core/words/random.h"

static const char *settings = "";
static atomic_size_t taken[ROUTES], questions;

bool take_route(route which, bool is_worthwhile) {
    const int setting = which < strlen(settings) ? settings[which] : '-';
    const bool take = setting == '?' ? random_below(&(random_source){questions++}, 2) == 0
                                     : setting == '1' || (setting != '0' && is_worthwhile);
    taken[which] += take;
    return take;
}

static void report(void) {
    for (size_t k = 0; k < ROUTES; k++)
        fprintf(stderr, "%zu%c", (size_t)taken[k], k + 1 < ROUTES ? ' ' : '\n');
}

__attribute__((constructor)) static void start(void) {
    const char *given = getenv("DYN_ROUTES");
    settings = given != NULL ? given : "";
    atexit(report);
}
