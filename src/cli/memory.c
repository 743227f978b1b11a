#include "cli/memory.h"

#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

#include "lang/runtime/interpreter.h"

/* GMP's hooks take no argument of ours. */
static void *_Atomic reserve;
static atomic_int *stop_flag;

static void *reallocate(void *block, size_t old_size, size_t size) {
    (void)old_size;
    void *resized = realloc(block, size);
    if (resized != NULL)
        return resized;
    free(atomic_exchange(&reserve, NULL));
    *stop_flag = STOP_MEMORY;
    resized = realloc(block, size);
    if (resized != NULL)
        return resized;
    fflush(stdout);
    fputs("dyn: error: there is not enough memory to go on\n", stderr);
    _exit(EXIT_FAILURE);
}

static void *allocate(size_t size) {
    void *block = malloc(size);
    return block != NULL ? block : reallocate(NULL, 0, size);
}

/* The reserve is never touched, so it takes address space but no memory. */
void memory_guard_resume(void) {
    enum { LARGEST = 256 << 20, SMALLEST = 1 << 20 };
    for (size_t size = LARGEST; reserve == NULL && size >= SMALLEST; size /= 2)
        if (memory_room(2, size) == DYN_OK)
            reserve = malloc(size);
}

static void limit_to_machine(void) {
#ifndef __SANITIZE_ADDRESS__ /* which maps terabytes */
    rlim_t most = (rlim_t)sysconf(_SC_PHYS_PAGES) / 4 * 3 * (rlim_t)sysconf(_SC_PAGESIZE);
    FILE *container = fopen("/sys/fs/cgroup/memory.max", "r");
    char line[32] = "";
    if (container != NULL) {
        const rlim_t allowed =
            fgets(line, sizeof line, container) == NULL ? 0 : strtoull(line, NULL, 10);
        most = allowed > 0 && allowed < most ? allowed : most;
        fclose(container);
    }
    struct rlimit limit;
    if (getrlimit(RLIMIT_DATA, &limit) == 0 && limit.rlim_cur > most) {
        limit.rlim_cur = most;
        setrlimit(RLIMIT_DATA, &limit);
    }
#endif
}

void memory_guard_start(atomic_int *stop) {
    stop_flag = stop;
    limit_to_machine();
    memory_guard_resume();
    mp_set_memory_functions(allocate, reallocate, NULL);
}
