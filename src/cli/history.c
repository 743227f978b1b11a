#include "cli/history.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include <readline/history.h>

enum { RECALLED_BYTES = 4 << 20 };

static text history_path(void) {
    const char *state = getenv("XDG_STATE_HOME");
    const char *home = getenv("HOME");
    text path = {0};
    if (state != NULL && *state == '/')
        text_printf(&path, "%s/dyn/history", state);
    else if (home != NULL && *home != '\0')
        text_printf(&path, "%s/.local/state/dyn/history", home);
    return path;
}

static void make_folders(char *path) {
    for (char *slash = strchr(path + 1, '/'); slash != NULL; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(path, S_IRWXU); /* a failure shows when the file is opened */
        *slash = '/';
    }
}

static void unescape(char *line) {
    char *to = line;
    for (const char *from = line; *from != '\0' && *from != '\n'; from++) {
        const bool escaped = from[0] == '\\' && (from[1] == 'n' || from[1] == '\\');
        from += escaped;
        *to++ = (char)(escaped && *from == 'n' ? '\n' : *from);
    }
    *to = '\0';
}

text history_start(void) {
    using_history();
    text path = history_path();
    if (path.length == 0)
        return path;
    make_folders(path.bytes);
    FILE *file = fopen(path.bytes, "r");
    if (file == NULL)
        return path;
    char *line = NULL;
    size_t capacity = 0;
    bool partial = fseek(file, -RECALLED_BYTES, SEEK_END) == 0;
    for (; getline(&line, &capacity, file) > 0; partial = false) {
        unescape(line);
        if (!partial && *line != '\0')
            add_history(line);
    }
    free(line);
    fclose(file);
    return path;
}

static bool ends_mid_line(int descriptor) {
    char last = '\n';
    const off_t size = lseek(descriptor, 0, SEEK_END);
    return size > 0 && pread(descriptor, &last, 1, size - 1) == 1 && last != '\n';
}

void history_record(const text *path, const char *entry) {
    const HIST_ENTRY *latest = history_get(history_base + history_length - 1);
    if (entry[strspn(entry, " \t\n")] == '\0' ||
        (latest != NULL && strcmp(latest->line, entry) == 0))
        return;
    add_history(entry);
    const int descriptor =
        path->length == 0 ? -1 : open(path->bytes, O_RDWR | O_APPEND | O_CREAT, S_IRUSR | S_IWUSR);
    if (descriptor < 0)
        return;
    text line = {0};
    text_add(&line, ends_mid_line(descriptor) ? "\n" : ""); /* after a full disk */
    for (; *entry != '\0'; entry++) {
        if (*entry == '\n' || *entry == '\\')
            text_add(&line, *entry == '\n' ? "\\n" : "\\\\");
        else
            text_append(&line, entry, 1);
    }
    text_add(&line, "\n");
    const ssize_t written = write(descriptor, line.bytes, line.length);
    (void)written; /* a failure costs only this entry of the history */
    close(descriptor);
    text_clear(&line);
}
