/* The Readline loop. It uses the callback interface, since readline() itself cannot be cancelled
 * by a signal handler that only sets a flag. Each entry runs inside the callback, so that one key
 * can stand for several lines. */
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
#include "cli/signals.h"

/* Readline's callback and the signal handlers take no argument of ours. */
static struct {
    interpreter *in;
    console *console;
    text entry, history;
    sigset_t unblocked;
    bool over;
} prompt;

static volatile sig_atomic_t resized, suspending;

static void on_terminal_signal(int signal_number) {
    if (signal_number == SIGWINCH)
        resized = 1;
    else
        suspending = 1;
}

/* While a line is edited, signals are blocked except during the wait for a key, so that none can
 * slip in between a check and the wait. */
static void set_editing(bool editing) {
    handle_unless_ignored(SIGWINCH, editing ? on_terminal_signal : SIG_DFL);
    handle_unless_ignored(SIGTSTP, editing ? on_terminal_signal : SIG_DFL);
    sigset_t mask = prompt.unblocked;
    if (editing) {
        sigaddset(&mask, SIGINT);
        sigaddset(&mask, SIGWINCH);
        sigaddset(&mask, SIGTSTP);
    }
    pthread_sigmask(SIG_SETMASK, &mask, NULL);
    note_terminal_changed(editing);
}

static const char *prompt_words(void) {
    /* \001 and \002 tell Readline that what is between them takes no room. */
    static const char *const words[2][2] = {
        {"dyn> ", "...> "},
        {"\001\033[1;34m\002dyn>\001\033[0m\002 ", "\001\033[34m\002...>\001\033[0m\002 "}};
    return words[prompt.console->colour && isatty(fileno(rl_outstream))][prompt.entry.length > 0];
}

/* Lines pasted from the manual bring its prompts along. */
static void add_lines(const char *lines) {
    text_add(&prompt.entry, prompt.entry.length > 0 ? "\n" : "");
    while (*lines != '\0') {
        const char *word = lines + strspn(lines, " ");
        if (strncmp(word, "dyn> ", strlen("dyn> ")) == 0 ||
            strncmp(word, "...> ", strlen("...> ")) == 0)
            lines = word + strlen("dyn> ");
        const size_t length = strcspn(lines, "\n") + (strchr(lines, '\n') != NULL);
        text_append(&prompt.entry, lines, length);
        lines += length;
    }
}

static void run_entry(void) {
    history_record(&prompt.history, prompt.entry.bytes);
    const run_outcome outcome =
        interpreter_run_text(prompt.in, "<prompt>", prompt.entry.bytes, prompt.entry.length);
    console_pause(prompt.console);
    if (outcome == RUN_INTERRUPTED)
        fputs("\ninterrupted\n", stderr);
    prompt.over = outcome >= RUN_QUIT;
    text_truncate(&prompt.entry, 0);
}

/* The rest of a macro is dropped. */
static void drop_pending_keys(void) {
    rl_free_line_state();
    RL_UNSETSTATE((unsigned long)RL_STATE_MACROINPUT);
}

/* Readline has put the terminal back in its usual mode. `line` is NULL after Ctrl-D, which in an
 * unfinished entry only reports what is missing. */
static void on_line(char *line) {
    set_editing(false);
    if (line == NULL)
        rl_crlf();
    else
        add_lines(line);
    fflush(rl_outstream);
    if (line == NULL && prompt.entry.length == 0)
        prompt.over = true;
    else if (line == NULL ||
             !interpreter_needs_more(prompt.in, prompt.entry.bytes, prompt.entry.length))
        run_entry();
    free(line);
    if (prompt.over || was_interrupted())
        drop_pending_keys();
    forget_interrupt();
    if (prompt.over) {
        rl_callback_handler_remove();
        return;
    }
    set_editing(true);
    rl_reset_screen_size();
    rl_set_prompt(prompt_words());
}

/* Hands the shell a terminal in its usual mode, and redraws the line on return. */
static void suspend(void) {
    rl_cleanup_after_signal();
    set_editing(false);
    raise(SIGTSTP);
    set_editing(true);
    rl_reset_after_signal();
    rl_reset_screen_size();
    rl_forced_update_display();
}

static void cancel_entry(void) {
    rl_free_line_state();
    rl_callback_sigcleanup();
    rl_point = rl_end;
    rl_redisplay();
    fputs("^C", rl_outstream);
    rl_crlf();
    rl_replace_line("", 1);
    rl_callback_handler_remove();
    forget_interrupt();
    text_truncate(&prompt.entry, 0);
    rl_callback_handler_install(prompt_words(), on_line);
}

static void take_one_event(void) {
    fd_set readable;
    FD_ZERO(&readable);
    FD_SET(STDIN_FILENO, &readable);
    if (was_interrupted()) {
        cancel_entry();
    } else if (suspending) {
        suspending = 0;
        suspend();
    } else if (resized) {
        resized = 0;
        rl_resize_terminal();
    } else if (pselect(STDIN_FILENO + 1, &readable, NULL, NULL, NULL, &prompt.unblocked) > 0) {
        rl_callback_read_char();
    } else if (errno != EINTR) {
        text_truncate(&prompt.entry, 0);
        on_line(NULL);
    }
}

void run_prompt(interpreter *in, console *c, bool with_banner) {
    console_pause(c);
    prompt.in = in;
    prompt.console = c;
    rl_readline_name = "dyn";
    rl_outstream = c->out_is_terminal ? stdout : stderr;
    rl_catch_signals = 0;
    rl_catch_sigwinch = 0;
    rl_change_environment = 0;
    completion_start(in);
    rl_initialize();
    /* Pasted UTF-8 must arrive whole even where the locale is plain C. */
    rl_variable_bind("input-meta", "on");
    rl_variable_bind("convert-meta", "off");
    prompt.history = history_start();
    if (with_banner)
        fprintf(rl_outstream,
                "dyn %s: multicurves and braids. Type help to begin, or Ctrl-D to leave.\n",
                dyn_version());
    forget_interrupt();
    pthread_sigmask(SIG_SETMASK, NULL, &prompt.unblocked);
    set_editing(true);
    rl_callback_handler_install(prompt_words(), on_line);
    while (!prompt.over)
        take_one_event();
    fflush(rl_outstream);
    text_clear(&prompt.entry);
    text_clear(&prompt.history);
}
