#include "python/this_thread.h"

#include <pthread.h>
#include <stdint.h>
#include <unistd.h>

#include "lang/embed.h"

#ifdef __linux__
#include <sys/syscall.h>
#endif

static uintptr_t find_stack_end(uintptr_t here) {
    enum { ASSUMED = 512 << 10 };
#if defined(__linux__)
    pthread_attr_t attributes;
    if (pthread_getattr_np(pthread_self(), &attributes) == 0) {
        void *end = NULL;
        size_t size = 0;
        pthread_attr_getstack(&attributes, &end, &size);
        pthread_attr_destroy(&attributes);
        return (uintptr_t)end;
    }
#elif defined(__APPLE__)
    return (uintptr_t)pthread_get_stackaddr_np(pthread_self()) -
           pthread_get_stacksize_np(pthread_self());
#endif
    return here - ASSUMED;
}

static pthread_key_t ending;

static void on_ending(void *unused) {
    (void)unused;
    interpreter_leave_thread();
}

static void make_key(void) {
    pthread_key_create(&ending, on_ending);
}

void tidy_when_thread_ends(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, make_key);
    if (pthread_getspecific(ending) == NULL)
        pthread_setspecific(ending, &ending);
}

size_t stack_left(void) {
    enum { MOST = 64 << 20 }; /* an unlimited stack claims all the addresses below it */
    static _Thread_local uintptr_t end;
    const uintptr_t here = (uintptr_t)__builtin_frame_address(0);
    if (end == 0)
        end = find_stack_end(here);
    return here - end < MOST ? here - end : MOST;
}

bool is_first_thread(void) {
#if defined(__linux__)
    return syscall(SYS_gettid) == getpid();
#elif defined(__APPLE__)
    return pthread_main_np() != 0;
#else
    return true;
#endif
}
