/* Runs each target on its corpus, in TAP. A crash, or a report from a sanitizer, is the failure. */
#include <glob.h>
#include <stdlib.h>

#include "core/support/text.h"
#include "targets.h"

#include <stdio.h>

static bool replay(const fuzz_target *target, const char *path) {
    static char bytes[1 << 16];
    FILE *file = fopen(path, "rb");
    if (file == NULL)
        return false;
    const size_t length = fread(bytes, 1, sizeof bytes, file);
    fclose(file);
    fuzz_run(target, bytes, length);
    return true;
}

int main(void) {
    const char *corpus = getenv("DYN_CORPUS");
    if (corpus == NULL)
        return EXIT_FAILURE;
    fuzz_start();
    printf("1..%d\n", FUZZ_TARGET_COUNT);
    for (size_t k = 0; k < FUZZ_TARGET_COUNT; k++) {
        text pattern = {0};
        text_printf(&pattern, "%s/%s/*", corpus, fuzz_targets[k].name);
        glob_t found = {0};
        bool sound = glob(pattern.bytes, 0, NULL, &found) == 0;
        for (size_t j = 0; sound && j < found.gl_pathc; j++)
            sound = replay(&fuzz_targets[k], found.gl_pathv[j]);
        printf("%s %zu - %s corpus\n", sound ? "ok" : "not ok", k + 1, fuzz_targets[k].name);
        globfree(&found);
        text_clear(&pattern);
    }
    return EXIT_SUCCESS;
}
