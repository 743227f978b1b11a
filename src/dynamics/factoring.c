/* FLINT cannot be interrupted, and aborts when memory runs out. So a large job runs in a child
 * process, which can be killed, and sends its factors back through a pipe. */
#include <stdio.h> /* before GMP, which then declares its functions on streams */

#include "dynamics/factoring.h"

#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

typedef factorisation flint_job(mpz_srcptr numbers, size_t size);

static void send(FILE *stream, const factorisation *f) {
    for (size_t k = 0; k < f->count; k++) {
        fwrite((const size_t[]){f->factors[k].degree, f->multiplicities[k]}, sizeof(size_t), 2,
               stream);
        for (size_t j = 0; j <= f->factors[k].degree; j++)
            mpz_out_raw(stream, &f->factors[k].coefficients[j]);
    }
}

/* Whether factors of this total degree arrived. */
static bool receive(factorisation *f, FILE *stream, size_t degree) {
    f->factors = memory_new(degree, sizeof(polynomial));
    f->multiplicities = memory_new(degree, sizeof(size_t));
    for (size_t sizes[2]; degree > 0; degree -= sizes[0] * sizes[1]) {
        if (fread(sizes, sizeof(size_t), 2, stream) != 2)
            return false;
        f->factors[f->count] = polynomial_new(sizes[0]);
        f->multiplicities[f->count++] = sizes[1];
        for (size_t j = 0; j <= sizes[0]; j++)
            if (mpz_inp_raw(&f->factors[f->count - 1].coefficients[j], stream) == 0)
                return false;
    }
    return true;
}

static pid_t parent; /* set only in a child, for its signal handler */

static void leave_if_orphaned(int signal_number) {
    (void)signal_number;
    if (getppid() != parent)
        _exit(EXIT_FAILURE);
}

/* The child runs none of its parent's handlers, and does not outlive it, however it is killed. */
static void watch_parent(pid_t which) {
    const struct timeval spell = {.tv_usec = 50000};
    parent = which;
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = leave_if_orphaned, .sa_flags = SA_RESTART},
              NULL);
    setitimer(ITIMER_REAL, &(struct itimerval){spell, spell}, NULL);
    sigset_t blocked;
    sigfillset(&blocked);
    sigdelset(&blocked, SIGALRM);
    sigdelset(&blocked, SIGTSTP);
    sigprocmask(SIG_SETMASK, &blocked, NULL);
}

static void work_as_child(int descriptor, flint_job *job, mpz_srcptr numbers, size_t size) {
    /* It must not hold its parent's pipes open, nor write FLINT's complaints to them. */
    for (int standard = STDIN_FILENO; standard <= STDERR_FILENO; standard++)
        if (standard != descriptor)
            close(standard);
    FILE *stream = fdopen(descriptor, "w");
    const factorisation f = job(numbers, size);
    if (stream != NULL) {
        send(stream, &f);
        fclose(stream);
    }
    _exit(EXIT_SUCCESS);
}

static dyn_status run_apart(factorisation *result, flint_job *job, mpz_srcptr numbers, size_t size,
                            dyn_monitor *monitor) {
    enum { SPELL_MILLISECONDS = 20 };
    int ends[2];
    if (pipe(ends) != 0)
        return DYN_NO_MEMORY;
    const pid_t self = getpid();
    const pid_t child = fork();
    if (child == 0) {
        watch_parent(self);
        close(ends[0]);
        work_as_child(ends[1], job, numbers, size);
    }
    close(ends[1]);
    FILE *stream = fdopen(ends[0], "r");
    dyn_status status = child < 0 || stream == NULL ? DYN_NO_MEMORY : DYN_OK;
    while (status == DYN_OK &&
           poll(&(struct pollfd){.fd = ends[0], .events = POLLIN}, 1, SPELL_MILLISECONDS) <= 0)
        status = monitor_step(monitor, WORK_PER_POLL, PROGRESS_UNKNOWN);
    if (status == DYN_OK && !receive(result, stream, size))
        status = DYN_NO_MEMORY;
    if (child > 0) {
        kill(child, SIGKILL);
        waitpid(child, NULL, 0);
    }
    if (stream != NULL)
        fclose(stream);
    else
        close(ends[0]);
    return status;
}

static dyn_status run(factorisation *result, flint_job *job, mpz_srcptr numbers, size_t count,
                      size_t size, dyn_monitor *monitor) {
    enum { QUICK_SIZE = 60, QUICK_BITS = 50000 };
#ifdef __EMSCRIPTEN__ /* where the page ends the whole worker instead */
    const bool can_fork = false;
#else
    const bool can_fork = true;
#endif
    *result = (factorisation){0};
    if (can_fork && (size > QUICK_SIZE || size * integers_bits(numbers, count) > QUICK_BITS))
        return run_apart(result, job, numbers, size, monitor);
    *result = job(numbers, size);
    return DYN_OK;
}

dyn_status factor_polynomial(factorisation *result, const polynomial *p, dyn_monitor *monitor) {
    return run(result, flint_factor, p->coefficients, p->degree + 1, p->degree, monitor);
}

dyn_status factor_characteristic_polynomial(factorisation *result, mpz_srcptr matrix, size_t size,
                                            dyn_monitor *monitor) {
    return run(result, flint_factor_characteristic, matrix, size * size, size, monitor);
}
