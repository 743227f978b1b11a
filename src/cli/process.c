#include "cli/process.h"

#include <langinfo.h>
#include <locale.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/resource.h>
#include <unistd.h>

#include "cli/memory.h"

static atomic_int stop;

static void on_interrupt(int signal_number) {
    (void)signal_number;
    stop = STOP_INTERRUPT;
}

/* MAX_CALL_DEPTH calls need a deeper stack than the usual 8 MB. */
static size_t deepen_stack(void) {
    enum { WANTED = 64 << 20, ASSUMED = 1 << 20 };
    struct rlimit limit;
    if (getrlimit(RLIMIT_STACK, &limit) != 0)
        return ASSUMED;
    const rlim_t current = limit.rlim_cur;
    limit.rlim_cur = limit.rlim_max < WANTED ? limit.rlim_max : WANTED;
    if (current >= WANTED)
        return WANTED;
    return setrlimit(RLIMIT_STACK, &limit) == 0 ? limit.rlim_cur : current;
}

static bool terminal_is_capable(void) {
    const char *terminal = getenv("TERM");
    return terminal != NULL && strcmp(terminal, "dumb") != 0;
}

static bool wants_colour(void) {
    const char *refusal = getenv("NO_COLOR");
    return (refusal == NULL || *refusal == '\0') && terminal_is_capable();
}

static size_t screen_columns(void) {
    enum { USUAL = 80, WIDEST = 2000 };
    struct winsize size;
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0)
        return min_size(size.ws_col, WIDEST);
    const char *setting = getenv("COLUMNS");
    const long columns = setting == NULL ? 0 : strtol(setting, NULL, 10);
    return columns > 0 ? min_size((size_t)columns, WIDEST) : USUAL;
}

host process_start(void) {
    memory_guard_start(&stop);
    setlocale(LC_CTYPE, "");
    signal(SIGXFSZ, SIG_IGN); /* so that a write past a size limit fails, and is cleaned up */
    /* Without SA_RESTART, so that a write to a full pipe ends too. */
    struct sigaction action = {.sa_handler = on_interrupt};
    sigaction(SIGINT, &action, NULL);
    return (host){.out = stdout,
                  .err = stderr,
                  .out_is_terminal = isatty(STDOUT_FILENO),
                  .err_is_terminal = isatty(STDERR_FILENO),
                  .colour = wants_colour(),
                  .shows_progress = isatty(STDERR_FILENO) && terminal_is_capable(),
                  .unicode = strcmp(nl_langinfo(CODESET), "UTF-8") == 0,
                  .screen_columns = screen_columns,
                  .stop = &stop,
                  .stack_bytes = deepen_stack() / 4 * 3};
}

void process_resume(void) {
    stop = STOP_NONE;
    memory_guard_resume();
}
