#include "lang/files/trajectories.h"

#include <string.h>

#include "formats/paths/paths.h"
#include "lang/files/reading.h"
#include "lang/files/tables.h"
#include "lang/operations/motion.h"

static bool take_dates(path_arguments *a, const call *c, size_t index) {
    static const char *const orders[] = {
        [DATES_YMD] = "ymd", [DATES_DMY] = "dmy", [DATES_MDY] = "mdy", [DATES_NONE] = "none"};
    for (a->dates = DATES_YMD; a->dates <= DATES_NONE; a->dates++)
        if (strcmp(c->arguments[index]->string.bytes, orders[a->dates]) == 0)
            return true;
    return fail_argument(
        c, index, "dates is \"ymd\", \"dmy\" or \"mdy\" for the order of their parts, or \"none\"");
}

static bool read_end(mpq_ptr result, const path_arguments *a, size_t end) {
    const value *x = a->options[OPTION_SPAN]->items[end];
    if (value_is(x, KINDS_EXACT))
        mpq_set(result, x->number);
    return x->kind == KIND_STRING ? read_span_end(result, &x->string, a->dates)
                                  : value_is(x, KINDS_EXACT);
}

static bool check_span(const path_arguments *a, const call *c, size_t index) {
    RATIONALS(start, end);
    if (c->arguments[index]->count != 2 || !read_end(start, a, 0) || !read_end(end, a, 1))
        fail_argument(
            c, index,
            "a span is [t0, t1], with exact numbers or dates such as \"2021-03-14T15:09\"");
    else if (mpq_cmp(start, end) > 0)
        fail_argument(c, index, "a span has its earlier time first");
    return c->in->flow == FLOW_NORMAL;
}

bool take_path_options(path_arguments *a, const call *c, size_t first) {
    for (path_option k = 0; k < OPTION_MARK; k++)
        a->options[k] = optional_argument(c, first + k);
    return (a->options[OPTION_DATES] == NULL || take_dates(a, c, first + OPTION_DATES)) &&
           (a->options[OPTION_SPAN] == NULL || check_span(a, c, first + OPTION_SPAN));
}

static phrase snippet_of(phrase p) {
    phrase s;
    snprintf(s.words, sizeof s.words, "%s", p.words);
    return s;
}

static void add_string(text *out, const char *string) {
    printer p = {STYLE_FULL, .text = *out};
    print_quoted(&p, string, strlen(string));
    *out = p.text;
}

static phrase brief_string(const char *string) {
    printer p = {STYLE_BRIEF};
    print_quoted(&p, string, strlen(string));
    return snippet_of(phrase_of(&p.text));
}

static phrase brief_time(const sample_table *t, numeral time) {
    return snippet_of(sample_time_phrase(t, time));
}

/* Within a list, a list has the parts of one name, as pandas' tuples do. */
static given_column describe_column(interpreter *in, const value *x) {
    printer p = {STYLE_FULL, .digits = in->digits, .monitor = &in->monitor};
    text_add(&p.text, x->kind == KIND_LIST     ? ""
                      : x->kind == KIND_STRING ? x->string.bytes
                                               : brief(x).words);
    for (size_t k = 0; x->kind == KIND_LIST && k < x->count; k++) {
        text_add(&p.text, k > 0 ? " " : "");
        print_bare(&p, x->items[k]);
    }
    if (x->kind == KIND_INTEGER)
        return (given_column){COLUMN_NUMBERED,
                              mpz_fits_uint_p(integer_of(x)) ? mpz_get_ui(integer_of(x)) : 0,
                              p.text};
    return (given_column){value_is(x, KIND_LIST | KIND_STRING) ? COLUMN_NAMED : COLUMN_UNREADABLE,
                          0, p.text};
}

static void describe_option(given_option *o, read_context *context, const value *x,
                            bool names_columns) {
    printer p = {STYLE_FULL, .monitor = context->monitor};
    print_value(&p, x);
    *o = (given_option){p.text, .is_zero = x->kind == KIND_INTEGER && mpz_sgn(integer_of(x)) == 0};
    const bool is_list = x->kind == KIND_LIST;
    const size_t count = !names_columns ? 0 : is_list ? x->count : 1;
    if (context->has_failed ||
        !succeeded_at(context, (span){0, 0}, need_memory(count, sizeof *o->columns)))
        return;
    o->columns = memory_new(count, sizeof *o->columns);
    for (size_t k = 0; k < count && keep_reading(context, (span){0, 0}); k++) {
        const value *item = is_list ? x->items[k] : x;
        if (!is_list || item->kind != KIND_STRING || item->string.length > 0)
            o->columns[o->count++] = describe_column(context->data, item);
    }
}

static void make_request(path_request *q, read_context *context, const path_arguments *a) {
    enum { MOST_FILES_LISTED = 10 };
    static const quoting as_in_dyn = {add_string, brief_string, brief_time};
    request_init(q, context, &as_in_dyn);
    q->mark = a->mark;
    q->dates = a->dates;
    for (path_option k = 0; k < OPTIONS; k++)
        if (a->options[k] != NULL)
            describe_option(&q->options[k], context, a->options[k], k < (path_option)ROLES);
    for (size_t end = 0; end < 2 && a->options[OPTION_SPAN] != NULL; end++)
        read_end(q->span[end], a, end);
    if (a->files == NULL) {
        text_add(&q->call_start, "trajectories(frame");
        return;
    }
    q->origin = a->files->kind == KIND_LIST ? FROM_LIST : FROM_FILE;
    q->file_count = q->origin == FROM_LIST ? a->files->count : 1;
    q->files = memory_new(q->file_count, sizeof *q->files);
    for (size_t k = 0; k < q->file_count; k++)
        q->files[k] = (q->origin == FROM_LIST ? a->files->items[k] : a->files)->string.bytes;
    printer p = {STYLE_FULL};
    text_add(&p.text, "read_trajectories(");
    if (q->file_count > MOST_FILES_LISTED)
        text_add(&p.text, "files");
    else
        print_value(&p, a->files);
    q->call_start = p.text;
}

static value *finish_request(path_request *q, trajectories paths) {
    value *result = paths.table == NULL ? NULL : value_trajectories(paths);
    samples_release(paths.table);
    request_clear(q);
    return result;
}

value *read_path_source(interpreter *in, const path_arguments *a) {
    read_context context = context_for(in);
    path_request q;
    make_request(&q, &context, a);
    return finish_request(&q, read_paths(&q));
}

typedef struct {
    const call *call;
    source *caller;
    read_context context;
} file_list;

static bool open_listed(void *data, size_t k) {
    file_list *l = data;
    const call *c = l->call;
    const bool is_open = start_reading_item(c, k, FILE_OF_SAMPLES) != NULL;
    l->context.source = c->in->source;
    return is_open;
}

static void close_listed(void *data) {
    file_list *l = data;
    finish_reading(l->call, l->caller, NULL);
    l->context.source = l->caller;
}

value *read_path_files(const call *c, const path_arguments *a) {
    if (a->files->kind == KIND_STRING) {
        source *caller = start_reading(c, FILE_OF_SAMPLES);
        return caller == NULL ? NULL : finish_reading(c, caller, read_path_source(c->in, a));
    }
    file_list l = {c, c->in->source, context_for(c->in)};
    path_request q;
    make_request(&q, &l.context, a);
    return finish_request(
        &q, read_listed_paths(&q, &(file_opener){&l, open_listed, close_listed}, c->where));
}
