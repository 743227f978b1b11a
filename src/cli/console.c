#include "cli/console.h"

#include <langinfo.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "cli/memory.h"
#include "cli/output.h"
#include "core/support/base.h"

static int write_text(void *data, const char *bytes, size_t length) {
    console *c = data;
    if (c->out_is_terminal && length > 0) {
        progress_clear(&c->progress);
        c->progress.paused = bytes[length - 1] != '\n';
    }
    return output_write(bytes, length);
}

void console_pause(void *data) {
    console *c = data;
    progress_clear(&c->progress);
    output_flush();
}

static void write_message(void *data, const message *m) {
    const console *c = data;
    console_pause(data);
    text words = {0};
    add_message(&words, m, c->colour_messages ? LAYOUT_COLOURED : LAYOUT_LABELLED);
    fprintf(stderr, "%s%s\n", m->file == NULL && m->kind != MESSAGE_REMARK ? "dyn: " : "",
            words.bytes);
    text_clear(&words);
}

static void show_progress(void *data, double fraction) {
    progress_update(&((console *)data)->progress, fraction);
}

static void renew_reserve(void *data) {
    (void)data;
    memory_set_reserve_aside();
}

static size_t screen_columns(void *data) {
    enum { USUAL = 80, WIDEST = 2000 };
    (void)data;
    struct winsize size;
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0)
        return min_size(size.ws_col, WIDEST);
    const char *setting = getenv("COLUMNS");
    const long columns = setting == NULL ? 0 : strtol(setting, NULL, 10);
    return columns > 0 ? min_size((size_t)columns, WIDEST) : USUAL;
}

client console_client(console *c) {
    setlocale(LC_CTYPE, "");
    const char *terminal = getenv("TERM");
    const char *no_colour = getenv("NO_COLOR");
    const bool capable = terminal != NULL && strcmp(terminal, "dumb") != 0;
    const bool colour = capable && (no_colour == NULL || *no_colour == '\0');
    const bool err_is_terminal = isatty(STDERR_FILENO);
    *c = (console){.out_is_terminal = isatty(STDOUT_FILENO),
                   .colour = colour,
                   .colour_messages = colour && err_is_terminal,
                   .progress.terminal = capable && err_is_terminal ? stderr : NULL};
    return (client){.data = c,
                    .text = write_text,
                    .message = write_message,
                    .progress = show_progress,
                    .pause = console_pause,
                    .recover = renew_reserve,
                    .columns = screen_columns,
                    .shorten = c->out_is_terminal,
                    .colour = colour && c->out_is_terminal,
                    .unicode = strcmp(nl_langinfo(CODESET), "UTF-8") == 0};
}
