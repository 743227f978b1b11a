#include "core/support/threads.h"

#include <sched.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    STACK_BYTES = 1 << 20,
    ADDRESSES_PER_THREAD =
        128 << 20, /* glibc sets this much aside while it makes a thread's heap */
};

bool thread_start(pthread_t *thread, void *(*work)(void *), void *data) {
    static const int own[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGPIPE};
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    sigset_t blocked, before;
    sigfillset(&blocked);
    for (size_t k = 0; k < COUNT_OF(own); k++)
        sigdelset(&blocked, own[k]);
    pthread_sigmask(SIG_BLOCK, &blocked, &before);
    const bool started = pthread_create(thread, &attributes, work, data) == 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    pthread_attr_destroy(&attributes);
    return started;
}

static size_t threads_wanted(void) {
    const char *setting = getenv("OMP_NUM_THREADS");
    long count = setting == NULL ? 0 : strtol(setting, NULL, 10);
#ifdef CPU_COUNT /* a batch system gives a job only some of the processors */
    cpu_set_t allowed;
    if (count <= 0 && sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        count = CPU_COUNT(&allowed);
#endif
    if (count <= 0)
        count = sysconf(_SC_NPROCESSORS_ONLN);
    return count <= 0 ? 1 : (size_t)count;
}

void run_on_threads(void *(*work)(void *), void *data, size_t most) {
    size_t others = most <= 1 ? 0 : min_size(most, threads_wanted()) - 1;
    while (others > 0 && memory_room(others, ADDRESSES_PER_THREAD) != DYN_OK)
        others /= 2;
    pthread_t *threads = memory_new(others, sizeof(pthread_t));
    size_t started = 0;
    while (started < others && thread_start(&threads[started], work, data))
        started++;
    work(data);
    while (started > 0)
        pthread_join(threads[--started], NULL);
    memory_free(threads);
}
