/* The Readline loop. It uses the callback interface, since readline() itself cannot be cancelled
 * by a signal handler that only sets a flag. */
#include "cli/prompt.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/select.h>
#include <unistd.h>

#include <readline/readline.h>

#include "cli/completion.h"
#include "cli/history.h"
#include "cli/process.h"

typedef enum { LINE_WAITING, LINE_READ, LINE_CANCELLED, LINE_END } line_state;

/* Readline's callback and the signal handlers take no argument of ours. */
static line_state state;
static char *line;
static volatile sig_atomic_t resized, suspending;

static void on_line(char *typed) {
    rl_callback_handler_remove();
    line = typed;
    state = typed == NULL ? LINE_END : LINE_READ;
}

static void on_terminal_signal(int signal_number) {
    if (signal_number == SIGWINCH)
        resized = 1;
    else
        suspending = 1;
}

static void handle(int signal_number, void (*handler)(int)) {
    const struct sigaction action = {.sa_handler = handler};
    sigaction(signal_number, &action, NULL);
}

/* Hands the shell a terminal in its usual mode, and redraws the line on return. */
static void suspend(const sigset_t *unblocked) {
    sigset_t blocked;
    rl_cleanup_after_signal();
    handle(SIGTSTP, SIG_DFL);
    sigprocmask(SIG_SETMASK, unblocked, &blocked);
    raise(SIGTSTP);
    sigprocmask(SIG_SETMASK, &blocked, NULL);
    handle(SIGTSTP, on_terminal_signal);
    rl_reset_after_signal();
    rl_reset_screen_size();
    rl_forced_update_display();
}

static void cancel_line(void) {
    rl_free_line_state();
    rl_callback_sigcleanup();
    rl_point = rl_end;
    rl_redisplay();
    fputs("^C", rl_outstream);
    rl_crlf();
    rl_replace_line("", 1);
    rl_callback_handler_remove();
    state = LINE_CANCELLED;
}

/* Signals are blocked except while waiting, so none can slip in between a check and the wait. */
static void read_line(const interpreter *in, const char *prompt) {
    sigset_t watched, unblocked;
    sigemptyset(&watched);
    sigaddset(&watched, SIGINT);
    sigaddset(&watched, SIGWINCH);
    sigaddset(&watched, SIGTSTP);
    sigprocmask(SIG_BLOCK, &watched, &unblocked);
    handle(SIGWINCH, on_terminal_signal);
    handle(SIGTSTP, on_terminal_signal);
    process_resume();
    rl_reset_screen_size();
    state = LINE_WAITING;
    rl_callback_handler_install(prompt, on_line);
    while (state == LINE_WAITING) {
        fd_set readable;
        FD_ZERO(&readable);
        FD_SET(STDIN_FILENO, &readable);
        /* The flags come first, since an idle OpenMP thread may have taken a signal. */
        if (*in->host.stop == STOP_INTERRUPT) {
            cancel_line();
        } else if (suspending) {
            suspending = 0;
            suspend(&unblocked);
        } else if (resized) {
            resized = 0;
            rl_resize_terminal();
        } else if (pselect(STDIN_FILENO + 1, &readable, NULL, NULL, NULL, &unblocked) > 0) {
            rl_callback_read_char();
        } else if (errno != EINTR) {
            on_line(NULL);
        }
    }
    handle(SIGWINCH, SIG_DFL);
    handle(SIGTSTP, SIG_DFL);
    sigprocmask(SIG_SETMASK, &unblocked, NULL);
}

/* Lines up to the end of a statement. */
static line_state read_entry(interpreter *in, text *entry) {
    /* \001 and \002 tell Readline that what is between them takes no room. */
    static const char *const prompts[2][2] = {
        {"dyn> ", "...> "},
        {"\001\033[1;34m\002dyn>\001\033[0m\002 ", "\001\033[34m\002...>\001\033[0m\002 "}};
    text_truncate(entry, 0);
    do {
        const bool continuing = entry->length > 0;
        read_line(in, prompts[in->host.colour && isatty(fileno(rl_outstream))][continuing]);
        if (state != LINE_READ)
            return state;
        text_printf(entry, "%s%s", continuing ? "\n" : "", line);
        free(line);
    } while (interpreter_needs_more(in, entry));
    return LINE_READ;
}

static flow run_entry(interpreter *in, const text *entry) {
    source *input = source_from_text("<prompt>", entry->bytes, entry->length, in->host.stop);
    const flow outcome = interpreter_run(in, input);
    source_release(input);
    fflush(stdout);
    if (outcome == FLOW_INTERRUPTED) {
        clearerr(stdout);
        fputs("\ninterrupted\n", stderr);
    }
    return outcome;
}

void run_prompt(interpreter *in, bool with_banner) {
    rl_readline_name = "dyn";
    rl_outstream = in->host.out_is_terminal ? stdout : stderr;
    rl_catch_signals = 0;
    rl_catch_sigwinch = 0;
    rl_change_environment = 0;
    completion_start(&in->names);
    rl_initialize();
    /* Pasted UTF-8 must arrive whole even where the locale is plain C. */
    rl_variable_bind("input-meta", "on");
    rl_variable_bind("convert-meta", "off");
    text history = history_start();
    if (with_banner)
        fputs("dyn " PACKAGE_VERSION
              ": multicurves and braids. Type help to begin, or Ctrl-D to leave.\n",
              rl_outstream);
    text entry = {0};
    for (bool going = true; going;) {
        const line_state outcome = read_entry(in, &entry);
        if (outcome == LINE_CANCELLED)
            continue;
        if (outcome == LINE_END)
            rl_crlf();
        /* Ctrl-D in an unfinished entry reports what is missing, and the session goes on. */
        history_record(&history, entry.bytes);
        going = (outcome != LINE_END || entry.length > 0) && run_entry(in, &entry) != FLOW_QUIT;
    }
    text_clear(&entry);
    text_clear(&history);
}
