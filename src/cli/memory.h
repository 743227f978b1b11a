/* Running out of memory as an ordinary error.
 *
 * GMP cannot be told that an allocation failed. So a reserve is set aside at the start. When malloc
 * fails, the reserve is given up to let it succeed, and a flag stops the computation at its next
 * poll. Work too large for the reserve asks memory_room first. */
#ifndef CLI_MEMORY_H
#define CLI_MEMORY_H

#include <stdatomic.h>

/* Also limits the process to what the machine has, so that malloc fails before the kernel kills. */
void memory_guard_start(atomic_int *stop);

/* Sets a reserve aside again, if the last was given up. */
void memory_guard_resume(void);

#endif
