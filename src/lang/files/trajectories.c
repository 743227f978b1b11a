#include "lang/files/trajectories.h"

#include <stdlib.h>

#include "formats/paths/paths.h"
#include "lang/files/tables.h"
#include "lang/operations/sets.h"
#include "lang/operations/steps.h"

static const parameter options[] = {PATH_PARAMETERS};

/* A call's options: those for the reader, and those for what it gives. */
typedef struct {
    read_context context;
    path_request request;
    text date_format;
    mpq_t period[AXES];
    double bridge;
} path_options;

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

static void take_dates(path_options *o, const char *given) {
    static const char *const orders[] = {
        [DATES_YMD] = "ymd", [DATES_DMY] = "dmy", [DATES_MDY] = "mdy", [DATES_NONE] = "none"};
    path_request *q = &o->request;
    for (date_order order = DATES_YMD; order <= DATES_NONE; order++)
        q->dates = strcmp(given, orders[order]) == 0 ? order : q->dates;
    /* strptime has no %f, and decimals at the end are read without it. */
    const size_t length = strlen(given);
    text_append(&o->date_format, given,
                length > 3 && strcmp(given + length - 3, ".%f") == 0 ? length - 3 : length);
    q->date_format = strchr(given, '%') != NULL ? o->date_format.bytes : NULL;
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
    return (q->date_format != NULL && read_formatted_date(result, written.start, q->date_format)) ||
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

static void take_period(path_options *o, const value *given) {
    path_request *q = &o->request;
    const bool is_list = given->kind == KIND_LIST;
    bool is_sound = !is_list || given->count == AXES;
    for (size_t k = 0; k < (is_list ? AXES : 1) && is_sound; k++) {
        const value *x = is_list ? given->items[k] : given;
        double rough = 0;
        if (x->kind == KIND_REAL && real_as_double(&rough, x) && isfinite(rough))
            decimal_value(o->period[k], shortest_decimal(&(decimal_scales){0}, rough));
        else if ((is_sound = value_is(x, KINDS_EXACT)))
            mpq_set(o->period[k], x->number);
        is_sound &= mpq_sgn(o->period[k]) >= 0;
    }
    q->has_period[AXIS_X] = true;
    q->has_period[AXIS_Y] = is_list || mpq_sgn(o->period[AXIS_X]) == 0;
    if (!is_sound)
        fail_at(q->in, q->in->call,
                "a period is p or [px, py], each positive, or 0 for no wrapping");
}

/* Its context has failed if they are wrong. */
static void take_options(path_options *o, const call *c) {
    path_request *q = &o->request;
    *o = (path_options){context_of_call(c), {&o->context, .likelihood = 0.6}, .bridge = 5};
    mpq_inits(q->span[0], q->span[1], o->period[AXIS_X], o->period[AXIS_Y], NULL);
    for (column_role role = 0; role < ROLES; role++)
        take_columns(q, c, role);
    const value *x = NULL;
    if ((x = named_argument(c, "dates")) != NULL)
        take_dates(o, x->string.bytes);
    if ((x = named_argument(c, "span")) != NULL)
        take_span(q, x);
    if ((x = named_argument(c, "period")) != NULL)
        take_period(o, x);
    if ((x = named_argument(c, "likelihood")) != NULL)
        q->likelihood = mpq_get_d(x->number);
    if ((x = named_argument(c, "bridge")) != NULL)
        o->bridge = mpz_get_d(integer_of(x));
    if (o->bridge < 0 || q->likelihood < 0 || q->likelihood > 1)
        fail_at(q->in, c->where,
                o->bridge < 0 ? "bridge is a number of samples, from 0"
                              : "likelihood is from 0 to 1");
}

static void path_options_clear(path_options *o) {
    path_request *q = &o->request;
    for (given_columns *given = q->columns; given < q->columns + ROLES; given++) {
        while (given->count > 0)
            text_clear(&given->items[--given->count].name);
        memory_free(given->items);
    }
    text_clear(&o->date_format);
    mpq_clears(q->span[0], q->span[1], o->period[AXIS_X], o->period[AXIS_Y], NULL);
}

static bool settle(const path_options *o, const path_record *read) {
    const path_request *q = &o->request;
    step_rules rules = {
        .is_longitude = read->is_longitude, q->is_laid_out, o->bridge, o->context.footnote.words};
    for (plane_axis axis = AXIS_X; axis < AXES; axis++) {
        rules.is_said[axis] = q->has_period[axis];
        rules.sides[axis] =
            q->has_period[axis] ? exact_numeral(read->samples, o->period[axis]) : read->sides[axis];
    }
    forget_outside(read->samples, read->kept);
    return settle_steps(o->context.data, read->place, read->samples, &rules);
}

static value *read_as_asked(const path_options *o) {
    if (o->context.has_failed)
        return NULL;
    const path_record read = read_paths(&o->request);
    const trajectories paths = {read.samples, read.kept.first,
                                read.kept.last - read.kept.first + 1};
    value *result = !o->context.has_failed && settle(o, &read) ? value_trajectories(paths) : NULL;
    samples_release(read.samples);
    return result;
}

bool settle_typed_rows(const call *c, sample_table *t) {
    OWNED(path_options) o = {0};
    take_options(&o, c);
    o.request.is_laid_out = true;
    o.bridge = INFINITY;
    return !o.context.has_failed &&
           settle(&o, &(path_record){t, {0, t->rows - 1}, .place = c->where});
}

typedef struct {
    const call *call;
    source *caller;
    read_context *context;
} file_list;

static bool open_file(void *data, size_t k) {
    const file_list *l = data;
    const call *c = l->call;
    const source *before = c->arguments[0]->kind == KIND_LIST
                               ? start_reading_item(c, k, FILE_OF_SAMPLES)
                               : start_reading(c, FILE_OF_SAMPLES);
    l->context->source = c->in->source;
    return before != NULL;
}

static void close_file(void *data) {
    const file_list *l = data;
    finish_reading(l->call, l->caller, NULL);
    l->context->source = l->caller;
}

value *read_path_files(const call *c) {
    const value *files = c->arguments[0];
    OWNED(path_options) o = {0};
    take_options(&o, c);
    const size_t count = files->kind == KIND_LIST ? files->count : 1;
    OWNED_BLOCK const char **paths = memory_new(count, sizeof *paths);
    for (size_t k = 0; k < count; k++)
        paths[k] = (files->kind == KIND_LIST ? files->items[k] : files)->string.bytes;
    file_list l = {c, c->in->source, &o.context};
    o.request.files = (file_set){paths, count, &l, open_file, close_file};
    value *result = read_as_asked(&o);
    if (c->in->source != l.caller)
        close_file(&l);
    return result;
}

typedef struct {
    const call *call;
    const client_table *columns; /* or NULL, for the call's dictionaries */
    held_table held;
    decimal *numbers; /* of the latest row */
    decimal_scales scales;
} held_values;

/* Sets cell k of a row. It is compared by its bytes, so the padding of its decimal stays 0. */
static inline void put_decimal(cell *cells, held_values *h, size_t k, decimal x, cell_form form) {
    decimal *room = &h->numbers[k];
    room->negative = x.negative;
    room->digits = x.digits;
    room->exponent = x.exponent;
    cells[k] = (cell){(const char *)room, (const char *)(room + 1), form};
}

/* A whole one is taken exactly, and any other as it is printed. */
static inline void put_double(cell *cells, held_values *h, size_t k, double x) {
    if (!isfinite(x))
        cells[k] = cell_of("");
    else if (0x1p53 <= fabs(x) && fabs(x) < 0x1p64)
        put_decimal(cells, h, k, (decimal){x < 0, (uint64_t)fabs(x)}, CELL_DECIMAL);
    else
        put_decimal(cells, h, k, shortest_decimal(&h->scales, x), CELL_DECIMAL);
}

/* What is neither a number nor text is no time or position, and a message will say so. */
static void put_value(cell *cells, held_values *h, size_t k, const value *x) {
    double rough = 0;
    if (value_is(x, KINDS_EXACT))
        cells[k] = (cell){(const char *)x->number, (const char *)(x->number + 1), CELL_RATIONAL};
    else if (x->kind == KIND_REAL && real_as_double(&rough, x))
        put_double(cells, h, k, rough);
    else if (x->kind == KIND_BOOLEAN)
        cells[k] = cell_of(x->truth ? "true" : "false");
    else
        cells[k] = cell_of(x->kind == KIND_STRING ? x->string.bytes : "?");
}

static bool fill_from_records(void *data, size_t index, cell *cells) {
    held_values *h = data;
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
        if (index >= h->held.depth)
            put_value(cells, h, k, own->items[found.index]);
        else
            cells[k] = cell_of(key->kind == KIND_STRING ? key->string.bytes : "");
    }
    return true;
}

