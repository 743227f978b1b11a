/* The command line: options, then scripts in order, then perhaps the prompt. */
#include <errno.h>
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/memory.h"
#include "cli/output.h"
#include "cli/prompt.h"
#include "cli/signals.h"
#include "core/support/base.h"

enum { EXIT_INPUT_ERROR = 1, EXIT_USAGE = 2, EXIT_INTERRUPTED = 130, NO_EXIT = -1 };

static const char usage[] =
    "Usage: dyn [options] [file ...]\n"
    "A calculator for multicurves and braids on the punctured disk.\n"
    "\n"
    "Runs each file and each -e in order. With neither, it reads standard input,\n"
    "at a prompt if that is a terminal. What follows a file that starts with #!\n"
    "is given to that script, as args().\n"
    "\n"
    "  -e TEXT       run TEXT; may be repeated\n"
    "  -             run standard input\n"
    "  -i            stay at the prompt afterwards\n"
    "  -q            leave out the banner\n"
    "  --json        write each value as one line of JSON\n"
    "  --keep-going  after an error, go on with the next statement\n"
    "  --args ...    give the rest of the line to the script, as args()\n"
    "  --help        show this help\n"
    "  --version     show the version\n"
    "\n"
    "Example: dyn -e 'i(curve(1,-1,0,2), sigma(3)^2 * curve(2,0,-1,3))'\n"
    "Exit status: 0 success, 1 error in the input, 2 bad usage, 130 interrupted.\n";

typedef struct {
    const char *argument;
    bool is_text;
} script;

typedef struct {
    script *scripts;
    size_t count;
    bool interactive, quiet, json, keep_going;
    const char *const *arguments;
} options;

static int fail_to_write(int problem) {
    fprintf(stderr, "dyn: cannot write to standard output: %s\n", strerror(problem));
    return EXIT_INPUT_ERROR;
}

static int show(const char *format, const char *words) {
    return (printf(format, words) >= 0 && fflush(stdout) == 0) || errno == EPIPE
               ? EXIT_SUCCESS
               : fail_to_write(errno);
}

/* Only a regular file is looked into, since a pipe would lose what is read. */
static bool starts_as_command(const char *path) {
    struct stat facts;
    FILE *file = stat(path, &facts) == 0 && S_ISREG(facts.st_mode) ? fopen(path, "r") : NULL;
    char start[sizeof "\ufeff#!"] = "";
    if (file != NULL) {
        start[fread(start, 1, sizeof start - 1, file)] = '\0';
        fclose(file);
    }
    return strncmp(start, "#!", 2) == 0 || strcmp(start, "\ufeff#!") == 0;
}

/* Gives whether the rest of the line, from `next`, is the file's own. */
static bool add_file(options *o, const char *path, char *const *next) {
    o->scripts[o->count++] = (script){path, false};
    if (!starts_as_command(path))
        return false;
    o->arguments = (const char *const *)next + (*next != NULL && strcmp(*next, "--args") == 0);
    return true;
}

/* An exit status, or NO_EXIT to go on. */
static int read_options(options *o, int argc, char **argv) {
    enum { FILE_NAME = 1 };
    static const struct option long_options[] = {
        {"help", no_argument, NULL, 'h'}, {"version", no_argument, NULL, 'V'},
        {"json", no_argument, NULL, 'j'}, {"keep-going", no_argument, NULL, 'k'},
        {"args", no_argument, NULL, 'a'}, {NULL, 0, NULL, 0}};
    argv[0] = "dyn"; /* for getopt's messages */
    for (int option = 0; (option = getopt_long(argc, argv, "-e:iqh", long_options, NULL)) != -1;) {
        switch (option) {
        case FILE_NAME:
            if (add_file(o, optarg, argv + optind))
                return NO_EXIT;
            break;
        case 'e':
            o->scripts[o->count++] = (script){optarg, true};
            break;
        case 'i':
            o->interactive = true;
            break;
        case 'q':
            o->quiet = true;
            break;
        case 'j':
            o->json = true;
            break;
        case 'k':
            o->keep_going = true;
            break;
        case 'a':
            o->arguments = (const char *const *)argv + optind;
            return NO_EXIT;
        case 'h':
            return show("%s", usage);
        case 'V':
            return show("dyn %s\n", dyn_version());
        default:
            fputs("Try 'dyn --help'.\n", stderr);
            return EXIT_USAGE;
        }
    }
    while (optind < argc && !add_file(o, argv[optind], argv + optind + 1))
        optind++;
    return NO_EXIT;
}

static run_outcome run_script(interpreter *in, script s) {
    if (s.is_text)
        return interpreter_run_text(in, "<command line>", s.argument, strlen(s.argument));
    return strcmp(s.argument, "-") == 0 ? interpreter_run_stream(in, "<stdin>", STDIN_FILENO)
                                        : interpreter_run_file(in, s.argument);
}

static bool goes_on(run_outcome outcome, const options *o) {
    return outcome == RUN_DONE ||
           (o->keep_going && (outcome == RUN_FAILED || outcome == RUN_UNREADABLE));
}

static run_outcome after(run_outcome earlier, run_outcome latest) {
    if (earlier != RUN_DONE && latest == RUN_QUIT)
        return RUN_QUIT_AFTER_ERROR;
    return latest == RUN_DONE ? earlier : latest;
}

static run_outcome run_everything(interpreter *in, console *c, const options *o) {
    run_outcome outcome = RUN_DONE;
    for (size_t k = 0; k < o->count && goes_on(outcome, o); k++)
        outcome = after(outcome, run_script(in, o->scripts[k]));
    if ((o->count > 0 && !o->interactive) || outcome >= RUN_QUIT)
        return outcome;
    if (!isatty(STDIN_FILENO))
        return goes_on(outcome, o) ? after(outcome, run_script(in, (script){"-", false})) : outcome;
    run_prompt(in, c, !o->quiet);
    return RUN_DONE;
}

static int run(const options *o) {
    static const int statuses[] = {[RUN_FAILED] = EXIT_INPUT_ERROR,
                                   [RUN_UNREADABLE] = EXIT_USAGE,
                                   [RUN_INTERRUPTED] = EXIT_INTERRUPTED,
                                   [RUN_QUIT] = EXIT_SUCCESS,
                                   [RUN_QUIT_AFTER_ERROR] = EXIT_INPUT_ERROR};
    console c;
    client services = console_client(&c);
    services.json = o->json;
    services.keep_going = o->keep_going;
    services.arguments = o->arguments;
    services.stack_bytes = deepen_stack() / 4 * 3;
    interpreter *in = interpreter_new(&services);
    memory_guard_watch(in);
    signals_watch(in);
    const int status = statuses[run_everything(in, &c, o)];
    console_pause(&c);
    signals_watch(NULL);
    memory_guard_watch(NULL);
    interpreter_free(in);
    die_if_interrupted_by_terminal();
    if (was_interrupted())
        return EXIT_INTERRUPTED;
    const int problem = output_flush();
    return problem != 0 && problem != EPIPE && status == EXIT_SUCCESS ? fail_to_write(problem)
                                                                      : status;
}

int main(int argc, char **argv) {
    memory_guard_start();
    options o = {.scripts = memory_new((size_t)argc, sizeof(script))};
    int status = read_options(&o, argc, argv);
    if (status == NO_EXIT)
        status = run(&o);
    memory_free(o.scripts);
    return status;
}
