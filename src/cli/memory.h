/* Running out of memory as an ordinary error.
 *
 * GMP cannot be told that an allocation failed. So a reserve is set aside at the start. When malloc
 * fails, the reserve is given up to let it succeed, and a flag stops the computation at its next
 * poll. Work too large for the reserve asks need_memory first. */
#ifndef CLI_MEMORY_H
#define CLI_MEMORY_H

#include "lang/embed.h"

/* Takes over GMP's allocator, and limits the process to what it may have, so that malloc fails
 * before the kernel kills. Call it first. */
void memory_guard_start(void);

/* The interpreter to stop, or NULL. */
void memory_guard_watch(interpreter *in);

/* Does nothing unless the last was given up. */
void memory_set_reserve_aside(void);

/* Makes the stack as deep as calls need, where that can be done, and gives its size. */
size_t deepen_stack(void);

#endif
