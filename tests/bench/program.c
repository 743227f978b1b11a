/* The whole program, from start to exit. */
#include "bench.h"

#include <fcntl.h>
#include <math.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "core/text.h"

extern char **environ;

/* Runs a command with its output dropped and its errors sent to `errors`. Gives its peak memory in
 * megabytes. */
static double run_command(char *const *arguments, int errors) {
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    posix_spawn_file_actions_adddup2(&actions, errors, STDERR_FILENO);
    pid_t child = 0;
    int status = 1;
    struct rusage usage = {0};
    if (posix_spawnp(&child, arguments[0], &actions, NULL, arguments, environ) == 0)
        wait4(child, &status, 0, &usage);
    require(status == 0, arguments[0]);
    posix_spawn_file_actions_destroy(&actions);
    return (double)usage.ru_maxrss / 1024;
}

static double time_command(char *const *arguments, int runs) {
    double least = INFINITY;
    for (int run = 0; run < runs; run++) {
        const double start = clock_seconds();
        run_command(arguments, STDERR_FILENO);
        least = fmin(least, clock_seconds() - start);
    }
    return least;
}

void report_script(const char *label, const char *setup, const char *work) {
    text script = {0};
    text_printf(&script, "%s; time(%s);", setup, work);
    int channel[2];
    require(pipe(channel) == 0, "making a pipe");
    const double megabytes =
        run_command((char *[]){"build/dyn", "-e", script.bytes, NULL}, channel[1]);
    char said[64] = "";
    require(read(channel[0], said, sizeof said - 1) > 0, label);
    char *unit = NULL;
    const double time = strtod(said + strlen("time:"), &unit);
    printf("| %s | %s | %.0f MB |\n", label, duration(unit[1] == 'm' ? time / 1000 : time).words,
           megabytes);
    close(channel[0]);
    close(channel[1]);
    text_clear(&script);
}

void bench_program(void) {
    static const struct {
        const char *work;
        char *arguments[4];
        int runs;
    } rows[] = {
        {"start-up of `bc -q`", {"bc", "-q"}, 200},
        {"start-up of dyn", {"build/dyn"}, 200},
        {"all of `tests/cases/hard.dyn`", {"build/dyn", "tests/cases/hard.dyn"}, 3},
    };
    puts("| Work | Time |\n|---|---|");
    for (size_t k = 0; k < COUNT_OF(rows); k++)
        printf("| %s | %s |\n", rows[k].work,
               duration(time_command(rows[k].arguments, rows[k].runs)).words);
}
