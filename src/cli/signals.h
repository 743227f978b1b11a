/* Signals, handled as a shell expects. One that was ignored at the start stays ignored. */
#ifndef CLI_SIGNALS_H
#define CLI_SIGNALS_H

#include "lang/embed.h"

/* From now on SIGINT stops this interpreter, and a signal that ends the process first writes out
 * what waits and puts the terminal right. With NULL, there is no longer an interpreter to stop. */
void signals_watch(interpreter *in);

bool was_interrupted(void);
void forget_interrupt(void);

/* After Ctrl-C, dies by SIGINT: only then does a shell end its loop too. */
void die_if_interrupted_by_terminal(void);

/* Says whether Readline has changed the terminal's modes. Call it before the change. */
void note_terminal_changed(bool changed);

void handle_unless_ignored(int signal_number, void (*handler)(int));

#endif