static bool fill_from_columns(void *data, size_t index, cell *cells) {
    held_values *h = data;
    const ptrdiff_t below = (ptrdiff_t)index - (ptrdiff_t)h->held.depth;
    for (size_t k = 0; k < h->held.width; k++) {
        const client_column *column = &h->columns->columns[k];
        if (below < 0 || column->kind == COLUMN_OF_VALUES) {
            put_value(cells, h, k,
                      below < 0 ? column->name->items[index] : column->values->items[below]);
            continue;
        }
        union {
            double real;
            int64_t whole;
        } x;
        memcpy(&x, column->numbers + below * column->stride, sizeof x);
        if (column->kind == COLUMN_OF_DOUBLES || x.whole == INT64_MIN)
            put_double(cells, h, k, column->kind == COLUMN_OF_DOUBLES ? x.real : NAN);
        else
            put_decimal(cells, h, k,
                        (decimal){x.whole < 0, (uint64_t)llabs(x.whole),
                                  column->kind == COLUMN_OF_INTEGERS ? 0 : -9},
                        column->kind == COLUMN_OF_MOMENTS ? CELL_MOMENT : CELL_DECIMAL);
    }
    return true;
}

static value *read_held(held_values *h) {
    OWNED(path_options) o = {0};
    take_options(&o, h->call);
    OWNED_BLOCK decimal *numbers = h->numbers = memory_zeroed(h->held.width, sizeof *numbers);
    h->held.data = h;
    h->held.rows += h->held.depth;
    o.request.held = &h->held;
    o.request.is_laid_out = h->columns != NULL && h->columns->is_laid_out;
    return read_as_asked(&o);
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
