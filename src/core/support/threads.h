/* Threads that may fail to start. OpenMP's runtime would end the process instead. */
#ifndef CORE_SUPPORT_THREADS_H
#define CORE_SUPPORT_THREADS_H

#include <pthread.h>

#include "core/support/base.h"

/* The thread has a small stack, and leaves the signals that come from outside to the others. */
bool thread_start(pthread_t *thread, void *(*work)(void *), void *data);

/* The threads that share some numbered tasks. Each runs one crew_work, which takes tasks until
 * there is none left or some thread has failed. */
typedef struct crew crew;
typedef dyn_status crew_work(void *data, crew *c, dyn_monitor *monitor);
bool take_task(crew *c, size_t *task);

/* Works on this thread, and if tasks that take about `nanoseconds` in all are worth it, on others:
 * one for each processor, or as OMP_NUM_THREADS says, but only as many as the memory and the system
 * allow. Gives the first failure. */
dyn_status share_tasks(crew_work *work, void *data, size_t tasks, double nanoseconds,
                       dyn_monitor *monitor);

#endif
