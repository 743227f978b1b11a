#include "grammar/source.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "grammar/limits.h"

static const char no_memory[] = "there is not enough memory for it";

static source *source_new(const char *name, const char *encoding, const atomic_int *stop) {
    source *s = memory_new(1, sizeof *s);
    *s = (source){.references = 1, .descriptor = -1, .stop = stop};
    text_add(&s->name, name);
    text_add(&s->text, "");
    s->decoder = open_decoder(encoding == NULL ? "UTF-8" : encoding);
    if (s->decoder == NULL)
        s->problem = errno == EINVAL ? "its encoding is not a name that iconv knows, such as "
                                       "\"CP1252\" or \"UTF-16\""
                                     : no_memory;
    return s;
}

/* A function may keep its source for long after. */
static void finish_decoding(source *s) {
    if (s->decoder != NULL)
        iconv_close(s->decoder);
    s->decoder = NULL;
    s->descriptor = -1;
    text_clear(&s->undecoded);
}

source *source_from_stream(const char *name, int descriptor, const atomic_int *stop) {
    source *s = source_new(name, NULL, stop);
    s->descriptor = s->problem == NULL ? descriptor : -1;
    return s;
}

source *source_from_text(const char *name, const char *bytes, size_t length,
                         const atomic_int *stop) {
    source *s = source_new(name, NULL, stop);
    if (s->problem == NULL && !decode(s->decoder, &s->text, &bytes, bytes + length, true)) {
        text_printf(&s->bad_line, "line %zu is not UTF-8 text", source_line(s, s->text.length));
        s->problem = s->bad_line.bytes;
    }
    finish_decoding(s);
    return s;
}

/* Waits in short spells, since a Ctrl-C that comes just before a read would not end it. */
static ssize_t read_unless_stopped(const source *s, char *block, size_t size,
                                   dyn_monitor *monitor) {
    enum { SPELL_MILLISECONDS = 100 };
    struct pollfd input = {.fd = s->descriptor, .events = POLLIN};
    while (*s->stop == 0) {
        if (poll(&input, 1, SPELL_MILLISECONDS) > 0)
            return read(s->descriptor, block, size);
        monitor_step(monitor, WORK_PER_POLL, PROGRESS_UNKNOWN);
    }
    errno = EINTR;
    return -1;
}

enum { BLOCK_BYTES = 1 << 16 };

static size_t most_bytes(const source *s) {
    return s->kind == FILE_OF_SAMPLES ? MAX_SAMPLE_FILE_BYTES : MAX_SOURCE_BYTES;
}

/* Text has no control characters below the tab, and other files soon do. */
static bool looks_binary(const text *bytes) {
    for (size_t k = 0; k < bytes->length; k++)
        if ((unsigned char)bytes->bytes[k] < '\t')
            return true;
    return false;
}

/* Text in UTF-16 has NUL bytes too, so the advice on a binary file covers it. */
static void refuse_bytes(source *s, const char *encoding) {
    const bool is_binary = looks_binary(&s->undecoded);
    const char *example = is_binary ? "UTF-16" : "CP1252";
    text *words = &s->bad_line;
    text_printf(words,
                is_binary ? "it is a compressed or binary file, since line %zu is not %.40s text; "
                            "if it is text after all, "
                          : "line %zu is not %.40s text; ",
                source_line(s, s->text.length), encoding == NULL ? "UTF-8" : encoding);
    if (encoding == NULL)
        text_printf(words, "save it as UTF-8, or use load(file, encoding = \"%s\")", example);
    else if (strcmp(encoding, "UTF-8") == 0)
        text_printf(words, "name its encoding, such as encoding = \"%s\"", example);
    else
        text_add(words, "give another name in encoding = \"...\"");
    s->problem = words->bytes;
}

static void decode_block(source *s, const char *encoding, bool is_last) {
    const size_t known = s->text.length;
    const char *at = s->undecoded.bytes, *const end = at + s->undecoded.length;
    if (decode(s->decoder, &s->text, &at, end, is_last)) {
        memmove(s->undecoded.bytes, at, (size_t)(end - at));
        s->undecoded.length = (size_t)(end - at);
        return;
    }
    refuse_bytes(s, encoding);
    /* So that no message echoes the bad line, and source_line does not look for it. */
    const size_t kept = max_size(known, source_line_start(s, s->text.length));
    source_line(s, kept);
    text_truncate(&s->text, kept);
}

