#include "lang/files/writing.h"

#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <limits.h>
#include <regex.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { ALL_PERMISSIONS = 0777, NEW_FILE_PERMISSIONS = 0666 };

const char *path_argument(const call *c, size_t index) {
    const char *path = c->arguments[index]->string.bytes;
    if (*path == '\0')
        fail_argument(c, index, "a file name cannot be empty");
    else if (c->in->client.confined && strchr(path, '/') != NULL)
        fail_argument(c, index, "only files in the working folder can be used here");
    return c->in->flow == FLOW_NORMAL ? path : NULL;
}

/* With its last slash. */
static size_t folder_length(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash == NULL ? 0 : (size_t)(slash + 1 - path);
}

/* These give 0 or an errno. This one closes the descriptor, which is negative after a failure. */
static int write_all(int descriptor, const text *contents, bool to_disk) {
    if (descriptor < 0)
        return errno;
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

/* Unlike mkstemp, this lets the umask apply without the whole process's being changed. */
static int create_beside(text *temporary, const char *path, mode_t permissions) {
    random_source names = random_from_system();
    int descriptor = -1;
    do {
        text_truncate(temporary, 0);
        text_printf(temporary, "%.*s.dyn-%06x", (int)folder_length(path), path,
                    (unsigned)random_below(&names, 1 << 24));
        descriptor = open(temporary->bytes, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, permissions);
    } while (descriptor < 0 && errno == EEXIST);
    return descriptor;
}

/* `old` is NULL if there is no such file yet. */
static int replace(const char *path, const struct stat *old, const text *contents) {
    const mode_t permissions = old == NULL ? NEW_FILE_PERMISSIONS : old->st_mode & ALL_PERMISSIONS;
    OWNED(text) temporary = {0};
    const int descriptor = create_beside(&temporary, path, permissions);
    if (descriptor >= 0 && old != NULL)
        fchmod(descriptor, permissions); /* some file systems have none to set */
    int problem = write_all(descriptor, contents, true);
    if (problem == 0 && rename(temporary.bytes, path) != 0)
        problem = errno;
    if (problem != 0 && descriptor >= 0)
        unlink(temporary.bytes);
    return problem;
}

/* Whether the path is like /dev/fd/3, and so stands for a file that some process has open. */
static bool names_descriptor(const char *path) {
    OWNED(text) folder = {0};
    text_printf(&folder, "%.*s.", (int)folder_length(path), path);
    char real[PATH_MAX];
    const bool found = realpath(folder.bytes, real) != NULL;
    return found && (strcmp(real, "/dev/fd") == 0 || fnmatch("/proc/*/fd", real, 0) == 0);
}

/* Follows symbolic links, even to a file that is not there, so that they stay links. */
static int follow_links(text *path) {
    enum { MOST_LINKS = 40 };
    for (int links = 0; links < MOST_LINKS; links++) {
        char target[PATH_MAX];
        const ssize_t length = readlink(path->bytes, target, sizeof target);
        if (length <= 0 || names_descriptor(path->bytes))
            return 0;
        text_truncate(path, target[0] == '/' ? 0 : folder_length(path->bytes));
        text_append(path, target, (size_t)length);
    }
    return ELOOP;
}

static bool is_open_as(const struct stat *file, int descriptor) {
    struct stat open_file;
    return fstat(descriptor, &open_file) == 0 && open_file.st_dev == file->st_dev &&
           open_file.st_ino == file->st_ino;
}

enum { OTHER_KIND = -1 }; /* beside the values of errno */

static bool starts_like(const char *path, const char *pattern) {
    char start[4096]; /* enough for a page's styles */
    FILE *file = fopen(path, "rbe");
    if (file == NULL)
        return false;
    const size_t length = fread(start, 1, sizeof start - 1, file);
    fclose(file);
    for (size_t k = 0; k < length; k++) /* so that neither the locale nor a NUL matters */
        start[k] = (char)(start[k] == '\0' || (unsigned char)start[k] > '~' ? '?' : start[k]);
    start[length] = '\0';
    regex_t compiled;
    if (regcomp(&compiled, pattern, REG_EXTENDED | REG_NOSUB) != 0)
        return false;
    const bool found = regexec(&compiled, start, 0, NULL, 0) == 0;
    regfree(&compiled);
    return found;
}

/* A file that is already open for output is written where that has got to, and never replaced. */
static int write_to(const char *path, const text *contents, const char *own_kind) {
    struct stat old;
    if (stat(path, &old) != 0)
        return errno == ENOENT ? replace(path, NULL, contents) : errno;
    const bool is_descriptor = names_descriptor(path);
    const int own[] = {is_descriptor ? (int)strtol(path + folder_length(path), NULL, 10) : -1,
                       STDOUT_FILENO, STDERR_FILENO};
    for (size_t k = 0; k < COUNT_OF(own); k++)
        if (own[k] >= 0 && is_open_as(&old, own[k]) &&
            (fcntl(own[k], F_GETFL) & O_ACCMODE) != O_RDONLY)
            return write_all(dup(own[k]), contents, false);
    if (is_descriptor || !S_ISREG(old.st_mode))
        return write_all(open(path, O_WRONLY | O_APPEND | O_CLOEXEC), contents, false);
    if (access(path, W_OK) != 0)
        return errno;
    return own_kind == ANY_FILE || old.st_size == 0 || starts_like(path, own_kind)
               ? replace(path, &old, contents)
               : OTHER_KIND;
}

bool write_file(const call *c, size_t index, const text *contents, const char *own_kind) {
    const char *given = path_argument(c, index);
    if (given == NULL || !keep_going(c->in, c->where))
        return false;
    if (c->in->client.pause != NULL)
        c->in->client.pause(c->in->client.data);
    text path = {0};
    text_add(&path, given);
    int problem = follow_links(&path);
    if (problem == 0)
        problem =
            write_to(path.bytes, contents,
                     named_argument(c, "overwrite") == value_boolean(true) ? ANY_FILE : own_kind);
    text_clear(&path);
    if (problem == OTHER_KIND)
        fail_argument(c, index,
                      "%s is already there, and is not a file such as %s writes; choose another "
                      "name, or add overwrite = true",
                      brief(c->arguments[index]).words, c->builtin->name);
    else if (problem != 0 && keep_going(c->in, c->where))
        fail_argument(c, index, "cannot write %s: %s", brief(c->arguments[index]).words,
                      strerror(problem));
    return problem == 0;
}
