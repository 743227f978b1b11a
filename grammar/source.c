#include "grammar/source.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "grammar/limits.h"

source *source_from_stream(const char *name, int descriptor, const atomic_int *stop) {
    source *s = memory_new(1, sizeof *s);
    *s = (source){.references = 1, .descriptor = descriptor, .stop = stop};
    text_add(&s->name, name);
    text_add(&s->text, "");
    return s;
}

source *source_from_text(const char *name, const char *bytes, size_t length,
                         const atomic_int *stop) {
    source *s = source_from_stream(name, -1, stop);
    s->problem = decode(&s->decoder, &s->text, bytes, length, true);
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

static void read_more(source *s, dyn_monitor *monitor) {
    char block[BLOCK_BYTES];
    if (s->before_waiting != NULL)
        s->before_waiting(s->data);
    monitor_step(monitor, BLOCK_BYTES / 16, PROGRESS_UNKNOWN);
    const ssize_t count = read_unless_stopped(s, block, sizeof block, monitor);
    const size_t length = s->text.length + s->decoder.waiting.length + sizeof block;
    const bool growing = length > s->text.capacity;
    if (count < 0)
        s->problem = strerror(errno);
    else if (length > most_bytes(s) + sizeof block)
        s->problem = s->kind == FILE_OF_SAMPLES ? "it is longer than the limit of 4 GB"
                                                : "it is longer than the limit of 500 MB";
    else if (growing &&
             need_memory(s->decoder.waiting.length > sizeof block ? 4 : 2, length) != DYN_OK)
        s->problem = "there is not enough memory for it";
    else
        s->problem = decode(&s->decoder, &s->text, block, (size_t)count, count == 0);
    if (count == 0 || s->problem != NULL)
        s->descriptor = -1;
}

/* Growing step by step would need room for the text several times over. */
static void make_room_for_file(source *s) {
    struct stat facts;
    if (s->descriptor < 0 || fstat(s->descriptor, &facts) != 0 || facts.st_size <= BLOCK_BYTES ||
        (uint64_t)facts.st_size > most_bytes(s))
        return;
    const size_t bytes = (size_t)facts.st_size + 2 * (size_t)BLOCK_BYTES;
    if (need_memory(bytes, 1) == DYN_OK)
        s->text.bytes = memory_reserve(s->text.bytes, &s->text.capacity, bytes, 1);
}

source *source_from_file(const char *path, file_kind kind, const atomic_int *stop,
                         dyn_monitor *monitor) {
    monitor_step(monitor, WORK_PER_POLL, PROGRESS_UNKNOWN); /* opening a pipe may wait */
    const int descriptor = open(path, O_RDONLY);
    const char *problem = descriptor < 0 ? strerror(errno) : NULL;
    source *s = source_from_stream(path, descriptor, stop);
    s->problem = problem;
    s->kind = kind;
    s->decoder.keeps_quoted_returns = kind == FILE_WITH_TEXT_CELLS;
    make_room_for_file(s);
    while (s->descriptor >= 0)
        read_more(s, monitor);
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
    text_clear(&s->decoder.waiting);
    memory_free(s);
}

size_t source_line(source *s, size_t offset) {
    while (s->counted_to < offset)
        s->newlines_counted += s->text.bytes[s->counted_to++] == '\n';
    while (s->counted_to > offset)
        s->newlines_counted -= s->text.bytes[--s->counted_to] == '\n';
    return s->newlines_counted + 1;
}

size_t source_read(source *s, size_t *offset, char *buffer, size_t most) {
    while (*offset == s->text.length && s->descriptor >= 0)
        read_more(s, NULL);
    const size_t count = min_size(most, s->text.length - *offset);
    memcpy(buffer, s->text.bytes + *offset, count);
    *offset += count;
    return count;
}
