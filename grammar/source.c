#include "grammar/source.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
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
static ssize_t read_unless_stopped(const source *s, char *block, size_t size) {
    enum { SPELL_MILLISECONDS = 100 };
    struct pollfd input = {.fd = s->descriptor, .events = POLLIN};
    while (*s->stop == 0)
        if (poll(&input, 1, SPELL_MILLISECONDS) > 0)
            return read(s->descriptor, block, size);
    errno = EINTR;
    return -1;
}

static void read_more(source *s) {
    char block[1 << 16];
    if (s->before_waiting != NULL)
        s->before_waiting(s->data);
    const ssize_t count = read_unless_stopped(s, block, sizeof block);
    const size_t length = s->text.length + s->decoder.waiting.length + sizeof block;
    const bool growing = length > s->text.capacity;
    if (count < 0)
        s->problem = strerror(errno);
    else if (length > MAX_SOURCE_BYTES + sizeof block)
        s->problem = "it is longer than the limit of 500 MB";
    else if (growing &&
             memory_room(s->decoder.waiting.length > sizeof block ? 4 : 2, length) != DYN_OK)
        s->problem = "there is not enough memory for it";
    else
        s->problem = decode(&s->decoder, &s->text, block, (size_t)count, count == 0);
    if (count == 0 || s->problem != NULL)
        s->descriptor = -1;
}

source *source_from_file(const char *path, bool has_text_cells, const atomic_int *stop) {
    const int descriptor = open(path, O_RDONLY);
    const char *problem = descriptor < 0 ? strerror(errno) : NULL;
    source *s = source_from_stream(path, descriptor, stop);
    s->problem = problem;
    s->decoder.keeps_quoted_returns = has_text_cells;
    while (s->descriptor >= 0)
        read_more(s);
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
        read_more(s);
    const size_t count = min_size(most, s->text.length - *offset);
    memcpy(buffer, s->text.bytes + *offset, count);
    *offset += count;
    return count;
}
