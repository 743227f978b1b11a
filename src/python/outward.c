/* Values as Python's objects. A key must not change, so within one lists are tuples. */
#include "python/binding.h"

static PyObject *cross(const value *v, bool as_key, crossing *c);

static PyObject *sequence_of(const value *v, bool as_tuple, crossing *c) {
    size_t count = 0;
    value *const *items = value_items(v, &count);
    PyObject *list = PyList_New(0);
    for (size_t k = 0; list != NULL && k < count; k++) {
        PyObject *item = may_cross_another(c) ? cross(items[k], as_tuple, c) : NULL;
        if (item == NULL || PyList_Append(list, item) != 0)
            Py_CLEAR(list);
        Py_XDECREF(item);
    }
    if (list != NULL && as_tuple)
        replace_object(&list, PyList_AsTuple(list));
    return list;
}

static PyObject *dictionary_of(PyObject *keys, const value *v, crossing *c) {
    PyObject *values = sequence_of(v, false, c);
    PyObject *dictionary = values == NULL ? NULL : PyDict_New();
    for (Py_ssize_t k = 0; dictionary != NULL && k < PyTuple_Size(keys); k++)
        if (PyDict_SetItem(dictionary, PyTuple_GetItem(keys, k), PyList_GetItem(values, k)) != 0)
            Py_CLEAR(dictionary);
    Py_XDECREF(values);
    return dictionary;
}

static PyObject *hashed_of(const value *v, bool as_key, crossing *c) {
    const bool is_set = value_kind_of(v) == KIND_SET;
    if (as_key && !is_set)
        return PyErr_Format(package.error, "Python allows no dictionary in a set or as a key");
    PyObject *keys = sequence_of(is_set ? v : value_keys(v), true, c);
    if (keys == NULL)
        return NULL;
    PyObject *result =
        !is_set ? dictionary_of(keys, v, c) : (as_key ? PyFrozenSet_New : PySet_New)(keys);
    if (result != NULL && PyObject_Size(result) != PyTuple_Size(keys)) {
        Py_CLEAR(result);
        PyErr_SetString(package.error,
                        "Python would take two of these keys for one, as it does true and 1");
    }
    Py_DECREF(keys);
    return result;
}

static PyObject *fraction_of(mpq_srcptr x) {
    PyObject *numerator = integer_to_python(mpq_numref(x));
    return numerator == NULL ? NULL
                             : PyObject_CallFunction(package.fraction, "NN", numerator,
                                                     integer_to_python(mpq_denref(x)));
}

static PyObject *cross(const value *v, bool as_key, crossing *c) {
    size_t bytes = 0;
    const char *utf8 = NULL;
    switch (value_kind_of(v)) {
    case KIND_BOOLEAN:
        return PyBool_FromLong(v == value_truth(true));
    case KIND_INTEGER:
        return integer_to_python(value_as_integer(v));
    case KIND_FRACTION:
        return fraction_of(value_as_fraction(v));
    case KIND_STRING:
        utf8 = value_as_string(v, &bytes);
        return PyUnicode_FromStringAndSize(utf8, (Py_ssize_t)bytes);
    case KIND_LIST:
        return sequence_of(v, as_key, c);
    case KIND_SET:
    case KIND_DICT:
        return hashed_of(v, as_key, c);
    default:
        return object_holding(v);
    }
}

PyObject *to_python(const value *v) {
    return cross(v, false, &(crossing){0});
}
