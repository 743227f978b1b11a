#include "python/pool.h"

#include <time.h>

static struct {
    guest *home, *spares;
    bool home_is_taken;
    pthread_t taker;
    size_t waiting;
    size_t digits; /* as the home last had them */
} pool;

/* A thread that was at work did not survive the fork, and has left its interpreter in no state to
 * use. This may run without the GIL. */
static void after_fork(void) {
    pool.waiting = 0;
    if (pool.home_is_taken && !pthread_equal(pool.taker, pthread_self())) {
        pool.home = NULL;
        pool.home_is_taken = false;
    }
    if (pool.home != NULL) /* or every worker would draw the same values */
        interpreter_reseed(pool.home->in);
}

void pool_start(void) {
    if (pool.digits > 0)
        return;
    pool.home = guest_new();
    pool.digits = *interpreter_digits(pool.home->in);
    pthread_atfork(NULL, NULL, after_fork);
}

/* A newcomer sleeps once if others are waiting, so that no thread keeps the home for ever. */
static bool wait_for_home(void) {
    if (pool.home_is_taken && pthread_equal(pool.taker, pthread_self())) {
        PyErr_SetString(package.error, "this needs dyn's variables, which this thread is using");
        return false;
    }
    bool waited = true;
    pool.waiting++;
    do {
        PyThreadState *released = PyEval_SaveThread();
        nanosleep(&(struct timespec){.tv_nsec = 500000}, NULL);
        PyEval_RestoreThread(released);
        waited = PyErr_CheckSignals() == 0;
    } while (waited && pool.home_is_taken);
    pool.waiting -= pool.waiting > 0;
    return waited;
}

static guest *take_home(void) {
    if ((pool.home_is_taken || pool.waiting > 0) && !wait_for_home())
        return NULL;
    if (pool.home == NULL)
        pool.home = guest_new();
    pool.home_is_taken = true;
    pool.taker = pthread_self();
    return pool.home;
}

static guest *take_spare(void) {
    guest *g = pool.spares != NULL ? pool.spares : guest_new();
    pool.spares = g->next_spare;
    return g;
}

static void give_back(guest *g) {
    if (g == pool.home) {
        pool.digits = *interpreter_digits(g->in);
        pool.home_is_taken = false;
    } else {
        g->next_spare = pool.spares;
        pool.spares = g;
    }
}

guest *visit_start(bool at_home, PyObject *listener) {
    guest *g = at_home ? take_home() : take_spare();
    if (g == NULL)
        return NULL;
    *interpreter_digits(g->in) = pool.digits;
    if (guest_begin(g, listener))
        return g;
    give_back(g);
    return NULL;
}

PyObject *visit_finish(guest *g, run_outcome outcome, value *result) {
    PyObject *object = NULL;
    if (guest_end(g, outcome))
        object = guest_take_shown(g);
    give_back(g);
    if (object != NULL && result != NULL) {
        Py_DECREF(object);
        object = to_python(result);
    }
    value_release(result);
    return object;
}

value *call_for_value(const char *name, value *argument) {
    guest *g = visit_start(false, NULL);
    if (g == NULL)
        return NULL;
    value *result = NULL;
    if (!guest_end(g, interpreter_call(g->in, name, &argument, 1, &result))) {
        value_release(result);
        result = NULL;
    }
    give_back(g);
    return result;
}
