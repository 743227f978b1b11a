#include "lang/files.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool give_up(new_file *f, int cause) {
    if (f->temporary.length > 0)
        unlink(f->temporary.bytes);
    text_clear(&f->target);
    text_clear(&f->temporary);
    const call *c = f->call;
    if (c->in->flow == FLOW_NORMAL && keep_going(c->in, c->site->where))
        fail_argument(c, f->argument, "cannot write %s: %s", brief(c->arguments[f->argument]).words,
                      strerror(cause));
    return false;
}

static mode_t usual_permissions(void) {
    const mode_t mask = umask(0);
    umask(mask);
    return DEFFILEMODE & ~mask;
}

static FILE *open_temporary(new_file *f, mode_t permissions) {
    const char *slash = strrchr(f->target.bytes, '/');
    text_append(&f->temporary, f->target.bytes,
                slash == NULL ? 0 : (size_t)(slash + 1 - f->target.bytes));
    text_add(&f->temporary, ".dyn-XXXXXX");
    const int descriptor = mkstemp(f->temporary.bytes);
    if (descriptor < 0) {
        text_truncate(&f->temporary, 0);
        return NULL;
    }
    fchmod(descriptor, permissions); /* some file systems have none to set */
    return fdopen(descriptor, "w");
}

bool file_begin(new_file *f, const call *c, size_t argument) {
    *f = (new_file){.call = c, .argument = argument};
    const char *path = c->arguments[argument]->string.bytes;
    struct stat old;
    const bool exists = stat(path, &old) == 0;
    if (exists && (!S_ISREG(old.st_mode) || strcmp(path, "/dev/stdout") == 0)) {
        fflush(c->in->host.out);
        f->stream = fopen(path, "a");
    } else if (!exists || access(path, W_OK) == 0) {
        char resolved[PATH_MAX]; /* so that a symbolic link stays one */
        text_add(&f->target, realpath(path, resolved) != NULL ? resolved : path);
        f->stream = open_temporary(f, exists ? old.st_mode & ACCESSPERMS : usual_permissions());
    }
    return f->stream != NULL || give_up(f, errno);
}

void file_take(new_file *f, text *part) {
    if (part->length > 0 && !ferror(f->stream))
        fwrite(part->bytes, 1, part->length, f->stream);
    text_truncate(part, 0);
}

bool file_finish(new_file *f) {
    const bool replacing = f->temporary.length > 0;
    bool sound = !ferror(f->stream) && fflush(f->stream) == 0 &&
                 (!replacing || fsync(fileno(f->stream)) == 0);
    const int cause = errno;
    if (fclose(f->stream) != 0 && sound)
        return give_up(f, errno);
    interpreter *in = f->call->in;
    sound = sound && in->flow == FLOW_NORMAL && keep_going(in, f->call->site->where);
    if (!sound)
        return give_up(f, cause);
    if (replacing && rename(f->temporary.bytes, f->target.bytes) != 0)
        return give_up(f, errno);
    text_clear(&f->target);
    text_clear(&f->temporary);
    return true;
}

bool write_file(const call *c, size_t argument, text *contents) {
    new_file f;
    const bool begun = file_begin(&f, c, argument);
    if (begun)
        file_take(&f, contents);
    text_clear(contents);
    return begun && file_finish(&f);
}
