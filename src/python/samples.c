/* Trajectories from columns of numbers, to doubles, and to and from the bytes of a pickle. */
#include "python/pool.h"

/* A table while it is lent to the interpreter. */
typedef struct {
    client_table table;
    client_column *columns;
    size_t capacity;
    struct loan {
        value *name, *values;
        Py_buffer numbers;
    } * loans; /* one for each part that Python gave */
} lent_table;

static bool add_columns(lent_table *t, struct loan *l, PyObject *part, crossing *c) {
    static const char kinds[] = {
        [COLUMN_OF_VALUES] = 'O',    [COLUMN_OF_DOUBLES] = 'f', [COLUMN_OF_INTEGERS] = 'i',
        [COLUMN_OF_DURATIONS] = 'm', [COLUMN_OF_MOMENTS] = 'M', '\0'};
    PyObject *name = NULL, *data = NULL;
    int letter = 0;
    if (!PyArg_ParseTuple(part, "O!CO", &PyList_Type, &name, &letter, &data) ||
        (l->name = from_python(name, c)) == NULL)
        return false;
    const column_kind kind = (column_kind)(strchr(kinds, letter) - kinds);
    if (kind == COLUMN_OF_VALUES ? (l->values = from_python(data, c)) == NULL
                                 : PyObject_GetBuffer(data, &l->numbers, PyBUF_STRIDES) != 0)
        return false;
    const Py_buffer *b = &l->numbers;
    const Py_ssize_t outer = b->ndim > 1 ? b->shape[1] : 1, inner = b->ndim > 2 ? b->shape[2] : 1;
    const size_t width = t->table.width + (size_t)(outer * inner);
    if (need_memory(width, 4 * sizeof *t->columns) != DYN_OK)
        return PyErr_NoMemory();
    t->columns = memory_reserve(t->columns, &t->capacity, width, sizeof *t->columns);
    for (Py_ssize_t k = 0; k < outer * inner; k++) {
        const Py_ssize_t offset = (b->ndim > 1 ? k / inner * b->strides[1] : 0) +
                                  (b->ndim > 2 ? k % inner * b->strides[2] : 0);
        t->columns[t->table.width++] =
            b->obj == NULL
                ? (client_column){l->name, kind, l->values}
                : (client_column){l->name, kind, NULL, (char *)b->buf + offset, b->strides[0]};
    }
    t->table.columns = t->columns;
    t->table.depth = (size_t)PyList_Size(name);
    return true;
}

PyObject *trajectories_from_columns(PyObject *parts, size_t rows, bool is_laid_out,
                                    PyObject *options) {
    const size_t count = (size_t)PyList_Size(parts);
    lent_table t = {{.rows = rows, .is_laid_out = is_laid_out},
                    .loans = memory_zeroed(count, sizeof *t.loans)};
    value *given[MOST_BUILTIN_PARAMETERS] = {NULL}, *result = NULL;
    crossing c = {0};
    for (size_t k = 0; k < count && PyErr_Occurred() == NULL; k++)
        add_columns(&t, &t.loans[k], PyList_GetItem(parts, (Py_ssize_t)k), &c);
    for (Py_ssize_t k = 0; k < PyList_Size(options) && PyErr_Occurred() == NULL; k++)
        given[k] = PyList_GetItem(options, k) == Py_None
                       ? NULL
                       : from_python(PyList_GetItem(options, k), &c);
    guest *g = PyErr_Occurred() == NULL ? visit_start(false, NULL) : NULL;
    const run_outcome outcome =
        g == NULL ? RUN_DONE : interpreter_take_table(g->in, &t.table, given, &result);
    PyObject *paths = g == NULL ? NULL : visit_finish(g, outcome, result);
    for (size_t k = 0; k < COUNT_OF(given); k++)
        value_release(given[k]);
    for (struct loan *l = t.loans; l < t.loans + count; l++) {
        value_release(l->name);
        value_release(l->values);
        PyBuffer_Release(&l->numbers);
    }
    memory_free(t.loans);
    memory_free(t.columns);
    return paths;
}

PyObject *trajectories_as_doubles(const value *paths) {
    const size_t bytes = value_doubles_count(paths) * sizeof(double);
    PyObject *doubles = PyByteArray_FromStringAndSize(NULL, (Py_ssize_t)bytes);
    if (doubles != NULL)
        value_doubles(paths, (double *)PyByteArray_AsString(doubles));
    return doubles;
}

/* A packed number is its digits, least byte first, its exponent as a signed byte, and 1 or 0 for
 * whether it is negative. Pickles keep this form. */
enum { DIGIT_BYTES = 8, PACKED_BYTES = DIGIT_BYTES + 2 };

typedef struct {
    const uint8_t *bytes;
    size_t count; /* of the positions' numbers in a sample */
} packed_samples;

static void next_packed(void *data, size_t sample, decimal *row) {
    const packed_samples *s = data;
    const uint8_t *at = s->bytes + sample * (1 + s->count) * PACKED_BYTES;
    for (size_t k = 0; k <= s->count; k++, at += PACKED_BYTES) {
        row[k] = (decimal){at[DIGIT_BYTES + 1] != 0, 0, (int8_t)at[DIGIT_BYTES]};
        for (size_t j = 0; j < DIGIT_BYTES; j++)
            row[k].digits |= (uint64_t)at[j] << 8 * j;
    }
}

PyObject *trajectories_from_bytes(PyObject *bytes, size_t particles) {
    const size_t length = (size_t)PyBytes_Size(bytes), each = (1 + 2 * particles) * PACKED_BYTES;
    if (particles >= MAX_PUNCTURES || length % each != 0)
        return PyErr_Format(package.error, "these are not packed trajectories");
    packed_samples packed = {(const uint8_t *)PyBytes_AsString(bytes), 2 * particles};
    guest *g = visit_start(false, NULL);
    if (g == NULL)
        return NULL;
    value *result = NULL;
    const run_outcome outcome =
        interpreter_take_samples(g->in, length / each, particles, next_packed, &packed, &result);
    return visit_finish(g, outcome, result);
}

PyObject *trajectories_to_bytes(const value *paths, size_t samples, size_t particles) {
    const size_t count = 1 + 2 * particles;
    PyObject *bytes = PyBytes_FromStringAndSize(NULL, (Py_ssize_t)(samples * count * PACKED_BYTES));
    if (bytes == NULL)
        return NULL;
    uint8_t *at = (uint8_t *)PyBytes_AsString(bytes);
    decimal *row = memory_new(count, sizeof *row);
    size_t sample = 0;
    for (; sample < samples && value_sample(paths, sample, row); sample++) {
        for (size_t k = 0; k < count; k++) {
            for (size_t j = 0; j < DIGIT_BYTES; j++)
                *at++ = (uint8_t)(row[k].digits >> 8 * j);
            *at++ = (uint8_t)row[k].exponent;
            *at++ = row[k].negative;
        }
    }
    memory_free(row);
    if (sample == samples)
        return bytes;
    Py_DECREF(bytes);
    Py_RETURN_NONE;
}
