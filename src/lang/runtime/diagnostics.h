/* Errors, as file:line:column with the line and a caret. Each `fail` reports at once, starts the
 * unwinding, and returns NULL for the caller to pass on. */
#ifndef LANG_RUNTIME_DIAGNOSTICS_H
#define LANG_RUNTIME_DIAGNOSTICS_H

#include "lang/runtime/interpreter.h"
#include "lang/values/format.h"

value *fail(interpreter *in, span where, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
value *fail_with(interpreter *in, span where, const char *format, va_list arguments)
    __attribute__((format(printf, 3, 0)));

void warn(interpreter *in, span where, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* For any status of the library but DYN_OK. */
value *fail_status(interpreter *in, span where, dyn_status status);

/* Whether the status is DYN_OK; reports it otherwise. */
bool succeeded(interpreter *in, span where, dyn_status status);

/* Gives `result`, or releases it if something has failed meanwhile. */
value *unless_failed(const interpreter *in, value *result);

/* Says where the code that has just failed was called or loaded from. */
void note_caller(interpreter *in, span where, const char *how);

/* Makes ready to go on after an error. */
void recover(interpreter *in);

bool poll_now(interpreter *in, span where);

/* False after Ctrl-C, or when memory has run out. Every loop asks. */
static inline bool keep_going(interpreter *in, span where) {
    return (!monitor_count(&in->monitor, 4) &&
            atomic_load_explicit(&in->stop, memory_order_relaxed) == STOP_NONE) ||
           poll_now(in, where);
}

#endif
