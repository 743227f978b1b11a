/* Python's objects as values. The common types are known here, and the others in _host.py. */
#include "python/pool.h"

#include "lang/values/limits.h"

bool may_cross_another(crossing *c) {
    enum { ITEMS_PER_LOOK = 1 << 14, ITEMS_PER_TURN = 1 << 19, BYTES_PER_ITEM = 256 };
    if (++c->items % ITEMS_PER_LOOK != 0)
        return true;
    if (c->items % ITEMS_PER_TURN == 0)
        PyEval_RestoreThread(PyEval_SaveThread());
    if (need_memory(ITEMS_PER_LOOK, BYTES_PER_ITEM) != DYN_OK)
        return PyErr_NoMemory();
    return PyErr_CheckSignals() == 0;
}

static value *refuse_size(void) {
    PyErr_Format(package.error,
                 "this is too large for dyn, whose lists hold at most %d items and nest %d deep",
                 MAX_LIST_LENGTH, MAX_VALUE_NESTING);
    return NULL;
}

static value *string_from_python(PyObject *x) {
    Py_ssize_t length = 0;
    const char *utf8 = PyUnicode_AsUTF8AndSize(x, &length);
    if (utf8 != NULL && strlen(utf8) == (size_t)length && length <= MAX_STRING_BYTES)
        return need_memory((size_t)length, 2) == DYN_OK ? value_string(utf8)
                                                        : (value *)PyErr_NoMemory();
    PyErr_Format(package.argument_error,
                 "a string for dyn is Unicode with no NUL, and has at most %d bytes",
                 MAX_STRING_BYTES);
    return NULL;
}

typedef struct {
    value **items;
    size_t count, capacity;
} pile;

static bool add_item(pile *p, PyObject *x, crossing *c) {
    if (p->count == MAX_LIST_LENGTH)
        return refuse_size();
    if (p->count == p->capacity && need_memory(p->count, 3 * sizeof(value *)) != DYN_OK)
        return PyErr_NoMemory();
    value *item = may_cross_another(c) ? from_python(x, c) : NULL;
    if (item == NULL)
        return false;
    p->items = memory_reserve(p->items, &p->capacity, p->count + 1, sizeof(value *));
    p->items[p->count++] = item;
    return true;
}

static value *list_from_python(PyObject *iterable, crossing *c) {
    if (c->depth == MAX_VALUE_NESTING)
        return refuse_size();
    PyObject *iterator = PyObject_GetIter(iterable);
    pile p = {0};
    c->depth++;
    bool going = iterator != NULL;
    for (PyObject *x = NULL; going && (x = PyIter_Next(iterator)) != NULL; Py_DECREF(x))
        going = add_item(&p, x, c);
    c->depth--;
    Py_XDECREF(iterator);
    value *list = NULL;
    if (PyErr_Occurred() == NULL && (list = value_list(p.items, p.count)) == NULL)
        refuse_size();
    while (p.count > 0)
        value_release(p.items[--p.count]);
    memory_free(p.items);
    return list;
}

/* Takes over `items`, which may be NULL. */
static value *hashed_from_python(const char *maker, PyObject *items, crossing *c) {
    value *list = items == NULL ? NULL : list_from_python(items, c);
    value *result = list == NULL ? NULL : call_for_value(maker, list);
    value_release(list);
    Py_XDECREF(items);
    return result;
}

static bool is_named_bool(PyObject *x) {
    PyObject *name = PyObject_GetAttrString((PyObject *)Py_TYPE(x), "__name__");
    const bool is_named = name != NULL && (PyUnicode_CompareWithASCIIString(name, "bool") == 0 ||
                                           PyUnicode_CompareWithASCIIString(name, "bool_") == 0);
    Py_XDECREF(name);
    return is_named;
}

/* NumPy's truth values and arrays have __index__ too, and Sage's fractions one that fails. */
static PyObject *index_if_any(PyObject *x) {
    if (!PyIndex_Check(x) || has_length(x) || is_named_bool(x))
        return NULL;
    PyObject *index = PyNumber_Index(x);
    if (index == NULL && PyErr_ExceptionMatches(PyExc_TypeError))
        PyErr_Clear();
    return index;
}

static value *other_from_python(PyObject *x, crossing *c) {
    if (PyIter_Check(x))
        return list_from_python(x, c);
    PyObject *plain = index_if_any(x);
    if (plain == NULL && PyErr_Occurred() == NULL)
        plain = PyObject_CallFunctionObjArgs(package.plain, x, NULL);
    if (plain == NULL)
        return NULL;
    value *result = NULL;
    PyObject *numerator = NULL, *denominator = NULL;
    if (!PyTuple_CheckExact(plain))
        result = from_python(plain, c);
    else if (PyArg_ParseTuple(plain, "OO", &numerator, &denominator))
        result = rational_from_python(numerator, denominator);
    Py_DECREF(plain);
    return result;
}

value *from_python(PyObject *x, crossing *c) {
    if (PyLong_Check(x))
        return PyBool_Check(x) ? value_truth(x == Py_True) : integer_from_python(x);
    if (PyObject_TypeCheck(x, value_type)) {
        const value *held = ((value_object *)x)->held;
        c->has_function |= value_kind_of(held) == KIND_FUNCTION;
        return value_retain(held);
    }
    if (PyList_Check(x) || PyTuple_Check(x))
        return list_from_python(x, c);
    if (PyUnicode_Check(x))
        return string_from_python(x);
    if (PyFloat_Check(x))
        return float_from_python(PyFloat_AsDouble(x));
    if (PyDict_Check(x))
        return hashed_from_python("dict", PyMapping_Items(x), c);
    if (PyAnySet_Check(x))
        return hashed_from_python("set", PyObject_GetIter(x), c);
    return other_from_python(x, c);
}
