/* Trajectories a sample at a time: from arrays, and to and from the bytes of a pickle. */
#include "python/pool.h"

#include <math.h>

typedef struct {
    guest *guest;
    PyObject *array;
    size_t count; /* of the numbers in a sample */
    Py_buffer floats;
    decimal_scales scales;
} sampler;

static void name_the_place(const sampler *s, size_t sample, size_t k, PyObject *x) {
    if (!PyErr_ExceptionMatches(package.argument_error))
        return;
    PyErr_Clear();
    PyErr_Format(
        package.argument_error,
        "a position is a finite float or integer of at most 64 bits, but [%zu, %zu, %zu] is %R; "
        "a DataFrame or a file may have gaps",
        sample, k / (s->count / 2), k % (s->count / 2), x);
}

static void next_sample(void *data, size_t sample, decimal *row) {
    const sampler *s = data;
    row[0] = (decimal){.digits = sample};
    if (!guest_enter_python(s->guest))
        return;
    PyObject *numbers = PySequence_GetItem(s->array, (Py_ssize_t)sample);
    if (numbers != NULL)
        replace_object(&numbers, PyObject_CallMethod(numbers, "ravel", NULL));
    if (numbers != NULL)
        replace_object(&numbers, PyObject_CallMethod(numbers, "tolist", NULL));
    for (size_t k = 0; k < s->count && PyErr_Occurred() == NULL; k++) {
        PyObject *x = PyList_GetItem(numbers, (Py_ssize_t)k);
        if (x != NULL && !decimal_from_python(&row[1 + k], x))
            name_the_place(s, sample, k, x);
    }
    Py_XDECREF(numbers);
    guest_leave_python(s->guest);
}

/* Straight from the array's memory, without Python. */
static void next_floats(void *data, size_t sample, decimal *row) {
    sampler *s = data;
    const Py_ssize_t *strides = s->floats.strides;
    decimal *number = row;
    *number++ = (decimal){.digits = sample};
    for (Py_ssize_t axis = 0; axis < 2; axis++) {
        const char *at =
            (char *)s->floats.buf + (Py_ssize_t)sample * strides[0] + axis * strides[1];
        for (size_t k = 0; k < s->count / 2; k++, at += strides[2]) {
            const double x = s->floats.itemsize == sizeof x ? *(double *)at : *(float *)at;
            if (!(fabs(x) < 0x1p53)) {
                next_sample(data, sample, row);
                return;
            }
            *number++ = shortest_decimal(&s->scales, x);
        }
    }
}

/* A packed number is its digits, least byte first, its exponent as a signed byte, and 1 or 0 for
 * whether it is negative. Pickles keep this form. */
enum { DIGIT_BYTES = 8, PACKED_BYTES = DIGIT_BYTES + 2 };

static void next_packed(void *data, size_t sample, decimal *row) {
    const sampler *s = data;
    const uint8_t *at =
        (const uint8_t *)PyBytes_AsString(s->array) + sample * (1 + s->count) * PACKED_BYTES;
    for (size_t k = 0; k <= s->count; k++, at += PACKED_BYTES) {
        row[k] = (decimal){at[DIGIT_BYTES + 1] != 0, 0, (int8_t)at[DIGIT_BYTES]};
        for (size_t j = 0; j < DIGIT_BYTES; j++)
            row[k].digits |= (uint64_t)at[j] << 8 * j;
    }
}

static PyObject *gather(sampler *s, size_t samples, sample_source *next) {
    if ((s->guest = visit_start(false, NULL)) == NULL)
        return NULL;
    value *result = NULL;
    const run_outcome outcome = interpreter_take_samples(s->guest->in, samples, s->count / 2,
                                                         next == next_packed, next, s, &result);
    return visit_finish(s->guest, outcome, result);
}

PyObject *trajectories_from_array(PyObject *array, size_t samples, size_t particles) {
    sampler s = {NULL, array, 2 * particles};
    if (PyObject_HasAttrString(array, "mask") ||
        PyObject_GetBuffer(array, &s.floats, PyBUF_RECORDS_RO) != 0)
        PyErr_Clear();
    /* NumPy names any other byte order or alignment in the format. */
    const bool is_plain = s.floats.obj != NULL && s.floats.ndim == 3 &&
                          (strcmp(s.floats.format, "d") == 0 || strcmp(s.floats.format, "f") == 0);
    PyObject *paths = gather(&s, samples, is_plain ? next_floats : next_sample);
    PyBuffer_Release(&s.floats);
    return paths;
}

PyObject *positions_as_doubles(const value *paths) {
    const size_t bytes = 2 * value_particles(paths) * sizeof(double);
    PyObject *doubles = PyByteArray_FromStringAndSize(NULL, (Py_ssize_t)bytes);
    if (doubles != NULL)
        value_positions(paths, (double *)PyByteArray_AsString(doubles));
    return doubles;
}

PyObject *trajectories_from_bytes(PyObject *bytes, size_t particles) {
    const size_t length = (size_t)PyBytes_Size(bytes), each = (1 + 2 * particles) * PACKED_BYTES;
    if (particles >= MAX_PUNCTURES || length % each != 0)
        return PyErr_Format(package.error, "these are not packed trajectories");
    return gather(&(sampler){NULL, bytes, 2 * particles}, length / each, next_packed);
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