static void read_more(source *s, const char *encoding, dyn_monitor *monitor) {
    if (s->before_waiting != NULL)
        s->before_waiting(s->data);
    monitor_step(monitor, BLOCK_BYTES / 16, PROGRESS_UNKNOWN);
    text *const block = &s->undecoded;
    block->bytes = memory_reserve(block->bytes, &block->capacity, BLOCK_BYTES, 1);
    const ssize_t count =
        read_unless_stopped(s, block->bytes + block->length, BLOCK_BYTES - block->length, monitor);
    const size_t length = s->text.length + BLOCK_BYTES;
    if (count < 0) {
        s->problem = strerror(errno);
    } else if (s->text.length > most_bytes(s)) {
        s->problem = s->kind == FILE_OF_SAMPLES ? "it is longer than the limit of 4 GB"
                                                : "it is longer than the limit of 500 MB";
    } else if (length + 3 * (size_t)BLOCK_BYTES > s->text.capacity &&
               need_memory(2, length) != DYN_OK) {
        s->problem = no_memory;
    } else {
        block->length += (size_t)count;
        decode_block(s, encoding, count == 0);
    }
    if (count == 0 || s->problem != NULL)
        finish_decoding(s);
}

/* Growing step by step would need room for the text several times over. */
static void make_room_for_file(source *s) {
    struct stat facts;
    if (s->descriptor < 0 || fstat(s->descriptor, &facts) != 0 || facts.st_size <= BLOCK_BYTES ||
        (uint64_t)facts.st_size > most_bytes(s))
        return;
    const size_t bytes = (size_t)facts.st_size + 4 * (size_t)BLOCK_BYTES;
    if (need_memory(bytes, 1) == DYN_OK)
        s->text.bytes = memory_reserve(s->text.bytes, &s->text.capacity, bytes, 1);
}

source *source_from_file(const char *path, file_kind kind, const char *encoding,
                         const atomic_int *stop, dyn_monitor *monitor) {
    monitor_step(monitor, WORK_PER_POLL, PROGRESS_UNKNOWN); /* opening a pipe may wait */
    source *s = source_new(path, encoding, stop);
    if (s->problem != NULL)
        return s;
    const int descriptor = s->descriptor = open(path, O_RDONLY);
    s->problem = descriptor < 0 ? strerror(errno) : NULL;
    s->kind = kind;
    make_room_for_file(s);
    while (s->descriptor >= 0)
        read_more(s, encoding, monitor);
    if (descriptor >= 0)
        close(descriptor);
    return s;
}

source *source_retain(source *s) {
    s->references++;
    return s;
}

void source_release(source *s) {
    if (--s->references > 0)
        return;
    text_clear(&s->name);
    text_clear(&s->text);
    text_clear(&s->bad_line);
    finish_decoding(s);
    memory_free(s);
}

size_t source_line(source *s, size_t offset) {
    while (s->counted_to < offset)
        s->newlines_counted += ends_line(&s->text.bytes[s->counted_to++]);
    while (s->counted_to > offset)
        s->newlines_counted -= ends_line(&s->text.bytes[--s->counted_to]);
    return s->newlines_counted + 1;
}

size_t source_line_start(const source *s, size_t offset) {
    while (offset > 0 && !ends_line(&s->text.bytes[offset - 1]))
        offset--;
    return offset;
}

void source_quote(text *out, const source *s, span part) {
    for (const char *at = s->text.bytes + part.start; at < s->text.bytes + part.end; at++)
        if (*at != '\r' || ends_line(at))
            text_append(out, ends_line(at) ? "\n" : at, 1);
}

size_t source_read(source *s, size_t *offset, char *buffer, size_t most) {
    while (*offset == s->text.length && s->descriptor >= 0)
        read_more(s, NULL, NULL);
    const size_t count = min_size(most, s->text.length - *offset);
    memcpy(buffer, s->text.bytes + *offset, count);
    *offset += count;
    return count;
}
