#include "targets.h"

#include <dirent.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/time.h>
#include <unistd.h>

#include "core/words/parse.h"
#include "grammar/reader.h"
#include "lang/files/tables.h"
#include "lang/files/trajectories.h"
#include "lang/operations/motion.h"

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

static void ignore_message(void *data, const message *m) {
    (void)data;
    (void)m;
}

static void run_with(void (*use)(interpreter *, source *), const char *bytes, size_t length) {
    enum { MICROSECONDS = 100000, STACK_BYTES = 2 << 20 };
    /* The length's low bits choose among the ways of printing. */
    interpreter *in = interpreter_new(&(client){.message = ignore_message,
                                                .shorten = length & 1,
                                                .json = length % 8 == 2,
                                                .unicode = length & 4,
                                                .confined = true,
                                                .keep_going = true,
                                                .stack_bytes = STACK_BYTES});
    setitimer(ITIMER_VIRTUAL, &(struct itimerval){.it_value.tv_usec = MICROSECONDS}, NULL);
    running = in;
    source *input = source_from_text("input", bytes, length, &in->stop);
    use(in, input);
    source_release(input);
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
    empty_scratch();
}

static void read_as_table(interpreter *in, source *input) {
    in->source = input;
    value_release(read_curves(in));
    recover(in);
    value_release(read_records(in, 0));
    recover(in);
    value_release(read_braids(in));
    recover(in);
    value *file = value_string("input");
    value *motion = read_path_source(in, &(path_arguments){file});
    value_release(file);
    if (motion != NULL)
        value_release(braid_of_motion(in, (span){0, 0}, motion->paths));
    value_release(motion);
}

static void read_as_word(interpreter *in, source *input) {
    (void)in;
    dyn_braid_free(read_word(input->text.bytes).braid);
}

static void fuzz_parser(const char *bytes, size_t length) {
    run_with(parse, bytes, length);
}

static void fuzz_evaluator(const char *bytes, size_t length) {
    run_with(evaluate_script, bytes, length);
}

static void fuzz_table(const char *bytes, size_t length) {
    run_with(read_as_table, bytes, length);
}

static void fuzz_word(const char *bytes, size_t length) {
    run_with(read_as_word, bytes, length);
}

const fuzz_target fuzz_targets[] = {{"parser", fuzz_parser},
                                    {"evaluator", fuzz_evaluator},
                                    {"table", fuzz_table},
                                    {"word", fuzz_word}};
