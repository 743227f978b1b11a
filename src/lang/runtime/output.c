#include "lang/runtime/output.h"

#include <errno.h>
#include <string.h>

static printer start_line(interpreter *in, format_style style) {
    progress_pause(&in->progress, in->host.out_is_terminal);
    return (printer){
        .style = style, .digits = in->digits, .stream = in->host.out, .monitor = &in->monitor};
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

static bool finish_line(interpreter *in, span where, printer *p) {
    progress_pause(&in->progress, false);
    text_add(&p->text, "\n");
    fwrite(p->text.bytes, 1, p->text.length, in->host.out);
    text_clear(&p->text);
    warn_of_lost_digits(in, where, p);
    if (!ferror(in->host.out) || *in->host.stop != STOP_NONE)
        return keep_going(in, where);
    const int cause = errno;
    if (cause == EPIPE)
        in->flow = FLOW_QUIT; /* the reader has seen enough */
    else
        fail(in, where, "cannot write to standard output: %s", strerror(cause));
    clearerr(in->host.out);
    return false;
}

bool output_value(interpreter *in, span where, const value *v) {
    const format_style plain = in->host.out_is_terminal ? STYLE_SHORT : STYLE_FULL;
    printer p = start_line(in, in->host.json ? STYLE_JSON : plain);
    if (p.style == STYLE_SHORT)
        p.stream = NULL;
    print_value(&p, v);
    if (p.shortened)
        text_add(&p.text, "\n(shortened: print(ans) shows it all)");
    return finish_line(in, where, &p);
}

bool output_printed(interpreter *in, span where, value *const *values, size_t count) {
    printer p = start_line(in, STYLE_FULL);
    if (in->host.json)
        p.stream = NULL;
    for (size_t k = 0; k < count; k++) {
        text_add(&p.text, k > 0 ? " " : "");
        if (values[k]->kind == KIND_STRING)
            text_append(&p.text, values[k]->string.bytes, values[k]->string.length);
        else
            print_value(&p, values[k]);
    }
    if (!in->host.json)
        return finish_line(in, where, &p);
    if (p.stopped) {
        text_clear(&p.text);
        return keep_going(in, where) && fail(in, where, "this is too long for one JSON string");
    }
    text_add(&p.text, "\n");
    warn_of_lost_digits(in, where, &p);
    return output_text(in, where, &p.text);
}

bool output_text(interpreter *in, span where, text *lines) {
    printer p = start_line(in, STYLE_JSON);
    if (in->host.json)
        print_quoted(&p, lines->bytes, lines->length - 1);
    else
        text_append(&p.text, lines->bytes, lines->length - 1);
    text_clear(lines);
    return finish_line(in, where, &p);
}

void output_aside(interpreter *in, const char *format, ...) {
    progress_clear(&in->progress);
    fflush(in->host.out);
    va_list arguments;
    va_start(arguments, format);
    vfprintf(in->host.err, format, arguments);
    va_end(arguments);
}
