#include "lang/runtime/diagnostics.h"

#include <utf8proc.h>

#include "grammar/unicode.h"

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
    for (size_t shown = 0; strchr("\r\n", all->bytes[at]) == NULL;
         at += character_bytes(all->bytes[at])) {
        if (++shown > SHOWN_WIDTH) {
            text_add(excerpt, "...");
            break;
        }
        const int32_t code = code_point(&all->bytes[at]);
        const bool is_control = utf8proc_category(code) == UTF8PROC_CATEGORY_CC;
        text_append(excerpt, is_control ? " " : &all->bytes[at],
                    is_control ? 1 : character_bytes(all->bytes[at]));
        const size_t width = is_control ? 1 : (size_t)utf8proc_charwidth(code);
        if (at == where.start)
            text_add(marks, "^");
        if (at < where.start || at < where.end)
            text_repeat(marks, at < where.start ? " " : "~",
                        width - (at == where.start && width > 0));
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
        const size_t line_start = source_line_start(in->source, where.start);
        quote_line(&excerpt, &marks, &in->source->text, line_start, where);
        m.line = source_line(in->source, where.start);
        m.column = count_characters(bytes + line_start, where.start - line_start) + 1;
        m.excerpt = excerpt.bytes;
        m.marks = marks.bytes;
    }
    in->client.message(in->client.data, &m);
}

/* A format such as %.60s may cut a character short, and the rest of that one is left out. */
static void add_whole_characters(text *out, const text *words) {
    for (size_t at = 0; at < words->length;) {
        int32_t code = 0;
        const utf8proc_ssize_t length = utf8proc_iterate(
            (const uint8_t *)words->bytes + at, (utf8proc_ssize_t)(words->length - at), &code);
        text_append(out, words->bytes + at, length > 0 ? (size_t)length : 0);
        at += length > 0 ? (size_t)length : 1;
    }
}

value *fail_with(interpreter *in, span where, const char *format, va_list arguments) {
    OWNED(text) message = {0};
    text_vprintf(&message, format, arguments);
    text_truncate(&in->last_error, 0);
    add_whole_characters(&in->last_error, &message);
    diagnose(in, where, MESSAGE_ERROR, in->last_error.bytes);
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
