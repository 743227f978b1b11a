#include "formats/context.h"

bool fail_at(read_context *in, span where, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    OWNED(text) words = {0};
    if (where.end == ROW_IN_MEMORY)
        text_printf(&words, "row %u: ", where.start);
    text_vprintf(&words, format, arguments);
    va_end(arguments);
    text_add(&words, in->footnote.words);
    if (!in->has_failed)
        in->error(in->data, where.end == ROW_IN_MEMORY ? in->call : where, words.bytes);
    in->has_failed = true;
    return false;
}
