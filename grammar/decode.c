#include "grammar/decode.h"

#include <iconv.h>
#include <string.h>

static const char utf8[] = "UTF-8";

static void drop_start(text *t, size_t count) {
    memmove(t->bytes, t->bytes + count, t->length - count);
    text_truncate(t, t->length - count);
}

/* From a byte-order mark, which it removes, or else from the NUL in a first ASCII character. */
static const char *detect_encoding(text *start) {
    static const struct {
        const char *mark, *encoding;
        size_t length;
    } marks[] = {{"\xef\xbb\xbf", utf8, 3},
                 {"\xff\xfe\0\0", "UTF-32LE", 4},
                 {"\0\0\xfe\xff", "UTF-32BE", 4},
                 {"\xff\xfe", "UTF-16LE", 2},
                 {"\xfe\xff", "UTF-16BE", 2}};
    for (size_t k = 0; k < COUNT_OF(marks); k++) {
        if (start->length >= marks[k].length &&
            memcmp(start->bytes, marks[k].mark, marks[k].length) == 0) {
            drop_start(start, marks[k].length);
            return marks[k].encoding;
        }
    }
    if (start->length < 2 || (start->bytes[0] == '\0') == (start->bytes[1] == '\0'))
        return utf8;
    return start->bytes[0] == '\0' ? "UTF-16BE" : "UTF-16LE";
}

static bool convert_to_utf8(text *t, const char *encoding) {
    iconv_t converter = iconv_open(utf8, encoding);
    if ((intptr_t)converter == -1)
        return false;
    const size_t room = 2 * t->length;
    text converted = {memory_new(room + 1, 1), 0, room + 1};
    char *from = t->bytes, *to = converted.bytes;
    size_t unread = t->length, unused = room;
    const bool sound = iconv(converter, &from, &unread, &to, &unused) != SIZE_MAX;
    iconv_close(converter);
    text_truncate(&converted, room - unused);
    text_clear(t);
    *t = converted;
    return sound;
}

/* The bytes in the character at `at` if all that are there are sound, or else 0. */
static size_t character_length(const char *at, size_t available) {
    const unsigned char first = (unsigned char)at[0];
    if (first < 0xc2 || first > 0xf4)
        return 0;
    const size_t length = 2U + (first >= 0xe0) + (first >= 0xf0);
    for (size_t k = 1; k < min_size(length, available); k++)
        if (starts_character(at[k]))
            return 0;
    const unsigned char second = (unsigned char)at[1];
    const bool overlong = (first == 0xe0 && second < 0xa0) || (first == 0xf0 && second < 0x90);
    const bool no_character =
        (first == 0xed && second >= 0xa0) || (first == 0xf4 && second >= 0x90);
    return available > 1 && (overlong || no_character) ? 0 : length;
}

bool is_utf8(const char *string) {
    for (const char *end = string + strlen(string); string < end;) {
        const size_t available = (size_t)(end - string);
        const size_t length =
            (unsigned char)*string < 0x80 ? 1 : character_length(string, available);
        if (length == 0 || length > available)
            return false;
        string += length;
    }
    return true;
}

/* Notes a run of ASCII, and says whether a \r after it is to be kept. */
static bool keeps_return_after(decoder *d, const char *run, const char *end) {
    for (; d->keeps_quoted_returns && run < end; run++) {
        d->quoted ^= *run == '"';
        d->has_newline |= *run == '\n' && !d->quoted;
    }
    return d->quoted && d->has_newline && !d->has_return;
}

/* The end of the ASCII before any \r. It looks at eight bytes at once while it can. */
static const char *end_of_run(const char *at, const char *end) {
    const uint64_t ones = UINT64_MAX / 0xff;
    for (uint64_t word = 0; end - at >= (ptrdiff_t)sizeof word; at += sizeof word) {
        memcpy(&word, at, sizeof word);
        if (((word | ((word ^ ones * '\r') - ones)) & ones * 0x80) != 0)
            break;
    }
    while (at < end && (unsigned char)*at < 0x80 && *at != '\r')
        at++;
    return at;
}

static void take_utf8(decoder *d, text *out, bool is_last) {
    const char *at = d->waiting.bytes;
    const char *const end = at + d->waiting.length;
    while (at < end) {
        at += d->after_return && *at == '\n';
        const char *const run = at;
        at = end_of_run(at, end);
        text_append(out, run, (size_t)(at - run));
        const bool keeps_return = keeps_return_after(d, run, at);
        d->after_return = at < end && *at == '\r' && !keeps_return;
        d->has_return |= d->after_return;
        const size_t available = (size_t)(end - at);
        const size_t length = available == 0 ? 0 : character_length(at, available);
        if (available == 0 || (length > available && !is_last))
            break;
        if (length > 0 && length <= available) {
            text_append(out, at, length);
            at += length;
        } else {
            const char *line_end = keeps_return ? "\r" : "\n";
            text_add(out, *at++ == '\r' ? line_end : UNREADABLE_CHARACTER);
        }
    }
    drop_start(&d->waiting, (size_t)(at - d->waiting.bytes));
}

const char *decode(decoder *d, text *out, const char *bytes, size_t length, bool is_last) {
    enum { LONGEST_MARK = 4 };
    text_append(&d->waiting, bytes, length);
    /* A short first line must not wait for more, or a dialogue through a pipe would hang. */
    if (d->encoding == NULL &&
        (is_last || d->waiting.length >= LONGEST_MARK || strchr(d->waiting.bytes, '\n') != NULL))
        d->encoding = detect_encoding(&d->waiting);
    const char *problem = NULL;
    if (d->encoding != utf8 && is_last && !convert_to_utf8(&d->waiting, d->encoding))
        problem = "it starts like UTF-16 or UTF-32, but is damaged or is not text";
    if (d->encoding == utf8 || is_last)
        take_utf8(d, out, is_last);
    return problem;
}
