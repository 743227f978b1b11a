#include "targets.h"

#include <dirent.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <unistd.h>

#include "core/words/parse.h"
#include "grammar/reader.h"
#include "lang/files/tables.h"

static interpreter *_Atomic running;
static atomic_long bytes_in_use;
static char scratch[] = "/tmp/dyn-fuzz-XXXXXX";

static void stop(stop_reason reason) {
    if (running != NULL)
        interpreter_stop(running, reason);
}

static void *reallocate(void *block, size_t old_size, size_t size) {
    enum { ALLOWANCE = 100 << 20 };
    bytes_in_use += (long)size - (long)old_size;
    if (bytes_in_use > ALLOWANCE)
        stop(STOP_MEMORY);
    return realloc(block, size);
}

static void *allocate(size_t size) {
    return reallocate(NULL, 0, size);
}

static void release(void *block, size_t size) {
    bytes_in_use -= (long)size;
    free(block);
}

static void on_timer(int signal_number) {
    (void)signal_number;
    stop(STOP_INTERRUPT);
}

static void empty_scratch(void) {
    DIR *folder = opendir(scratch);
    if (folder == NULL)
        return;
    for (const struct dirent *entry = NULL; (entry = readdir(folder)) != NULL;)
        unlinkat(dirfd(folder), entry->d_name, 0);
    closedir(folder);
}

static void remove_scratch(void) {
    rmdir(scratch);
}

void fuzz_start(void) {
    if (mkdtemp(scratch) == NULL || chdir(scratch) != 0)
        abort();
    atexit(remove_scratch);
    mp_set_memory_functions(allocate, reallocate, release);
    sigaction(SIGVTALRM, &(struct sigaction){.sa_handler = on_timer}, NULL);
}

static void run_checks(interpreter *in, const char *script) {
    interpreter_run_text(in, "checks", script, strlen(script));
}

/* Any error will do, but for a wrong answer. */
static void judge_message(void *data, const message *m) {
    (void)data;
    if (strstr(m->words, dyn_status_message(DYN_INTERNAL_ERROR)) != NULL ||
        (m->file != NULL && strcmp(m->file, "checks") == 0 &&
         strcmp(m->words, "assertion failed") == 0))
        abort();
}

void fuzz_run(const fuzz_target *target, const char *bytes, size_t length) {
    enum { MICROSECONDS = 100000, STACK_BYTES = 2 << 20 };
    /* The length's low bits choose among the ways of printing. */
    interpreter *in = interpreter_new(&(client){.message = judge_message,
                                                .shorten = length & 1,
                                                .json = length % 8 == 2,
                                                .unicode = length & 4,
                                                .confined = true,
                                                .keep_going = true,
                                                .stack_bytes = STACK_BYTES});
    in->random.state = in->seed = 0; /* so that a fault comes again */
    setitimer(ITIMER_VIRTUAL, &(struct itimerval){.it_value.tv_usec = MICROSECONDS}, NULL);
    running = in;
    source *input = source_from_text("input", bytes, length, &in->stop);
    target->use(in, input);
    source_release(input);
    empty_scratch();
    running = NULL;
    interpreter_free(in);
}

static void parse(interpreter *in, source *input) {
    parse_result parsed;
    in->source = input;
    reader *r = reader_new(input, &in->names);
    for (read_outcome outcome;
         in->stop == STOP_NONE && (outcome = reader_next(r, &parsed)) != READ_END;
         node_free(parsed.statement))
        if (outcome != READ_STATEMENT)
            fail(in, parsed.where, "%s", parsed.message);
    reader_free(r);
}

static void evaluate_script(interpreter *in, source *input) {
    interpreter_run_text(in, "input", input->text.bytes, input->text.length);
}

static void read_as_table(interpreter *in, source *input) {
    in->source = input;
    const read_context fresh = context_for(in, (span){0, 0});
    read_context context = fresh;
    value_release(read_curves(&context));
    recover(in);
    context = fresh;
    value_release(read_records(&context));
    recover(in);
    context = fresh;
    value_release(read_braids(&context, (word_hints){0}));
}

/* The first line has the call's options. Files follow, with a form feed between each two. */
static void read_as_paths(interpreter *in, source *input) {
    const char *at = input->text.bytes, *end = at + input->text.length;
    const size_t options = strcspn(at, "\n");
    OWNED(text) call = {0};
    text_add(&call, "T = read_trajectories([");
    at += options;
    for (char name[] = "a"; at < end && name[0] <= 'z'; name[0]++) {
        at++;
        const char *next = memchr(at, '\f', (size_t)(end - at));
        next = next != NULL ? next : end;
        FILE *file = fopen(name, "wb");
        if (file == NULL)
            abort();
        fwrite(at, 1, (size_t)(next - at), file);
        fclose(file);
        text_printf(&call, "%s\"%s\"", name[0] == 'a' ? "" : ", ", name);
        at = next;
    }
    text_printf(&call, "]%s%.*s)", options > 0 ? ", " : "", (int)options, input->text.bytes);
    if (interpreter_run_text(in, "call", call.bytes, call.length) == RUN_DONE)
        run_checks(in, "explain(T); T = skip_collisions(T); b = braid(T)\n"
                       "L = elementary(punctures(T), 1, 2); assert(T * L == b * L)");
}

static void read_as_word(interpreter *in, source *input) {
    dyn_braid_free(read_word(input->text.bytes, (word_hints){0}).braid);
    value *pasted = value_string(input->text.bytes), *polynomial = NULL;
    interpreter_call(in, "poly", &pasted, 1, &polynomial);
    value_release(polynomial);
    value_release(pasted);
}

/* Each byte is a number from 0 to 15, taken as a gap, a letter or half of a point. */
static void read_as_outline(interpreter *in, source *input) {
    OWNED(text) numbers = {0};
    text_add(&numbers, "xs = [");
    for (size_t k = 0; k < input->text.length; k++)
        text_printf(&numbers, "%s%d", k > 0 ? ", " : "", input->text.bytes[k] & 15);
    text_add(&numbers, "]; n = xs[1]; xs = xs[2..-1]");
    if (interpreter_run_text(in, "numbers", numbers.bytes, numbers.length) != RUN_DONE)
        return;
    run_checks(in, "check(C) = { assert(from_gaps(n, gaps(C)) == C)\n"
                   "    assert(from_free_word(n, free_word(C)) == C) }\n"
                   "check(from_gaps(n, xs)); check(from_free_word(n, [x - 8 for x in xs]))\n"
                   "points = [xs[2*k - 1..2*k] for k in 1..floor(length(xs) / 2)]\n"
                   "places = points[1..n]; C = from_polygon(places, points[n + 1..-1])\n"
                   "assert(from_polygon(places, polygons(C, places)[1]) == C)");
}

const fuzz_target fuzz_targets[] = {{"parser", parse},        {"evaluator", evaluate_script},
                                    {"table", read_as_table}, {"paths", read_as_paths},
                                    {"word", read_as_word},   {"outline", read_as_outline}};
