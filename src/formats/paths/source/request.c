#include "formats/paths/source/request.h"

#include <string.h>

const char *option_name(path_option option) {
    return (const char *const[]){"particle", "time", "x", "y", "span", "dates", "mark"}[option];
}

bool read_span_end(mpq_ptr result, const text *written, date_order dates) {
    const span whole = {0, (uint32_t)written->length};
    const char *bytes = written->bytes;
    if (read_date(result, bytes, whole, dates) || read_clock(result, bytes, whole, false))
        return true;
    const date_order order = read_date(result, bytes, whole, DATES_DMY) ? DATES_MDY : DATES_DMY;
    return dates == DATES_UNSAID && !read_date(result, bytes, whole, order) &&
           read_date(result, bytes, whole, order == DATES_DMY ? DATES_MDY : DATES_DMY);
}

void request_init(path_request *q, read_context *in, const quoting *how) {
    *q = (path_request){in, how};
    mpq_inits(q->span[0], q->span[1], NULL);
}

void request_clear(path_request *q) {
    for (path_option k = 0; k < OPTIONS; k++) {
        for (size_t j = 0; j < q->options[k].count; j++)
            text_clear(&q->options[k].columns[j].words);
        memory_free(q->options[k].columns);
        text_clear(&q->options[k].written);
        text_clear(&q->advised[k]);
    }
    mpq_clears(q->span[0], q->span[1], NULL);
    memory_free(q->files);
    text_clear(&q->call_start);
    text_clear(&q->call);
    text_clear(&q->account);
}

void advise(path_request *q, path_option option, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_truncate(&q->advised[option], 0);
    text_vprintf(&q->advised[option], format, arguments);
    va_end(arguments);
}

const char *advised_call(path_request *q) {
    text_truncate(&q->call, 0);
    text_add(&q->call, q->call_start.bytes);
    for (path_option k = 0; k < OPTIONS; k++) {
        const text *shown = q->advised[k].length > 0 ? &q->advised[k] : &q->options[k].written;
        if (shown->length > 0)
            text_printf(&q->call, ", %s = %s", option_name(k), shown->bytes);
        text_truncate(&q->advised[k], 0);
    }
    text_add(&q->call, ")");
    return q->call.bytes;
}

void caution(path_request *q, span where, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    OWNED(text) words = {0};
    text_vprintf(&words, format, arguments);
    va_end(arguments);
    if (!q->in->has_failed &&
        (q->account.length == 0 || strstr(q->account.bytes, words.bytes) == NULL)) {
        warn_at(q->in, where, "%s", words.bytes);
        text_printf(&q->account, "Warning: %s.\n", words.bytes);
    }
}
