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

#include "core/support/text.h"

extern char **environ; // NOLINT(readability-redundant-declaration): not every unistd.h has it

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
    text_printf(&script, "seed(0); %s; time(%s);", setup, work);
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

/* Writes `start`, then `part` over and over, then `end`, and prints a row for running that. */
static void report_repeated(const char *label, const char *start, const char *part, size_t times,
                            const char *end) {
    char path[] = "build/bench-script.dyn";
    FILE *file = fopen(path, "w");
    require(file != NULL, path);
    fputs(start, file);
    for (size_t k = 0; k < times; k++)
        fputs(part, file);
    fputs(end, file);
    require(fclose(file) == 0, path);
    const double begun = clock_seconds();
    const double megabytes = run_command((char *[]){"build/dyn", path, NULL}, STDERR_FILENO);
    printf("| %s | %s | %.0f MB |\n", label, duration(clock_seconds() - begun).words, megabytes);
    unlink(path);
}

void bench_scripts(void) {
    static const char line[] = "L = curve(1,-1,0,2); x = i(L, sigma(3)^2 * L) + 1\n";
    puts("| Script | Time | Peak memory |\n|---|---|---|");
    report_repeated("10 MB, with an intersection number on each line", "", line,
                    10000000 / strlen(line), "");
    report_repeated("100 MB of the same", "", line, 100000000 / strlen(line), "");
    report_repeated("`curve(...)` with 200,000 numbers", "curve(", "17, -4, ", 100000, ");");
    report_repeated("a sum of a million terms", "1", " + 1", 999999, "");
    report_repeated("`b = b * sigma(1)` a million times", "b = braid()\n", "b = b * sigma(1)\n",
                    1000000, "");
}

/* The two take turns, and each keeps its best time. */
void bench_language(void) {
    static const struct {
        const char *work;
        char *ours, *python;
    } rows[] = {
        {"`s = s + k*k % 7`, 10 million times", "s = 0; for k in 1..10^7 { s = s + k*k % 7 }",
         "def main():\n s = 0\n for k in range(1, 10**7 + 1): s = s + k*k % 7\nmain()"},
        {"Fibonacci number 34, by recursion",
         "f(n) = { if n < 2 { return n }; return f(n - 1) + f(n - 2) }; f(34)",
         "def f(n):\n if n < 2: return n\n return f(n - 1) + f(n - 2)\nf(34)"},
    };
    puts("| Work | Python | dyn | Ratio |\n|---|---|---|---|");
    for (size_t k = 0; k < COUNT_OF(rows); k++) {
        double python = INFINITY, ours = INFINITY;
        for (int round = 0; round < 5; round++) {
            python =
                fmin(python,
                     time_command((char *[]){"/usr/bin/python3", "-c", rows[k].python, NULL}, 1));
            ours = fmin(ours, time_command((char *[]){"build/dyn", "-e", rows[k].ours, NULL}, 1));
        }
        printf("| %s | %s | %s | %.1f× |\n", rows[k].work, duration(python).words,
               duration(ours).words, python / ours);
    }
    puts("\n| Work | Time | Peak memory |\n|---|---|---|");
    report_script("an orbit of a million curves on 4 punctures, in a set",
                  "letters = [braid(j) for j in [1, 2, 3, -1, -2, -3]]\n"
                  "orbit(L) = { queue = [L]; seen = set(queue); k = 0\n"
                  "  while length(seen) < 10^6 { k += 1; for g in letters { M = g * queue[k]\n"
                  "    if M not in seen { seen += [M]; queue += [M] } } }; seen }",
                  "orbit(elementary(4, 1, 2))");
}

void bench_program(void) {
    static const struct {
        const char *work;
        char *arguments[4];
        int runs;
    } rows[] = {
        {"start-up of `bc -q`", {"bc", "-q"}, 200},
        {"start-up of dyn", {"build/dyn"}, 200},
        {"all of `tests/cases/extreme_intersections.dyn`",
         {"build/dyn", "tests/cases/extreme_intersections.dyn"},
         3},
    };
    puts("| Work | Time |\n|---|---|");
    for (size_t k = 0; k < COUNT_OF(rows); k++)
        printf("| %s | %s |\n", rows[k].work,
               duration(time_command(rows[k].arguments, rows[k].runs)).words);
}

static void run_section(char *const *words) {
    pid_t child = 0;
    int status = 0;
    fflush(stdout);
    require(posix_spawnp(&child, words[0], NULL, NULL, words, environ) == 0 &&
                waitpid(child, &status, 0) == child && status == 0,
            words[1]);
}

void bench_python(void) {
    run_section((char *[]){"build/venv/bin/python", "tests/bench/python.py", NULL});
}

void bench_web(void) {
    run_section((char *[]){"python3", "-B", "tests/bench/web.py", NULL});
}

void bench_release(void) {
    run_section((char *[]){"python3", "-B", "tests/bench/release.py", NULL});
}

void bench_routes(void) {
    run_section((char *[]){"python3", "-B", "tests/routes/bench.py", NULL});
}
