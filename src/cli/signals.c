#include "cli/signals.h"

#include <signal.h>
#include <stdio.h>
#include <termios.h>
#include <unistd.h>

#include "cli/output.h"

/* Handlers take no argument of ours. */
static interpreter *_Atomic running;
static atomic_int interrupted;
static atomic_bool by_terminal, terminal_changed;
static struct termios usual_modes;

static void on_interrupt(int signal_number, siginfo_t *origin, void *context) {
    (void)signal_number;
    (void)context;
    if (origin->si_code != SI_USER && origin->si_pid == 0)
        by_terminal = true;
    interrupted = 1;
    if (running != NULL)
        interpreter_stop(running, STOP_INTERRUPT);
}

static void die_by(int signal_number) {
    sigaction(signal_number, &(struct sigaction){.sa_handler = SIG_DFL}, NULL);
    raise(signal_number);
}

static void on_fatal_signal(int signal_number) {
    static const char end_of_bracketed_paste[] = "\033[?2004l\n";
    /* From the background, touching the terminal would stop the process instead. */
    if (terminal_changed && tcgetpgrp(STDIN_FILENO) == getpgrp()) {
        tcsetattr(STDIN_FILENO, TCSANOW, &usual_modes);
        const ssize_t count =
            write(STDIN_FILENO, end_of_bracketed_paste, sizeof end_of_bracketed_paste - 1);
        (void)count;
    }
    output_salvage();
    die_by(signal_number);
}

static void install(int signal_number, const struct sigaction *action) {
    struct sigaction old;
    if (sigaction(signal_number, NULL, &old) == 0 && old.sa_handler != SIG_IGN)
        sigaction(signal_number, action, NULL);
}

void handle_unless_ignored(int signal_number, void (*handler)(int)) {
    install(signal_number, &(struct sigaction){.sa_handler = handler});
}

void signals_watch(interpreter *in) {
    static const int fatal[] = {SIGHUP, SIGQUIT, SIGTERM, SIGALRM, SIGXCPU, SIGUSR1, SIGUSR2};
    running = in;
    if (in == NULL)
        return;
    output_start(&interrupted);
    signal(SIGXFSZ, SIG_IGN); /* so that a write past a size limit fails, and is cleaned up */
    /* Without SA_RESTART, so that a write to a full pipe ends too. */
    install(SIGINT, &(struct sigaction){.sa_sigaction = on_interrupt, .sa_flags = SA_SIGINFO});
    for (size_t k = 0; k < sizeof fatal / sizeof *fatal; k++)
        handle_unless_ignored(fatal[k], on_fatal_signal);
}

bool was_interrupted(void) {
    return interrupted != 0;
}

void forget_interrupt(void) {
    interrupted = 0;
    by_terminal = false;
    interpreter_stop(running, STOP_NONE);
}

void die_if_interrupted_by_terminal(void) {
    if (by_terminal)
        die_by(SIGINT);
}

void note_terminal_changed(bool changed) {
    terminal_changed = changed && (terminal_changed || tcgetattr(STDIN_FILENO, &usual_modes) == 0);
}
