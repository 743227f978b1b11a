/* libFuzzer's way in. DYN_FUZZ_TARGET names the target. */
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "targets.h"

static const fuzz_target *chosen_target(void) {
    const char *wanted = getenv("DYN_FUZZ_TARGET");
    for (size_t k = 0; wanted != NULL && k < FUZZ_TARGET_COUNT; k++)
        if (strcmp(wanted, fuzz_targets[k].name) == 0)
            return &fuzz_targets[k];
    abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    static const fuzz_target *target;
    if (target == NULL) {
        target = chosen_target();
        fuzz_start();
    }
    fuzz_run(target, (const char *)bytes, length);
    return 0;
}
