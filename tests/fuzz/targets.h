/* What the fuzzers feed. Each target must survive any bytes, and free all it takes. */
#ifndef FUZZ_TARGETS_H
#define FUZZ_TARGETS_H

#include "grammar/source.h"
#include "lang/embed.h"

typedef struct {
    const char *name; /* also its folder in corpus/ */
    void (*use)(interpreter *in, source *input);
} fuzz_target;

enum { FUZZ_TARGET_COUNT = 6 };
extern const fuzz_target fuzz_targets[FUZZ_TARGET_COUNT];

/* Moves to a scratch folder, which scripts cannot leave. */
void fuzz_start(void);

/* With bounded time and memory. */
void fuzz_run(const fuzz_target *target, const char *bytes, size_t length);

#endif
