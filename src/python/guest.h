/* One visit to an interpreter, and its dealings with Python meanwhile.
 *
 * A visit starts with the GIL, and lets it go at the first sign of long work. Giving it up for each
 * short call would cost milliseconds a call whenever another thread wanted it. */
#ifndef PYTHON_GUEST_H
#define PYTHON_GUEST_H

#include "python/binding.h"

#include <locale.h>
#include <pthread.h>
#ifdef __APPLE__
#include <xlocale.h>
#endif

typedef struct guest {
    interpreter *in;
    struct guest *next_spare;

    PyObject *listener; /* borrowed: if not NULL, it gets all the output */
    PyObject *function; /* borrowed: what interpreter_client_function stands for */

    pthread_t thread;
    PyThreadState *released; /* NULL while this thread has the GIL */
    locale_t usual_locale;
    double next_look;  /* for signals */
    double held_until; /* a waiting thread gets the GIL only once it has waited some milliseconds */
    bool has_raised;
    text error;

    /* The last thing shown is one of these. */
    value *shown;
    text displayed;
    display_kind display;
} guest;

guest *guest_new(void);
bool guest_begin(guest *g, PyObject *listener);

/* Takes the GIL back, and raises if the run failed. */
bool guest_end(guest *g, run_outcome outcome);

/* The last thing shown, or None. It is then forgotten. */
PyObject *guest_take_shown(guest *g);

/* Code that calls Python during a run goes between these. The first is false, and needs no second,
 * once Python has raised. An exception that is set at the second stops the run. */
bool guest_enter_python(guest *g);
void guest_leave_python(guest *g);

#endif
