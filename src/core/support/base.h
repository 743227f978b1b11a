/* What every part of the library shares: limits, memory, and polling the monitor. */
#ifndef CORE_SUPPORT_BASE_H
#define CORE_SUPPORT_BASE_H

#include "core/dynnikov.h"

enum {
    MAX_PUNCTURES = 2000000,
    MAX_DIGITS = 40000000,
    MAX_BITS = 132877123,    /* MAX_DIGITS in base 2 */
    MAX_LETTERS = 100000000, /* in a word as it is written, a power's base counting once */
    MAX_POWER_NESTING = 200,
};

/* An atomic count slows the interpreter's calls, so only a client that needs it asks for it. */
#ifdef VALUES_CROSS_THREADS
typedef _Atomic uint32_t reference_count;
#else
typedef uint32_t reference_count;
#endif

/* These use GMP's allocator, so like GMP they never return NULL. Ask memory_room first wherever
 * the input decides the size. */
void *memory_new(size_t count, size_t size) __attribute__((returns_nonnull));
void *memory_zeroed(size_t count, size_t size) __attribute__((returns_nonnull));
void *memory_resize(void *block, size_t count, size_t size) __attribute__((returns_nonnull));
void memory_free(void *block);

/* Grows an array, if need be, until it holds `count` items. */
void *memory_reserve(void *block, size_t *capacity, size_t count, size_t size)
    __attribute__((returns_nonnull));

/* DYN_NO_MEMORY unless this much could be allocated now. */
dyn_status memory_room(size_t count, size_t size);

/* The same for `count` GMP integers of this many bits, and for working on them. */
dyn_status integers_room(size_t count, size_t bits);

/* DYN_TOO_SLOW if work that takes about this long on an ordinary machine is past hope. */
static inline dyn_status time_room(double nanoseconds) {
    return nanoseconds > 2 * 3600e9 ? DYN_TOO_SLOW : DYN_OK;
}

/* Arrays of integers, all zero at first. */
mpz_ptr integers_new(size_t count);
void integers_free(mpz_ptr integers, size_t count);
void integers_set(mpz_ptr target, mpz_srcptr source, size_t count);
bool integers_equal(mpz_srcptr first, mpz_srcptr second, size_t count);
bool integers_are_zero(mpz_srcptr integers, size_t count);
size_t integers_bits(mpz_srcptr integers, size_t count); /* of the largest */

enum { WORK_PER_POLL = 1 << 16 };
#define PROGRESS_UNKNOWN (-1.0)

dyn_status monitor_poll(dyn_monitor *monitor, double progress);

/* Counts `work`, in units of a few dozen instructions, and polls when enough has been done. A poll
 * also makes sure of memory for the small allocations before the next. */
static inline dyn_status monitor_step(dyn_monitor *monitor, size_t work, double progress) {
    return monitor == NULL || (monitor->work += work) < WORK_PER_POLL
               ? DYN_OK
               : monitor_poll(monitor, progress);
}

/* A monitor for an attempt that is worth only so much work. */
typedef struct {
    dyn_monitor monitor, *outer;
    double left;
    dyn_status outer_status;
} work_limit;

dyn_monitor *work_limit_start(work_limit *a, dyn_monitor *outer, double work);

/* The attempt's status, in which running out is no failure: that sets `spent`. */
dyn_status work_limit_end(const work_limit *a, dyn_status status, bool *spent);

/* For the library's entry points, which must poll even if nobody watches. */
#define OR_OWN_MONITOR(monitor) ((monitor) != NULL ? (monitor) : &(dyn_monitor){0})

static inline size_t min_size(size_t x, size_t y) {
    return x < y ? x : y;
}

static inline size_t max_size(size_t x, size_t y) {
    return x > y ? x : y;
}

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Returns a failure to the caller. For use where there is nothing to release. */
#define TRY(call)                                                                                  \
    do {                                                                                           \
        const dyn_status tried = (call);                                                           \
        if (tried != DYN_OK)                                                                       \
            return tried;                                                                          \
    } while (false)

#endif
