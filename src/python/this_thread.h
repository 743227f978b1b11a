#ifndef PYTHON_THIS_THREAD_H
#define PYTHON_THIS_THREAD_H

#include <stdbool.h>
#include <stddef.h>

void tidy_when_thread_ends(void);

/* In bytes, or a cautious guess where the system does not say. */
size_t stack_left(void);

/* Python runs signal handlers only on the first thread. True if the system does not say. */
bool is_first_thread(void);

#endif
