#include "formats/context.h"

bool fail_at(read_context *in, span where, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    OWNED(text) words = {0};
    text_vprintf(&words, format, arguments);
    va_end(arguments);
    text_add(&words, in->footnote.words);
    if (!in->has_failed)
        in->error(in->data, where, words.bytes);
    in->has_failed = true;
    return false;
}
