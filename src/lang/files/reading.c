#include "lang/files/reading.h"

#include <string.h>

#include "lang/files/writing.h"

/* The file in the working folder, or failing that the one beside the running script. */
static source *find_file(interpreter *in, const char *path, file_kind kind, const char *encoding) {
    source *file = source_from_file(path, kind, encoding, &in->stop, &in->monitor);
    const char *slash = in->source->name.length == 0 ? NULL : strrchr(in->source->name.bytes, '/');
    if (file->problem == NULL || file->text.length + file->bad_line.length > 0 || slash == NULL ||
        *path == '/')
        return file;
    text beside = {0};
    text_printf(&beside, "%.*s/%s", (int)(slash - in->source->name.bytes), in->source->name.bytes,
                path);
    source *neighbour = source_from_file(beside.bytes, kind, encoding, &in->stop, &in->monitor);
    text_clear(&beside);
    const bool found = neighbour->problem == NULL || neighbour->bad_line.length > 0;
    source_release(found ? file : neighbour);
    return found ? neighbour : file;
}

static source *read_file(const call *c, file_kind kind, const value *encoding) {
    const char *path = path_argument(c, 0);
    const char *from = encoding == NULL ? "UTF-8" : encoding->string.bytes;
    source *file = path == NULL ? NULL : find_file(c->in, path, kind, from);
    if (file == NULL || (keep_going(c->in, c->where) && file->problem == NULL))
        return file;
    if (c->in->flow == FLOW_NORMAL)
        fail_argument(c, 0, "cannot read %s: %s", brief(c->arguments[0]).words, file->problem);
    source_release(file);
    return NULL;
}

source *read_argument(const call *c, file_kind kind) {
    return read_file(c, kind, named_argument(c, "encoding"));
}

static source *enter_file(interpreter *in, source *file) {
    source *const caller = in->source;
    in->source = file != NULL ? file : caller;
    return file != NULL ? caller : NULL;
}

source *start_reading(const call *c, file_kind kind) {
    return enter_file(c->in, read_argument(c, kind));
}

source *start_reading_item(const call *c, size_t k, file_kind kind) {
    const call one = {c->in, c->builtin, argument_place(c, 0), NULL, &c->arguments[0]->items[k], 1};
    return enter_file(c->in, read_file(&one, kind, named_argument(c, "encoding")));
}

value *finish_reading(const call *c, source *caller, value *result) {
    source_release(c->in->source);
    c->in->source = caller;
    note_caller(c->in, c->where, "read from here");
    return result;
}
