/* What belongs to the whole process: the locale, signals, the allocator and the stack. */
#ifndef CLI_PROCESS_H
#define CLI_PROCESS_H

#include "lang/runtime/interpreter.h"

/* Sets them up, and describes the standard streams. Call it first. */
host process_start(void);

/* Forgets an interrupt or a shortage of memory, so that the next entry can run. */
void process_resume(void);

#endif
