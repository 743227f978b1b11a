#include "lang/files/converting.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ; // NOLINT(readability-redundant-declaration): only glibc declares it

static const char tool[] = "rsvg-convert";

static double size_in_points(const text *svg, const char *attribute) {
    return strtod(strstr(svg->bytes, attribute) + strlen(attribute), NULL);
}

/* Fine enough for print and to fill a slide, unless the picture is very large. A PDF keeps its
 * points. */
static long dots_per_inch(const text *svg, const char *format) {
    const double least_side = 2400, longest_side = 16000, most_pixels = 4e7;
    const double width = size_in_points(svg, "width=\"") / 72,
                 height = size_in_points(svg, "height=\"") / 72;
    const double usual = fmax(240, ceil(least_side / fmax(width, height)));
    return strcmp(format, "png") != 0 ? 96
                                      : (long)fmin(usual, fmin(longest_side / fmax(width, height),
                                                               sqrt(most_pixels / width / height)));
}

/* Gives 0 or an errno. */
static int start_tool(pid_t *child, int input, int output, const char *format, long dots) {
    char resolution[24];
    snprintf(resolution, sizeof resolution, "%ld", dots);
    const char *const arguments[] = {tool, "-f", format, "-d", resolution, "-p", resolution, NULL};
    posix_spawn_file_actions_t actions;
    int problem = posix_spawn_file_actions_init(&actions);
    if (problem != 0)
        return problem;
    posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
#ifdef __EMSCRIPTEN__
    problem = ENOSYS;
#else
    problem = posix_spawnp(child, tool, &actions, NULL, (char *const *)arguments, environ);
#endif
    posix_spawn_file_actions_destroy(&actions);
    return problem;
}

/* Reads until the tool has finished, and gives its exit status, or -1. */
static int collect(interpreter *in, span where, text *result, int descriptor, pid_t child) {
    enum { SPELL_MILLISECONDS = 20 };
    char block[1 << 14];
    for (ssize_t count = -1;
         count != 0 && succeeded(in, where, monitor_poll(&in->monitor, PROGRESS_UNKNOWN));) {
        if (poll(&(struct pollfd){.fd = descriptor, .events = POLLIN}, 1, SPELL_MILLISECONDS) > 0 &&
            (count = read(descriptor, block, sizeof block)) > 0)
            text_append(result, block, (size_t)count);
    }
    if (in->flow != FLOW_NORMAL)
        kill(child, SIGKILL);
    int status = 0;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR)
        continue;
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

bool convert_picture(interpreter *in, span where, text *picture, const char *format) {
    enum { NOT_FOUND = 127 };
    FILE *input = tmpfile();
    int ends[2] = {-1, -1};
    pid_t child = 0;
    const bool ready = input != NULL && fputs(picture->bytes, input) >= 0 &&
                       fseek(input, 0, SEEK_SET) == 0 && fflush(input) == 0 && pipe(ends) == 0 &&
                       fcntl(ends[0], F_SETFD, FD_CLOEXEC) == 0;
    const int problem =
        ready ? start_tool(&child, fileno(input), ends[1], format, dots_per_inch(picture, format))
              : errno;
    close(ends[1]);
    text_truncate(picture, 0);
    const int status = ready && problem == 0 ? collect(in, where, picture, ends[0], child) : -1;
    close(ends[0]);
    if (input != NULL)
        fclose(input);
    if (in->flow != FLOW_NORMAL || !keep_going(in, where))
        return false;
    if ((ready && problem == ENOENT) || status == NOT_FOUND)
        return fail(in, where,
                    "a .%s file needs the program %s; install it (Debian: librsvg2-bin, Homebrew: "
                    "librsvg), or write .svg",
                    format, tool);
    return (status == 0 && picture->length > 0) ||
           fail(in, where, "%s could not make this picture%s%s; write .svg instead", tool,
                problem != 0 ? ": " : "", problem != 0 ? strerror(problem) : "");
}
