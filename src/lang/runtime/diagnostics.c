#include "lang/runtime/diagnostics.h"

enum {
    CONTEXT_BEFORE = 60, /* characters of a long line shown before the mistake */
    SHOWN_WIDTH = 110,
    CALLER_NOTES = 3,
};

static void quote_line(text *excerpt, text *marks, const text *all, size_t line_start, span where) {
    size_t from = where.start;
    for (size_t seen = 0; from > line_start && seen < CONTEXT_BEFORE;)
        seen += starts_character(all->bytes[--from]);
    text_add(excerpt, from > line_start ? "..." : "");
    text_add(marks, from > line_start ? "   " : "");
    size_t at = from;
    for (size_t shown = 0; at < all->length && all->bytes[at] != '\n'; at++) {
        const char byte = all->bytes[at];
        if (starts_character(byte) && ++shown > SHOWN_WIDTH) {
            text_add(excerpt, "...");
            break;
        }
        text_append(excerpt, (unsigned char)byte < ' ' || byte == '\x7f' ? " " : &byte, 1);
        if (starts_character(byte) && at < where.start)
            text_add(marks, " ");
        else if (starts_character(byte) && (at == where.start || at < where.end))
            text_add(marks, at == where.start ? "^" : "~");
    }
    text_add(marks, at <= where.start ? "^" : "");
}

void add_message(text *out, const message *m, message_layout layout) {
    static const char *const colours[] = {[MESSAGE_ERROR] = "\033[31m",
                                          [MESSAGE_WARNING] = "\033[35m",
                                          [MESSAGE_NOTE] = "\033[36m",
                                          [MESSAGE_REMARK] = ""};
    if (m->file == NULL) {
        text_add(out, m->words);
        return;
    }
    const bool paints = layout == LAYOUT_COLOURED;
    const char *const reset = paints ? "\033[0m" : "";
    text_printf(out, "%s%s:%zu:%zu: ", paints ? "\033[1m" : "", m->file, m->line, m->column);
    if (layout != LAYOUT_UNLABELLED)
        text_printf(out, "%s%s:%s ", paints ? colours[m->kind] : "", message_label(m->kind), reset);
    text_printf(out, "%s\n  %s\n%s  %s%s", m->words, m->excerpt, paints ? "\033[1;32m" : "",
                m->marks, reset);
}

static void diagnose(interpreter *in, span where, message_kind kind, const char *words) {
    if (in->client.message == NULL || (in->catching > 0 && kind != MESSAGE_WARNING))
        return;
    message m = {kind, words, in->source->name.bytes};
    OWNED(text) excerpt = {0}, marks = {0};
    if (m.file != NULL) {
        const char *bytes = in->source->text.bytes;
        size_t line_start = where.start;
        while (line_start > 0 && bytes[line_start - 1] != '\n')
            line_start--;
        quote_line(&excerpt, &marks, &in->source->text, line_start, where);
        m.line = source_line(in->source, where.start);
        m.column = count_characters(bytes + line_start, where.start - line_start) + 1;
        m.excerpt = excerpt.bytes;
        m.marks = marks.bytes;
    }
    in->client.message(in->client.data, &m);
}

value *fail_with(interpreter *in, span where, const char *format, va_list arguments) {
    text message = {0};
    text_vprintf(&message, format, arguments);
    diagnose(in, where, MESSAGE_ERROR, message.bytes);
    /* A message may have cut a character short, and a string may not. */
    decoder mender = {0};
    text_truncate(&in->last_error, 0);
    decode(&mender, &in->last_error, message.bytes, message.length, true);
    text_clear(&mender.waiting);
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
    OWNED(text) message = {0};
    text_vprintf(&message, format, arguments);
    va_end(arguments);
    diagnose(in, where, MESSAGE_WARNING, message.bytes);
}

value *fail_status(interpreter *in, span where, dyn_status status) {
    if (in->stop == STOP_INTERRUPT) {
        in->flow = FLOW_INTERRUPTED;
        return NULL;
    }
    if (status == DYN_NO_MEMORY || in->stop == STOP_MEMORY)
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
        diagnose(in, where, MESSAGE_NOTE, how);
    }
}

void recover(interpreter *in) {
    in->flow = FLOW_NORMAL;
    if (atomic_compare_exchange_strong(&in->stop, &(int){STOP_MEMORY}, STOP_NONE) &&
        in->client.recover != NULL)
        in->client.recover(in->client.data);
}

bool poll_now(interpreter *in, span where) {
    return succeeded(in, where,
                     in->stop != STOP_NONE ? DYN_INTERRUPTED
                                           : monitor_step(&in->monitor, 0, PROGRESS_UNKNOWN));
}
