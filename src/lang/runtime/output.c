#include "lang/runtime/output.h"

#include <errno.h>
#include <string.h>

static bool send_text(void *data, const text *part) {
    interpreter *in = data;
    if (in->client.text != NULL && in->write_problem == 0)
        in->write_problem = in->client.text(in->client.data, part->bytes, part->length);
    return in->write_problem == 0;
}

static printer start_line(interpreter *in, format_style style) {
    in->write_problem = 0;
    return (printer){.style = style,
                     .digits = in->digits,
                     .drain = send_text,
                     .data = in,
                     .monitor = &in->monitor};
}

static void warn_of_lost_digits(interpreter *in, span where, const printer *p) {
    if (p->digits_lost == p->digits)
        warn(in, where,
             "no digit of a real here is settled: it may be 0, or need a higher digits(k) from the "
             "start");
    else if (p->digits_lost > 0)
        warn(in, where,
             "only %zu of %zu digits are settled; for more, raise digits(k) and compute it again "
             "from the start",
             p->digits - p->digits_lost, p->digits);
}

printer string_printer(interpreter *in) {
    return (printer){.style = STYLE_FULL, .digits = in->digits, .monitor = &in->monitor};
}

bool finish_printing(interpreter *in, span where, const printer *p, size_t most_bytes) {
    if (in->flow != FLOW_NORMAL || !keep_going(in, where))
        return false;
    if (p->is_short_of_memory)
        return fail_status(in, where, DYN_NO_MEMORY);
    if (p->stopped || p->text.length > most_bytes)
        return fail(in, where, "this text would be too long: the limit is %zu bytes", most_bytes);
    warn_of_lost_digits(in, where, p);
    return true;
}

value *printed_string(interpreter *in, span where, printer *p) {
    if (finish_printing(in, where, p, MAX_STRING_BYTES))
        return value_take_string(&p->text);
    text_clear(&p->text);
    return NULL;
}

bool output_display(interpreter *in, span where, display_kind kind, text *content) {
    in->client.display(in->client.data, kind, content->bytes);
    text_clear(content);
    return keep_going(in, where);
}

static bool finish_line(interpreter *in, span where, printer *p) {
    text_add(&p->text, "\n");
    const bool sent = send_text(in, &p->text);
    text_clear(&p->text);
    warn_of_lost_digits(in, where, p);
    if (sent || in->stop != STOP_NONE)
        return keep_going(in, where);
    if (in->write_problem == EPIPE)
        in->flow = FLOW_QUIT; /* the reader has seen enough */
    else
        fail(in, where, "cannot write to standard output: %s", strerror(in->write_problem));
    return false;
}

bool output_value(interpreter *in, span where, const value *v) {
    if (in->client.value != NULL) {
        in->client.value(in->client.data, v);
        return keep_going(in, where);
    }
    const format_style plain = in->client.shorten ? STYLE_SHORT : STYLE_FULL;
    printer p = start_line(in, in->client.json ? STYLE_JSON : plain);
    if (p.style == STYLE_SHORT || in->client.display != NULL)
        p.drain = NULL;
    print_value(&p, v);
    if (p.shortened)
        text_add(&p.text, "\n(shortened: print(ans) shows it all)");
    if (in->client.display == NULL)
        return finish_line(in, where, &p);
    if (finish_printing(in, where, &p, MAX_SOURCE_BYTES))
        return output_display(in, where, DISPLAY_VALUE, &p.text);
    text_clear(&p.text);
    return false;
}

bool output_printed(interpreter *in, span where, value *const *values, size_t count) {
    printer p = start_line(in, STYLE_FULL);
    if (in->client.json)
        p.drain = NULL;
    for (size_t k = 0; k < count; k++) {
        text_add(&p.text, k > 0 ? " " : "");
        print_bare(&p, values[k]);
    }
    if (!in->client.json)
        return finish_line(in, where, &p);
    if (p.stopped) {
        text_clear(&p.text);
        return keep_going(in, where) &&
               (p.is_short_of_memory ? fail_status(in, where, DYN_NO_MEMORY)
                                     : fail(in, where, "this is too long for one JSON string"));
    }
    text_add(&p.text, "\n");
    warn_of_lost_digits(in, where, &p);
    return output_text(in, where, &p.text);
}

bool output_text(interpreter *in, span where, text *lines) {
    if (in->client.display != NULL) {
        text_truncate(lines, lines->length - 1);
        return output_display(in, where, DISPLAY_PASSAGE, lines);
    }
    printer p = start_line(in, STYLE_JSON);
    if (in->client.json)
        print_quoted(&p, lines->bytes, lines->length - 1);
    else
        text_append(&p.text, lines->bytes, lines->length - 1);
    text_clear(lines);
    return finish_line(in, where, &p);
}

void output_aside(interpreter *in, message_kind kind, const char *format, ...) {
    OWNED(text) words = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&words, format, arguments);
    va_end(arguments);
    if (in->client.message != NULL)
        in->client.message(in->client.data, &(message){kind, words.bytes});
}
