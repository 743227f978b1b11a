#include "lang/files/trajectories.h"

#include "formats/paths/paths.h"
#include "lang/files/tables.h"
#include "lang/operations/sets.h"

static const parameter options[] = {PATH_PARAMETERS};

const char *other_path_option(const call *c, const char *allowed) {
    for (size_t k = 0; k < COUNT_OF(options); k++)
        if (strcmp(options[k].name, allowed) != 0 && named_argument(c, options[k].name) != NULL)
            return options[k].name;
    return NULL;
}

/* The nearest double to a real, if it is known that well. One that may be 0 is 0. */
static bool real_as_double(double *result, const value *x) {
    const double low = mpfr_get_d(&x->real->left, MPFR_RNDN),
                 high = mpfr_get_d(&x->real->right, MPFR_RNDN);
    *result = low <= 0 && 0 <= high ? 0 : low;
    return high - low <= (*result == 0 ? 1e-18 : 1e-15 * fabs(low));
}

/* Within a list, a list has the parts of one name, as pandas' tuples do. */
static void take_columns(path_request *q, const call *c, column_role role) {
    const value *x = named_argument(c, options[role].name);
    given_columns *given = &q->columns[role];
    given->is_given = x != NULL;
    if (x == NULL || (role < ROLE_X && x->kind == KIND_INTEGER && mpz_sgn(integer_of(x)) == 0))
        return;
    const size_t count = x->kind == KIND_LIST ? x->count : 1;
    given->items = memory_zeroed(count, sizeof *given->items);
    for (; given->count < count && keep_reading(q->in, c->where, 16, PROGRESS_UNKNOWN);
         given->count++) {
        const value *item = x->kind == KIND_LIST ? x->items[given->count] : x;
        printer p = {STYLE_BRIEF};
        for (size_t k = 0; item->kind == KIND_LIST && k < item->count; k++) {
            text_add(&p.text, " ");
            print_bare(&p, item->items[k]);
        }
        if (item->kind == KIND_STRING)
            text_add(&p.text, item->string.bytes);
        const bool is_number = item->kind == KIND_INTEGER && mpz_fits_uint_p(integer_of(item));
        given->items[given->count] =
            (given_column){p.text, is_number ? mpz_get_ui(integer_of(item)) : 0};
        if (!value_is(item, KINDS_OF_COLUMNS))
            fail_at(q->in, c->where, "a column is given by its name or its number, but %s has %s",
                    options[role].name, brief(item).words);
    }
    if (count == 0)
        fail_at(q->in, c->where, "the list for %s names no column", options[role].name);
}

static void take_dates(path_request *q, const char *given) {
    static const char *const orders[] = {
        [DATES_YMD] = "ymd", [DATES_DMY] = "dmy", [DATES_MDY] = "mdy", [DATES_NONE] = "none"};
    for (date_order order = DATES_YMD; order <= DATES_NONE; order++)
        q->dates = strcmp(given, orders[order]) == 0 ? order : q->dates;
    q->date_format = strchr(given, '%') != NULL ? given : NULL;
    if (strstr(given, "%Z") != NULL) /* which strptime would pass over */
        fail_at(q->in, q->in->call, "%%Z is not read; write the zone's name itself, or use %%z");
    if (q->dates == DATES_UNSAID && q->date_format == NULL)
        fail_at(
            q->in, q->in->call,
            "dates is \"ymd\", \"dmy\" or \"mdy\" for the order of their parts, a format such as "
            "\"%%Y%%j\", or \"none\"");
}

static bool read_end(mpq_ptr result, const path_request *q, const value *x) {
    if (value_is(x, KINDS_EXACT))
        mpq_set(result, x->number);
    if (x->kind != KIND_STRING)
        return value_is(x, KINDS_EXACT);
    const cell written = cell_of(x->string.bytes);
    return (q->date_format != NULL && read_formatted_date(result, written, q->date_format)) ||
           read_date(result, written, q->dates == DATES_UNSAID ? DATES_YMD : q->dates) ||
           read_clock(result, written);
}

