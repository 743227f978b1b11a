/* Numbers between Python and GMP. A long integer goes as bytes, in linear time. */
#include "python/binding.h"

#include <math.h>
#include <stdlib.h>

enum { LIMB_BYTES = sizeof(mp_limb_t), LEAST_FIRST = -1 };

static bool set_from_magnitude(mpz_ptr result, PyObject *magnitude) {
    PyObject *length = PyObject_CallMethod(magnitude, "bit_length", NULL);
    if (length == NULL)
        return false;
    const size_t bits = PyLong_AsSize_t(length), limbs = bits / GMP_NUMB_BITS + 1;
    Py_DECREF(length);
    if (bits > MAX_BITS) {
        PyErr_Format(package.error, "an integer has at most %d digits", MAX_DIGITS);
        return false;
    }
    if (need_integers(1, bits) != DYN_OK)
        return PyErr_NoMemory();
    PyObject *bytes = PyObject_CallMethod(magnitude, "to_bytes", "ns",
                                          (Py_ssize_t)(limbs * LIMB_BYTES), "little");
    if (bytes == NULL)
        return false;
    mpz_import(result, limbs, LEAST_FIRST, LIMB_BYTES, LEAST_FIRST, 0, PyBytes_AsString(bytes));
    Py_DECREF(bytes);
    return true;
}

static bool set_from_python(mpz_ptr result, PyObject *x) {
    int overflow = 0;
    mpz_set_si(result, PyLong_AsLongAndOverflow(x, &overflow));
    if (overflow == 0)
        return PyErr_Occurred() == NULL;
    PyObject *magnitude = PyObject_CallMethod((PyObject *)&PyLong_Type, "__abs__", "O", x);
    const bool crossed = magnitude != NULL && set_from_magnitude(result, magnitude);
    Py_XDECREF(magnitude);
    if (overflow < 0)
        mpz_neg(result, result);
    return crossed;
}

value *integer_from_python(PyObject *x) {
    int overflow = 0;
    const long small = PyLong_AsLongAndOverflow(x, &overflow);
    if (overflow == 0)
        return value_long(small);
    mpz_t large;
    mpz_init(large);
    value *result = set_from_python(large, x) ? value_integer(large) : NULL;
    mpz_clear(large);
    return result;
}

value *rational_from_python(PyObject *numerator, PyObject *denominator) {
    mpq_t x;
    mpq_init(x);
    value *result = NULL;
    if (set_from_python(mpq_numref(x), numerator) && set_from_python(mpq_denref(x), denominator)) {
        if (mpz_sgn(mpq_denref(x)) == 0) {
            PyErr_SetString(package.error, "division by zero");
        } else {
            mpq_canonicalize(x);
            result = value_rational(x);
        }
    }
    mpq_clear(x);
    return result;
}

/* The decimal that Python prints for it. */
static bool decimal_as_printed(decimal *result, double x) {
    if (!isfinite(x)) {
        PyErr_Format(package.argument_error, "dyn has no %s", isnan(x) ? "nan" : "infinity");
        return false;
    }
    char *spelling = PyOS_double_to_string(fabs(x), 'r', 0, 0, NULL);
    if (spelling == NULL)
        return false;
    *result = (decimal){.negative = x < 0};
    const char *at = spelling;
    for (bool past_point = false; *at != '\0' && *at != 'e'; at++) {
        result->exponent -= past_point;
        past_point |= *at == '.';
        if (*at != '.')
            result->digits = 10 * result->digits + (uint64_t)(*at - '0');
    }
    if (*at == 'e')
        result->exponent += (int)strtol(at + 1, NULL, 10);
    PyMem_Free(spelling);
    return true;
}

value *float_from_python(double x) {
    const bool is_whole = isfinite(x) && x == floor(x);
    decimal d = {0};
    if (!is_whole && !decimal_as_printed(&d, x))
        return NULL;
    mpq_t exact;
    mpq_init(exact);
    if (is_whole)
        mpq_set_d(exact, x);
    else
        decimal_value(exact, d);
    value *result = value_rational(exact);
    mpq_clear(exact);
    return result;
}

PyObject *integer_to_python(mpz_srcptr x) {
    if (mpz_fits_slong_p(x))
        return PyLong_FromLong(mpz_get_si(x));
    PyObject *bytes = PyBytes_FromStringAndSize(NULL, (Py_ssize_t)(mpz_size(x) * LIMB_BYTES));
    if (bytes == NULL)
        return NULL;
    mpz_export(PyBytes_AsString(bytes), NULL, LEAST_FIRST, LIMB_BYTES, LEAST_FIRST, 0, x);
    PyObject *magnitude =
        PyObject_CallMethod((PyObject *)&PyLong_Type, "from_bytes", "Ns", bytes, "little");
    if (magnitude == NULL || mpz_sgn(x) > 0)
        return magnitude;
    PyObject *negative = PyNumber_Negative(magnitude);
    Py_DECREF(magnitude);
    return negative;
}
