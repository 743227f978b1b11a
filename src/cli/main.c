/* The command line: options, then scripts in order, then perhaps the prompt. */
#include <errno.h>
#include <getopt.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/process.h"
#include "cli/prompt.h"

enum { EXIT_INPUT_ERROR = 1, EXIT_USAGE = 2, EXIT_INTERRUPTED = 130, NO_EXIT = -1 };

static const char usage[] =
    "Usage: dyn [options] [file ...]\n"
    "A calculator for multicurves and braids on the punctured disk.\n"
    "\n"
    "Runs each file and each -e in order. With neither, it reads standard input,\n"
    "at a prompt if that is a terminal.\n"
    "\n"
    "  -e TEXT    run TEXT; may be repeated\n"
    "  -          run standard input\n"
    "  -i         stay at the prompt afterwards\n"
    "  -q         leave out the banner\n"
    "  --json     write each value as one line of JSON\n"
    "  --help     show this help\n"
    "  --version  show the version\n"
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
    bool interactive, quiet, json;
} options;

/* An exit status, or NO_EXIT to go on. */
static int read_options(options *o, int argc, char **argv) {
    enum { FILE_NAME = 1 };
    static const struct option long_options[] = {{"help", no_argument, NULL, 'h'},
                                                 {"version", no_argument, NULL, 'V'},
                                                 {"json", no_argument, NULL, 'j'},
                                                 {NULL, 0, NULL, 0}};
    argv[0] = "dyn"; /* for getopt's messages */
    for (int option = 0; (option = getopt_long(argc, argv, "-e:iqh", long_options, NULL)) != -1;) {
        switch (option) {
        case FILE_NAME:
        case 'e':
            o->scripts[o->count++] = (script){optarg, option == 'e'};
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
        case 'h':
            fputs(usage, stdout);
            return EXIT_SUCCESS;
        case 'V':
            puts("dyn " PACKAGE_VERSION);
            return EXIT_SUCCESS;
        default:
            fputs("Try 'dyn --help'.\n", stderr);
            return EXIT_USAGE;
        }
    }
    while (optind < argc)
        o->scripts[o->count++] = (script){argv[optind++], false};
    return NO_EXIT;
}

static source *open_script(script s, const atomic_int *stop) {
    if (s.is_text)
        return source_from_text("<command line>", s.argument, strlen(s.argument), stop);
    return strcmp(s.argument, "-") == 0 ? source_from_stream("<stdin>", STDIN_FILENO, stdout, stop)
                                        : source_from_file(s.argument, stop);
}

/* An exit status, or NO_EXIT if the script ran to its end. */
static int run_script(interpreter *in, script s) {
    source *input = open_script(s, in->host.stop);
    int status = NO_EXIT;
    if (input->problem != NULL && *in->host.stop != STOP_INTERRUPT) {
        fflush(stdout);
        fprintf(stderr, "dyn: cannot read %s: %s\n", input->name.bytes, input->problem);
        status = input->text.length == 0 ? EXIT_USAGE : EXIT_INPUT_ERROR;
    } else {
        const flow outcome = interpreter_run(in, input);
        if (outcome == FLOW_INTERRUPTED)
            status = EXIT_INTERRUPTED;
        else if (outcome != FLOW_NORMAL)
            status = outcome == FLOW_QUIT ? EXIT_SUCCESS : EXIT_INPUT_ERROR;
    }
    source_release(input);
    return status;
}

static int run(host h, const options *o) {
    h.json = o->json;
    interpreter *in = interpreter_new(h);
    int status = NO_EXIT;
    for (size_t k = 0; k < o->count && status == NO_EXIT; k++)
        status = run_script(in, o->scripts[k]);
    if (o->count == 0 || o->interactive) {
        if (isatty(STDIN_FILENO) && status != EXIT_SUCCESS) {
            run_prompt(in, !o->quiet);
            status = EXIT_SUCCESS;
        } else if (status == NO_EXIT) {
            status = run_script(in, (script){"-", false});
        }
    }
    interpreter_free(in);
    return status == NO_EXIT ? EXIT_SUCCESS : status;
}

int main(int argc, char **argv) {
    const host h = process_start();
    options o = {.scripts = memory_new((size_t)argc, sizeof(script))};
    int status = read_options(&o, argc, argv);
    if (status == NO_EXIT)
        status = run(h, &o);
    memory_free(o.scripts);
    if ((fflush(stdout) != 0 || ferror(stdout)) && errno != EPIPE && status == EXIT_SUCCESS) {
        fprintf(stderr, "dyn: cannot write to standard output: %s\n", strerror(errno));
        status = EXIT_INPUT_ERROR;
    }
    return status;
}