static void take_span(path_request *q, const value *ends) {
    q->has_span = true;
    if (ends->count != 2 || !read_end(q->span[0], q, ends->items[0]) ||
        !read_end(q->span[1], q, ends->items[1]))
        fail_at(q->in, q->in->call,
                "a span is [t0, t1], with exact numbers or dates such as \"2021-03-14T15:09\"");
    else if (mpq_cmp(q->span[0], q->span[1]) > 0)
        fail_at(q->in, q->in->call, "a span has its earlier time first");
}

static void take_period(path_request *q, const value *given) {
    const bool is_list = given->kind == KIND_LIST;
    bool is_sound = !is_list || given->count == AXES;
    for (size_t k = 0; k < (is_list ? AXES : 1) && is_sound; k++) {
        const value *x = is_list ? given->items[k] : given;
        double rough = 0;
        if (x->kind == KIND_REAL && real_as_double(&rough, x) && isfinite(rough))
            decimal_value(q->period[k], shortest_decimal(&(decimal_scales){0}, rough));
        else if ((is_sound = value_is(x, KINDS_EXACT)))
            mpq_set(q->period[k], x->number);
        is_sound &= mpq_sgn(q->period[k]) >= 0;
    }
    q->has_period[AXIS_X] = true;
    q->has_period[AXIS_Y] = is_list || mpq_sgn(q->period[AXIS_X]) == 0;
    if (!is_sound)
        fail_at(q->in, q->in->call,
                "a period is p or [px, py], each positive, or 0 for no wrapping");
}

/* False after an error. Clear it in any case. */
static bool make_request(path_request *q, read_context *context, const call *c) {
    *context = context_of_call(c);
    *q = (path_request){context, .bridge = 5, .likelihood = 0.6};
    mpq_inits(q->span[0], q->span[1], q->period[AXIS_X], q->period[AXIS_Y], NULL);
    for (column_role role = 0; role < ROLES; role++)
        take_columns(q, c, role);
    const value *x = NULL;
    if ((x = named_argument(c, "dates")) != NULL)
        take_dates(q, x->string.bytes);
    if ((x = named_argument(c, "span")) != NULL)
        take_span(q, x);
    if ((x = named_argument(c, "period")) != NULL)
        take_period(q, x);
    if ((x = named_argument(c, "likelihood")) != NULL)
        q->likelihood = mpq_get_d(x->number);
    if ((x = named_argument(c, "bridge")) != NULL)
        q->bridge = mpz_get_d(integer_of(x));
    if (q->bridge < 0 || q->likelihood < 0 || q->likelihood > 1)
        fail_at(context, c->where,
                q->bridge < 0 ? "bridge is a number of samples, from 0"
                              : "likelihood is from 0 to 1");
    return !context->has_failed;
}

static void path_request_clear(path_request *q) {
    for (given_columns *given = q->columns; given < q->columns + ROLES; given++) {
        while (given->count > 0)
            text_clear(&given->items[--given->count].name);
        memory_free(given->items);
    }
    mpq_clears(q->span[0], q->span[1], q->period[AXIS_X], q->period[AXIS_Y], NULL);
}

static value *read_as_requested(const path_request *q) {
    const trajectories paths = q->in->has_failed ? (trajectories){0} : read_paths(q);
    value *result = paths.table == NULL ? NULL : value_trajectories(paths);
    samples_release(paths.table);
    return result;
}

bool settle_typed_rows(const call *c, sample_table *t) {
    read_context context;
    OWNED(path_request) q = {0};
    const bool is_sound = make_request(&q, &context, c);
    q.is_laid_out = true;
    return is_sound && settle_steps(&q, t, c->where, false);
}

typedef struct {
    const call *call;
    source *caller;
    read_context context;
} file_list;

static bool open_file(void *data, size_t k) {
    file_list *l = data;
    const call *c = l->call;
    const bool is_open =
        (c->arguments[0]->kind == KIND_LIST ? start_reading_item(c, k, FILE_OF_SAMPLES)
                                            : start_reading(c, FILE_OF_SAMPLES)) != NULL;
    l->context.source = c->in->source;
    return is_open;
}

static void close_file(void *data) {
    file_list *l = data;
    finish_reading(l->call, l->caller, NULL);
    l->context.source = l->caller;
}

