#include "cli/output.h"

#include <errno.h>
#include <limits.h>
#include <poll.h>
#include <sched.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "core/support/threads.h"

enum { LINGER_MILLISECONDS = 200 };

static atomic_flag busy = ATOMIC_FLAG_INIT; /* no mutex, since a signal handler takes it too */
static char buffer[1 << 16];
static size_t written, filled;
static int problem;
static enum { UNDECIDED, BUFFERED, UNBUFFERED } manner;
static const atomic_int *stop;

void output_start(const atomic_int *interrupted) {
    stop = interrupted;
}

static bool can_write(int milliseconds) {
    return poll(&(struct pollfd){.fd = STDOUT_FILENO, .events = POLLOUT}, 1, milliseconds) > 0;
}

/* False if it was not ready after all. */
static bool write_some(size_t most) {
    const ssize_t count = write(STDOUT_FILENO, buffer + written, min_size(most, filled - written));
    const bool failed = count < 0 && errno != EINTR && errno != EAGAIN;
    problem = failed ? errno : problem;
    written += count < 0 ? 0 : (size_t)count;
    if (failed || written == filled)
        written = filled = 0;
    return count > 0;
}

/* A pipe that is ready takes PIPE_BUF bytes without blocking. */
static void write_while_ready(int patience_milliseconds) {
    if (atomic_flag_test_and_set(&busy))
        return;
    while (filled > 0 && can_write(patience_milliseconds) && write_some(PIPE_BUF))
        continue;
    atomic_flag_clear(&busy);
}

static void *watch(void *unused) {
    (void)unused;
    while (nanosleep(&(struct timespec){.tv_nsec = LINGER_MILLISECONDS * 1000000L}, NULL) == 0 ||
           errno == EINTR)
        write_while_ready(0);
    return NULL;
}

void output_salvage(void) {
    write_while_ready(LINGER_MILLISECONDS);
}

static void lock(void) {
    while (atomic_flag_test_and_set(&busy))
        sched_yield();
}

/* Once interrupted, it drops what the reader does not take. */
static void write_all(void) {
    while (filled > 0) {
        if (*stop == 0) {
            if (!write_some(SIZE_MAX) && filled > 0 && *stop == 0)
                can_write(LINGER_MILLISECONDS);
        } else if (!can_write(LINGER_MILLISECONDS) || !write_some(PIPE_BUF)) {
            written = filled = 0;
            problem = EINTR;
        }
    }
}

int output_flush(void) {
    lock();
    write_all();
    const int found = problem;
    atomic_flag_clear(&busy);
    return found;
}

int output_write(const char *bytes, size_t length) {
    if (manner == UNDECIDED) {
        pthread_t watcher;
        manner = !isatty(STDOUT_FILENO) && thread_start(&watcher, watch, NULL) &&
                         pthread_detach(watcher) == 0
                     ? BUFFERED
                     : UNBUFFERED;
    }
    lock();
    while (length > 0 && problem == 0) {
        const size_t count = min_size(length, sizeof buffer - filled);
        memcpy(buffer + filled, bytes, count);
        filled += count;
        bytes += count;
        length -= count;
        if (filled == sizeof buffer || manner == UNBUFFERED)
            write_all();
    }
    const int found = problem;
    problem = 0;
    atomic_flag_clear(&busy);
    return found;
}
