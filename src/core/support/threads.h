/* Threads that may fail to start. OpenMP's runtime would end the process instead. */
#ifndef CORE_SUPPORT_THREADS_H
#define CORE_SUPPORT_THREADS_H

#include <pthread.h>

#include "core/support/base.h"

/* The thread has a small stack, and leaves the signals that come from outside to the others. */
bool thread_start(pthread_t *thread, void *(*work)(void *), void *data);

/* Runs `work` on this thread, and at the same time on others, up to `most` in all: one for each
 * processor, or as OMP_NUM_THREADS says, but only as many as the memory and the system allow. */
void run_on_threads(void *(*work)(void *), void *data, size_t most);

#endif
