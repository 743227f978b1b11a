#include "grammar/source.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "grammar/limits.h"

static const char no_memory[] = "there is not enough memory for it";

source *source_from_stream(const char *name, int descriptor, const char *encoding,
                           const atomic_int *stop) {
    source *s = memory_new(1, sizeof *s);
    *s = (source){.references = 1, .descriptor = descriptor, .stop = stop};
    text_add(&s->name, name);
    text_add(&s->text, "");
    s->decoder = open_decoder(encoding == NULL ? "UTF-8" : encoding);
    if (s->decoder == NULL)
        s->problem = errno == EINVAL ? "iconv knows no such encoding; try \"CP1252\" or \"UTF-16\""
                                     : no_memory;
    return s;
}

/* A function may keep its source for long after. */
static void finish_decoding(source *s) {
    if (s->decoder != NULL)
        iconv_close(s->decoder);
    s->decoder = NULL;
    text_clear(&s->undecoded);
}

source *source_from_text(const char *name, const char *bytes, size_t length,
                         const atomic_int *stop) {
    source *s = source_from_stream(name, -1, NULL, stop);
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

/* Text has no NUL byte, and other files soon do. So does UTF-16, which the advice covers. */
static void refuse_bytes(source *s, const char *encoding, size_t known) {
    const bool is_binary = memchr(s->undecoded.bytes, '\0', s->undecoded.length) != NULL;
    text_add(&s->bad_line, is_binary ? "it is a compressed or binary file, or else UTF-16: " : "");
    text_printf(&s->bad_line, "line %zu is not %.40s text; ", source_line(s, s->text.length),
                encoding == NULL ? "UTF-8" : encoding);
    text_printf(&s->bad_line,
                encoding == NULL ? "save it as UTF-8, or use load(file, encoding = \"%s\")"
                                 : "name its encoding, such as encoding = \"%s\"",
                is_binary ? "UTF-16" : "CP1252");
    s->problem = s->bad_line.bytes;
    /* No message may echo this line, and source_line may not count past the end. */
    text_truncate(&s->text, max_size(known, source_line_start(s, s->text.length)));
    s->counted_to = s->newlines_counted = 0;
}

static void read_more(source *s, const char *encoding, dyn_monitor *monitor) {
    if (s->before_waiting != NULL)
        s->before_waiting(s->data);
    monitor_step(monitor, BLOCK_BYTES / 16, PROGRESS_UNKNOWN);
    text *const block = &s->undecoded;
    block->bytes = memory_reserve(block->bytes, &block->capacity, BLOCK_BYTES, 1);
    const ssize_t count =
        read_unless_stopped(s, block->bytes + block->length, BLOCK_BYTES - block->length, monitor);
    block->length += count > 0 ? (size_t)count : 0;
    const char *rest = block->bytes, *const end = rest + block->length;
    const size_t known = s->text.length, longest = known + 4 * (size_t)BLOCK_BYTES;
    if (count < 0)
        s->problem = strerror(errno);
    else if (known > most_bytes(s))
        s->problem = s->kind == FILE_OF_SAMPLES ? "it is longer than the limit of 4 GB"
                                                : "it is longer than the limit of 500 MB";
    else if (longest > s->text.capacity && need_memory(2, longest) != DYN_OK)
        s->problem = no_memory;
    else if (!decode(s->decoder, &s->text, &rest, end, count == 0))
        refuse_bytes(s, encoding, known);
    block->length = (size_t)(end - rest); /* the start of a character */
    memmove(block->bytes, rest, block->length);
    if (count == 0 || s->problem != NULL)
        finish_decoding(s);
}

/* Growing step by step would need room for the text several times over. */
static void make_room_for_file(source *s) {
    struct stat facts;
    if (fstat(s->descriptor, &facts) != 0 || facts.st_size <= BLOCK_BYTES ||
        (uint64_t)facts.st_size > most_bytes(s))
        return;
    const size_t bytes = (size_t)facts.st_size + 4 * (size_t)BLOCK_BYTES;
    if (need_memory(bytes, 1) != DYN_OK)
        return;
    s->text.bytes = memory_reserve(s->text.bytes, &s->text.capacity, bytes, 1);
#ifdef MADV_HUGEPAGE /* Filling small pages takes as long as decoding. */
    const size_t into_page = (uintptr_t)s->text.bytes % (size_t)getpagesize();
    madvise(s->text.bytes - into_page, into_page + s->text.capacity, MADV_HUGEPAGE);
#endif
}

source *source_from_file(const char *path, file_kind kind, const char *encoding,
                         const atomic_int *stop, dyn_monitor *monitor) {
    monitor_step(monitor, WORK_PER_POLL, PROGRESS_UNKNOWN); /* opening a pipe may wait */
    const int descriptor = open(path, O_RDONLY);
    const char *problem = descriptor < 0 ? strerror(errno) : NULL;
    source *s = source_from_stream(path, descriptor, encoding, stop);
    s->problem = problem != NULL ? problem : s->problem;
    s->kind = kind;
    make_room_for_file(s);
    while (s->problem == NULL && s->decoder != NULL)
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
    while (*offset == s->text.length && s->decoder != NULL)
        read_more(s, NULL, NULL);
    const size_t count = min_size(most, s->text.length - *offset);
    memcpy(buffer, s->text.bytes + *offset, count);
    *offset += count;
    return count;
}
