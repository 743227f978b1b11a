/* What the fuzzers feed. Each target must survive any bytes, and free all it takes. */
#ifndef FUZZ_TARGETS_H
#define FUZZ_TARGETS_H

#include <stddef.h>

typedef struct {
    const char *name; /* also its folder in corpus/ */
    void (*run)(const char *bytes, size_t length);
} fuzz_target;

enum { FUZZ_TARGET_COUNT = 4 };
extern const fuzz_target fuzz_targets[FUZZ_TARGET_COUNT];

/* Moves to a scratch folder, which scripts cannot leave, and bounds each input's time and memory.
 */
void fuzz_start(void);

#endif
