#include "lang/runtime/diagnostics.h"

#include <string.h>

#include "lang/runtime/output.h"

enum {
    CONTEXT_BEFORE = 60, /* characters of a long line shown before the mistake */
    SHOWN_WIDTH = 110,
    CALLER_NOTES = 3,
};

static const char *paint(const interpreter *in, const char *escape) {
    return in->host.colour && in->host.err_is_terminal ? escape : "";
}

static void quote_line(text *out, const interpreter *in, size_t line_start, span where) {
    const text *all = &in->source->text;
    size_t from = where.start;
    for (size_t seen = 0; from > line_start && seen < CONTEXT_BEFORE;)
        seen += starts_character(all->bytes[--from]);
    text marks = {0};
    text_add(out, from > line_start ? "  ..." : "  ");
    text_add(&marks, from > line_start ? "     " : "  ");
    size_t at = from;
    for (size_t shown = 0; at < all->length && all->bytes[at] != '\n'; at++) {
        const char byte = all->bytes[at];
        if (starts_character(byte) && ++shown > SHOWN_WIDTH) {
            text_add(out, "...");
            break;
        }
        text_append(out, (unsigned char)byte < ' ' || byte == '\x7f' ? " " : &byte, 1);
        if (starts_character(byte) && at < where.start)
            text_add(&marks, " ");
        else if (starts_character(byte) && (at == where.start || at < where.end))
            text_add(&marks, at == where.start ? "^" : "~");
    }
    text_printf(out, "\n%s%s%s%s\n", paint(in, "\033[1;32m"), marks.bytes,
                at <= where.start ? "^" : "", paint(in, "\033[0m"));
    text_clear(&marks);
}

static void diagnose(interpreter *in, span where, const char *label, const char *colour,
                     const char *message) {
    const char *bytes = in->source->text.bytes;
    size_t line = 1;
    size_t line_start = 0;
    for (size_t k = 0; k < where.start; k++) {
        if (bytes[k] == '\n') {
            line++;
            line_start = k + 1;
        }
    }
    text out = {0};
    text_printf(&out, "%s%s:%zu:%zu: %s%s:%s %s\n", paint(in, "\033[1m"), in->source->name.bytes,
                line, count_characters(bytes + line_start, where.start - line_start) + 1,
                paint(in, colour), label, paint(in, "\033[0m"), message);
    quote_line(&out, in, line_start, where);
    output_aside(in, "%s", out.bytes);
    text_clear(&out);
}

value *fail_with(interpreter *in, span where, const char *format, va_list arguments) {
    text message = {0};
    text_vprintf(&message, format, arguments);
    diagnose(in, where, "error", "\033[31m", message.bytes);
    text_clear(&message);
    in->flow = FLOW_ERROR;
    in->notes_left = CALLER_NOTES;
    return NULL;
}

value *fail(interpreter *in, span where, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fail_with(in, where, format, arguments);
    va_end(arguments);
    return NULL;
}

void warn(interpreter *in, span where, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text message = {0};
    text_vprintf(&message, format, arguments);
    va_end(arguments);
    diagnose(in, where, "warning", "\033[35m", message.bytes);
    text_clear(&message);
}

value *fail_status(interpreter *in, span where, dyn_status status) {
    if (*in->host.stop == STOP_INTERRUPT) {
        in->flow = FLOW_INTERRUPTED;
        return NULL;
    }
    if (status == DYN_NO_MEMORY || *in->host.stop == STOP_MEMORY)
        return fail(in, where, "there is not enough memory for this");
    if (status == DYN_TOO_LARGE)
        return fail(in, where,
                    "the result is too large: the limits are %d digits in a number, %d letters "
                    "written in a braid, and %d powers within powers",
                    MAX_DIGITS, MAX_LETTERS, MAX_POWER_NESTING);
    return fail(in, where, "%s", dyn_status_message(status));
}

bool succeeded(interpreter *in, span where, dyn_status status) {
    if (status != DYN_OK)
        fail_status(in, where, status);
    return status == DYN_OK;
}

value *unless_failed(const interpreter *in, value *result) {
    if (in->flow == FLOW_NORMAL)
        return result;
    value_release(result);
    return NULL;
}

void note_caller(interpreter *in, span where, const char *how) {
    if (in->flow == FLOW_ERROR && in->notes_left > 0) {
        in->notes_left--;
        diagnose(in, where, "note", "\033[36m", how);
    }
}

bool keep_going(interpreter *in, span where) {
    return succeeded(in, where,
                     *in->host.stop != STOP_NONE ? DYN_INTERRUPTED
                                                 : monitor_step(&in->monitor, 4, PROGRESS_UNKNOWN));
}
