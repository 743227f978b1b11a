#include "lang/runtime/call.h"

size_t builtin_parameter_count(const builtin *b) {
    size_t count = 0;
    while (count < MOST_BUILTIN_PARAMETERS && b->parameters[count].name != NULL)
        count++;
    return count;
}

value *fail_call(const call *c, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fail_with(c->in, c->where, format, arguments);
    va_end(arguments);
    return NULL;
}

value *fail_argument(const call *c, size_t index, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fail_with(c->in, argument_place(c, index), format, arguments);
    va_end(arguments);
    return NULL;
}

bool call_succeeded(const call *c, dyn_status status) {
    return succeeded(c->in, c->where, status);
}
