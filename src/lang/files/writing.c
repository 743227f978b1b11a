#include "lang/files/writing.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

const char *path_argument(const call *c, size_t index) {
    const char *path = c->arguments[index]->string.bytes;
    if (*path == '\0')
        fail_argument(c, index, "a file name cannot be empty");
    else if (c->in->host.confined && strchr(path, '/') != NULL)
        fail_argument(c, index, "only files in the working folder can be used here");
    return c->in->flow == FLOW_NORMAL ? path : NULL;
}

/* These give 0 or an errno. This one closes the descriptor. */
static int write_all(int descriptor, const text *contents, bool to_disk) {
    int problem = 0;
    for (size_t done = 0; done < contents->length && problem == 0;) {
        const ssize_t count = write(descriptor, contents->bytes + done, contents->length - done);
        problem = count < 0 ? errno : 0;
        done += count < 0 ? 0 : (size_t)count;
    }
    if (problem == 0 && to_disk && fsync(descriptor) != 0)
        problem = errno;
    return close(descriptor) != 0 && problem == 0 ? errno : problem;
}

static int replace(const char *path, mode_t permissions, const text *contents) {
    const char *slash = strrchr(path, '/');
    text temporary = {0};
    text_printf(&temporary, "%.*s.dyn-XXXXXX", slash == NULL ? 0 : (int)(slash + 1 - path), path);
    const int descriptor = mkstemp(temporary.bytes);
    int problem = errno;
    if (descriptor >= 0) {
        fchmod(descriptor, permissions); /* some file systems have none to set */
        problem = write_all(descriptor, contents, true);
        if (problem == 0 && rename(temporary.bytes, path) != 0)
            problem = errno;
        if (problem != 0)
            unlink(temporary.bytes);
    }
    text_clear(&temporary);
    return problem;
}

static int write_to(const char *path, const text *contents) {
    struct stat old;
    if (stat(path, &old) != 0) {
        const mode_t mask = umask(0);
        umask(mask);
        return replace(path, DEFFILEMODE & ~mask, contents);
    }
    if (!S_ISREG(old.st_mode) || strcmp(path, "/dev/stdout") == 0) { /* nothing to replace */
        const int descriptor =
            strcmp(path, "/dev/stdout") == 0 ? dup(STDOUT_FILENO) : open(path, O_WRONLY);
        return descriptor < 0 ? errno : write_all(descriptor, contents, false);
    }
    char resolved[PATH_MAX]; /* so that a symbolic link stays one */
    if (access(path, W_OK) != 0 || realpath(path, resolved) == NULL)
        return errno;
    return replace(resolved, old.st_mode & ACCESSPERMS, contents);
}

bool write_file(const call *c, size_t index, const text *contents) {
    const char *path = path_argument(c, index);
    if (path == NULL || !keep_going(c->in, c->site->where))
        return false;
    fflush(c->in->host.out);
    const int problem = write_to(path, contents);
    if (problem != 0 && keep_going(c->in, c->site->where))
        fail_argument(c, index, "cannot write %s: %s", brief(c->arguments[index]).words,
                      strerror(problem));
    return problem == 0;
}
