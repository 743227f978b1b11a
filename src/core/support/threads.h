/* Threads that may fail to start. OpenMP's runtime would end the process instead. */
#ifndef CORE_SUPPORT_THREADS_H
#define CORE_SUPPORT_THREADS_H

#include <pthread.h>

#include "core/support/base.h"

/* The thread has a small stack, and leaves the signals that come from outside to the others. */
bool thread_start(pthread_t *thread, void *(*work)(void *), void *data);

typedef dyn_status task(void *data, size_t index, dyn_monitor *monitor);

/* Runs the tasks on this thread, and if `nanoseconds` in all are worth it, on others: one for each
 * processor, or as OMP_NUM_THREADS says, but only as many as the memory and the system allow. Gives
 * the first failure. The monitor counts the same work however many threads there are. */
dyn_status share_tasks(task *run, void *data, size_t count, double nanoseconds,
                       dyn_monitor *monitor);

#endif