value *read_path_files(const call *c) {
    const value *files = c->arguments[0];
    file_list l = {c, c->in->source};
    OWNED(path_request) q = {0};
    make_request(&q, &l.context, c);
    q.file_count = files->kind == KIND_LIST ? files->count : 1;
    OWNED_BLOCK const char **paths = memory_new(q.file_count, sizeof *paths);
    for (size_t k = 0; k < q.file_count; k++)
        paths[k] = (files->kind == KIND_LIST ? files->items[k] : files)->string.bytes;
    q.files = paths;
    q.data = &l;
    q.open = open_file;
    q.close = close_file;
    return read_as_requested(&q);
}

typedef struct {
    const call *call;
    const client_table *columns; /* or NULL, for the call's dictionaries */
    double *reals;               /* of the latest row */
    held_table held;
} held_values;

/* What is neither a number nor text is no time or position, and a message will say so. */
static cell cell_of_value(const value *x, double *room) {
    if (value_is(x, KINDS_EXACT))
        return (cell){(const char *)x->number, (const char *)(x->number + 1), CELL_RATIONAL};
    if (x->kind == KIND_REAL && real_as_double(room, x))
        return (cell){(const char *)room, (const char *)(room + 1), CELL_DOUBLE};
    return cell_of(x->kind == KIND_STRING    ? x->string.bytes
                   : x->kind == KIND_BOOLEAN ? (x->truth ? "true" : "false")
                                             : "?");
}

static bool fill_from_records(void *data, size_t index, cell *cells) {
    const held_values *h = data;
    const call *c = h->call;
    const value *first = c->arguments[0]->items[0];
    const value *own =
        index < h->held.depth ? first : c->arguments[0]->items[index - h->held.depth];
    for (size_t k = 0; k < h->held.width; k++) {
        const value *key = first->keys->items[k];
        spot found = {k};
        if (own->keys != first->keys && !look_up_member(c->in, c->where, own, first, k, &found))
            return false;
        if (found.index == own->count)
            return fail_argument(c, 0, "row %zu has no key %s", index + 1 - h->held.depth,
                                 brief(key).words);
        cells[k] = index >= h->held.depth
                       ? cell_of_value(own->items[found.index], &h->reals[k])
                       : cell_of(key->kind == KIND_STRING ? key->string.bytes : "");
    }
    return true;
}

static bool fill_from_columns(void *data, size_t index, cell *cells) {
    static const cell_form forms[] = {[COLUMN_OF_DOUBLES] = CELL_DOUBLE,
                                      [COLUMN_OF_INTEGERS] = CELL_INTEGER,
                                      [COLUMN_OF_DURATIONS] = CELL_DURATION,
                                      [COLUMN_OF_MOMENTS] = CELL_MOMENT};
    const held_values *h = data;
    const ptrdiff_t below = (ptrdiff_t)index - (ptrdiff_t)h->held.depth;
    for (size_t k = 0; k < h->held.width; k++) {
        const client_column *column = &h->columns->columns[k];
        if (below < 0)
            cells[k] = cell_of_value(column->name->items[index], &h->reals[k]);
        else if (column->kind == COLUMN_OF_VALUES)
            cells[k] = cell_of_value(column->values->items[below], &h->reals[k]);
        else
            cells[k] = (cell){column->numbers + below * column->stride,
                              column->numbers + below * column->stride + sizeof(double),
                              forms[column->kind]};
    }
    return true;
}

static value *read_held(held_values *h) {
    read_context context;
    OWNED(path_request) q = {0};
    make_request(&q, &context, h->call);
    OWNED_BLOCK double *reals = h->reals = memory_new(h->held.width, sizeof *reals);
    h->held.data = h;
    h->held.rows += h->held.depth;
    q.held = &h->held;
    q.is_laid_out = h->columns != NULL && h->columns->is_laid_out;
    return read_as_requested(&q);
}

value *read_path_records(const call *c) {
    const value *rows = c->arguments[0], *keys = rows->items[0]->keys;
    bool has_names = false;
    for (size_t k = 0; k < keys->count; k++)
        has_names |= keys->items[k]->kind == KIND_STRING;
    return read_held(&(held_values){
        c, .held = {keys->count, has_names, rows->count, .fill = fill_from_records}});
}

value *read_path_columns(const call *c, const client_table *columns) {
    return read_held(&(held_values){
        c, columns,
        .held = {columns->width, columns->depth, columns->rows, .fill = fill_from_columns}});
}
