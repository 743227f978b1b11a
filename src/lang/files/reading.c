#include "lang/files/reading.h"

#include <string.h>

#include "lang/files/writing.h"

/* The file in the working folder, or failing that the one beside the running script. */
static source *find_file(interpreter *in, const char *path, file_kind kind) {
    source *file = source_from_file(path, kind, &in->stop, &in->monitor);
    const char *slash = in->source->name.length == 0 ? NULL : strrchr(in->source->name.bytes, '/');
    if (file->problem == NULL || file->text.length > 0 || slash == NULL || *path == '/')
        return file;
    text beside = {0};
    text_printf(&beside, "%.*s/%s", (int)(slash - in->source->name.bytes), in->source->name.bytes,
                path);
    source *neighbour = source_from_file(beside.bytes, kind, &in->stop, &in->monitor);
    text_clear(&beside);
    const bool found = neighbour->problem == NULL;
    source_release(found ? file : neighbour);
    return found ? neighbour : file;
}

source *read_argument(const call *c, file_kind kind) {
    const char *path = path_argument(c, 0);
    source *file = path == NULL ? NULL : find_file(c->in, path, kind);
    if (file == NULL || (keep_going(c->in, c->where) && file->problem == NULL))
        return file;
    if (c->in->flow == FLOW_NORMAL)
        fail_argument(c, 0, "cannot read %s: %s", brief(c->arguments[0]).words, file->problem);
    source_release(file);
    return NULL;
}

source *start_reading(const call *c, file_kind kind) {
    source *const caller = c->in->source;
    source *file = read_argument(c, kind);
    c->in->source = file != NULL ? file : caller;
    return file != NULL ? caller : NULL;
}

value *finish_reading(const call *c, source *caller, value *result) {
    source_release(c->in->source);
    c->in->source = caller;
    note_caller(c->in, c->where, "read from here");
    return result;
}
