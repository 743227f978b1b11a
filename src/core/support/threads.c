#include "core/support/threads.h"

#include <sched.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

enum {
    WORTH_THREADS = 600000, /* nanoseconds */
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
#if defined(__linux__) &&                                                                          \
    defined(CPU_COUNT) /* a batch system gives a job only some of the processors */
    cpu_set_t allowed;
    if (count <= 0 && sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        count = CPU_COUNT(&allowed);
#endif
    if (count <= 0)
        count = sysconf(_SC_NPROCESSORS_ONLN);
    return count <= 0 ? 1 : (size_t)count;
}

struct crew {
    crew_work *work;
    void *data;
    size_t tasks;
    dyn_monitor *monitor;
    atomic_flag polling;
    atomic_size_t taken, unreported;
    _Atomic dyn_status status;

    pthread_mutex_t lock;
    pthread_cond_t one_finished;
    size_t finished;
};

bool take_task(crew *c, size_t *task) {
    return c->status == DYN_OK && (*task = c->taken++) < c->tasks;
}

static void note_status(crew *c, dyn_status status) {
    dyn_status no_failure = DYN_OK;
    atomic_compare_exchange_strong(&c->status, &no_failure, status);
}

/* Each thread has a monitor of its own, which passes the question on. */
static bool poll_for_thread(void *data, double progress_in_task) {
    (void)progress_in_task;
    crew *c = data;
    if (!atomic_flag_test_and_set(&c->polling)) {
        const double done = (double)(max_size(min_size(c->taken, c->tasks), 1) - 1);
        if (c->status == DYN_OK)
            note_status(c, monitor_step(c->monitor, WORK_PER_POLL, done / (double)c->tasks));
        atomic_flag_clear(&c->polling);
    }
    return c->status != DYN_OK;
}

static void *join_crew(void *data) {
    crew *c = data;
    dyn_monitor own = {.poll = poll_for_thread, .data = c};
    note_status(c, c->work(c->data, c, &own));
    c->unreported += (size_t)own.work;
    return NULL;
}

static void *help_crew(void *data) {
    crew *c = data;
    join_crew(c);
    pthread_mutex_lock(&c->lock);
    c->finished++;
    pthread_cond_signal(&c->one_finished);
    pthread_mutex_unlock(&c->lock);
    return NULL;
}

/* It goes on polling, since a client such as Python learns of Ctrl-C only on the calling thread. */
static void wait_for_helpers(crew *c, size_t helpers) {
    enum { SPELL = 50000000, SECOND = 1000000000 }; /* nanoseconds */
    pthread_mutex_lock(&c->lock);
    while (c->finished < helpers) {
        struct timespec end;
        clock_gettime(CLOCK_REALTIME, &end);
        end.tv_sec += (end.tv_nsec + SPELL) / SECOND;
        end.tv_nsec = (end.tv_nsec + SPELL) % SECOND;
        if (pthread_cond_timedwait(&c->one_finished, &c->lock, &end) != 0)
            poll_for_thread(c, PROGRESS_UNKNOWN);
    }
    pthread_mutex_unlock(&c->lock);
}

static void run_on_threads(crew *c, size_t most) {
    size_t others = most <= 1 ? 0 : min_size(most, threads_wanted()) - 1;
    while (others > 0 && memory_room(others, ADDRESSES_PER_THREAD) != DYN_OK)
        others /= 2;
    pthread_t *threads = memory_new(others, sizeof(pthread_t));
    size_t started = 0;
    while (started < others && thread_start(&threads[started], help_crew, c))
        started++;
    join_crew(c);
    wait_for_helpers(c, started);
    while (started > 0)
        pthread_join(threads[--started], NULL);
    memory_free(threads);
}

dyn_status share_tasks(crew_work *work, void *data, size_t tasks, double nanoseconds,
                       dyn_monitor *monitor) {
    crew c = {work,
              data,
              tasks,
              monitor,
              ATOMIC_FLAG_INIT,
              .lock = PTHREAD_MUTEX_INITIALIZER,
              .one_finished = PTHREAD_COND_INITIALIZER};
    run_on_threads(&c, nanoseconds > WORTH_THREADS ? tasks : 1);
    pthread_cond_destroy(&c.one_finished);
    pthread_mutex_destroy(&c.lock);
    return c.status != DYN_OK ? c.status : monitor_step(monitor, c.unreported, PROGRESS_UNKNOWN);
}
