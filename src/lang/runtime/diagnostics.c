#include "lang/runtime/diagnostics.h"

#include <utf8proc.h>

#include "grammar/unicode.h"

enum {
    CONTEXT_BEFORE = 60, /* characters of a long line shown before the mistake */
    SHOWN_WIDTH = 110,
    CALLER_NOTES = 3,
};

static void quote_line(text *excerpt, text *marks, const char *line, const char *start,
                       const char *end) {
    const char *at = start;
    for (size_t seen = 0; at > line && seen < CONTEXT_BEFORE;)
        seen += starts_character(*--at);
    text_add(excerpt, at > line ? "..." : "");
    text_add(marks, at > line ? "   " : "");
    for (size_t shown = 0; strchr("\r\n", *at) == NULL; at += character_bytes(*at)) {
        if (++shown > SHOWN_WIDTH) {
            text_add(excerpt, "...");
            break;
        }
        const bool is_control = utf8proc_category(code_point(at)) == UTF8PROC_CATEGORY_CC;
        const char *const seen = is_control ? " " : at;
        text_append(excerpt, seen, character_bytes(*seen));
        const size_t width = (size_t)utf8proc_charwidth(code_point(seen));
        text_add(marks, at == start ? "^" : "");
        if (at < start || at < end)
            text_repeat(marks, at < start ? " " : "~", width - (at == start && width > 0));
    }
    text_add(marks, at <= start ? "^" : "");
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
        quote_line(&excerpt, &marks, bytes + line_start, bytes + where.start, bytes + where.end);
        m.line = source_line(in->source, where.start);
        m.column = count_characters(bytes + line_start, where.start - line_start) + 1;
        m.excerpt = excerpt.bytes;
        m.marks = marks.bytes;
    }
    in->client.message(in->client.data, &m);
}

value *fail_with(interpreter *in, span where, const char *format, va_list arguments) {
    OWNED(text) message = {0};
    text_vprintf(&message, format, arguments);
    text_truncate(&in->last_error, 0);
    /* A format such as %.60s may cut a character short, and then it is left out. */
    for (const char *at = message.bytes; *at != '\0'; at++)
        text_append(&in->last_error, at, code_point(at) < 0 ? 0 : character_bytes(*at));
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
