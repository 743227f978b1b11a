/* The class Value, with the operators. _values.py has a subclass for each kind. */
#include "python/binding.h"

#include <math.h>

PyTypeObject *value_type;

static struct {
    unsigned kinds;
    const char *name;
    PyTypeObject *class; /* NULL for Python's own */
} types[] = {
    {KIND_CURVE, "Curve"},
    {KIND_BRAID, "Braid"},
    {KIND_REAL, "Real"},
    {KIND_FOLIATION | KIND_REAL_FOLIATION, "Foliation"},
    {KIND_POLYNOMIAL, "Polynomial"},
    {KIND_MATRIX, "Matrix"},
    {KIND_TRAJECTORIES, "Trajectories"},
    {KIND_FUNCTION, "Function"},
    {KIND_NOTHING, "None"},
    {KIND_BOOLEAN, "bool"},
    {KIND_INTEGER, "int"},
    {KIND_FRACTION, "Fraction"},
    {KIND_STRING, "str"},
    {KIND_LIST, "list"},
    {KIND_SET, "set"},
    {KIND_DICT, "dict"},
};

bool adopt_classes(PyObject *module) {
    for (size_t k = 0; types[k].kinds != KIND_NOTHING; k++)
        if ((types[k].class = (PyTypeObject *)PyObject_GetAttrString(module, types[k].name)) ==
            NULL)
            return false;
    return true;
}

PyObject *object_holding(const value *v) {
    const unsigned kind = value_kind_of(v);
    size_t k = 0;
    while ((types[k].kinds & kind) == 0)
        k++;
    PyObject *object = PyType_GenericAlloc(types[k].class, 0);
    if (object != NULL)
        ((value_object *)object)->held = value_retain(v);
    return object;
}

PyObject *type_names(unsigned kinds) {
    text names = {0};
    text_add(&names, "");
    for (size_t k = 0; k < COUNT_OF(types) && kinds != KINDS_ANY; k++)
        if ((types[k].kinds & kinds) != 0)
            text_printf(&names, "%s ", types[k].name);
    PyObject *spaced = PyUnicode_FromString(names.bytes);
    text_clear(&names);
    if (spaced != NULL)
        replace_object(&spaced, PyUnicode_Split(spaced, NULL, -1));
    return spaced;
}

static void free_object(PyObject *object) {
    value_release(((value_object *)object)->held);
    PyTypeObject *type = Py_TYPE(object);
    (PyType_IS_GC(type) ? PyObject_GC_Del : PyObject_Free)(object);
    Py_DECREF(type);
}

static bool is_of_kind(PyObject *x, value_kind kind) {
    return PyObject_TypeCheck(x, value_type) && value_kind_of(((value_object *)x)->held) == kind;
}

/* Arrays and lists are left to Python, so that NumPy applies an operator to each item. Sage's
 * and NumPy's polynomials are not. */
static bool is_operand(PyObject *x) {
    return PyLong_Check(x) || PyObject_TypeCheck(x, value_type) ||
           (PyNumber_Check(x) && !has_length(x)) ||
           PyObject_HasAttrString((PyObject *)Py_TYPE(x), "exponents") ||
           PyObject_HasAttrString((PyObject *)Py_TYPE(x), "mapparms");
}

static PyObject *operate(const char *symbol, PyObject *x, PyObject *y) {
    const bool is_equality = *symbol == '=' || *symbol == '!';
    const bool takes_list =
        (PyList_Check(y) || PyTuple_Check(y)) &&
        (is_of_kind(x, KIND_MATRIX) ? is_equality || *symbol == '*'
                                    : is_equality && is_of_kind(x, KIND_POLYNOMIAL));
    if (!takes_list && (!is_operand(x) || !is_operand(y)))
        Py_RETURN_NOTIMPLEMENTED;
    PyObject *result = call_by_name(symbol, (PyObject *[]){x, y}, 2);
    if (result != NULL || !PyErr_ExceptionMatches(package.argument_error))
        return result;
    PyErr_Clear();
    Py_RETURN_NOTIMPLEMENTED;
}

static PyObject *add(PyObject *x, PyObject *y) {
    return operate("+", x, y);
}

static PyObject *subtract(PyObject *x, PyObject *y) {
    return operate("-", x, y);
}

static PyObject *multiply(PyObject *x, PyObject *y) {
    return operate("*", x, y);
}

static PyObject *divide(PyObject *x, PyObject *y) {
    return operate("/", x, y);
}

static PyObject *modulo(PyObject *x, PyObject *y) {
    return operate("%", x, y);
}

static PyObject *power(PyObject *x, PyObject *y, PyObject *modulus) {
    if (modulus != Py_None)
        Py_RETURN_NOTIMPLEMENTED;
    /* Fraction ** Real arrives here with the fraction already rounded to a float. */
    if (PyFloat_Check(x))
        return PyErr_Format(package.argument_error,
                            "Python rounds the base of this power; write real(x)**y");
    return operate("^", x, y);
}

static bool is_one(PyObject *x) {
    int overflow = 0;
    return PyLong_Check(x) && PyLong_AsLongAndOverflow(x, &overflow) == 1;
}

static PyObject *compare(PyObject *x, PyObject *y, int relation) {
    static const char *const symbols[] = {[Py_LT] = "<",  [Py_LE] = "<=", [Py_EQ] = "==",
                                          [Py_NE] = "!=", [Py_GT] = ">",  [Py_GE] = ">="};
    /* A search for the least dilatation starts from math.inf. */
    if (PyFloat_Check(y) && !isfinite(PyFloat_AsDouble(y)) && is_of_kind(x, KIND_REAL))
        Py_RETURN_RICHCOMPARE(0, PyFloat_AsDouble(y), relation);
    if (is_of_kind(x, KIND_FUNCTION) != is_of_kind(y, KIND_FUNCTION))
        Py_RETURN_NOTIMPLEMENTED;
    /* Only b == 1 is an error, since in Sage it asks for the identity. */
    if ((relation == Py_EQ || relation == Py_NE) &&
        is_of_kind(x, KIND_BRAID) != is_of_kind(y, KIND_BRAID) && !is_one(y) &&
        (!PyIndex_Check(y) || PyLong_Check(y)))
        Py_RETURN_NOTIMPLEMENTED;
    return operate(symbols[relation], x, y);
}

/* What equals one of Python's numbers must have that number's hash. */
static Py_hash_t hash(PyObject *x) {
    PyObject *number = NULL;
    if (is_of_kind(x, KIND_REAL) || is_of_kind(x, KIND_POLYNOMIAL)) {
        if ((number = call_by_name("<exact>", &x, 1)) == NULL)
            return -1;
    }
    if (number == NULL || number == Py_None)
        replace_object(&number, call_by_name("<hash>", &x, 1));
    const Py_hash_t result = number == NULL ? -1 : PyObject_Hash(number);
    Py_XDECREF(number);
    return result;
}

#define SLOT(name, function)                                                                       \
    { Py_##name, __extension__(void *)(function) }

bool make_value_type(void) {
    PyType_Slot slots[] = {
        SLOT(nb_add, add),
        SLOT(nb_subtract, subtract),
        SLOT(nb_multiply, multiply),
        SLOT(nb_true_divide, divide),
        SLOT(nb_remainder, modulo),
        SLOT(nb_power, power),
        SLOT(tp_dealloc, free_object),
        SLOT(tp_hash, hash),
        SLOT(tp_richcompare, compare),
        {0},
    };
    PyType_Spec spec = {
        "dynnikov._core.Value", sizeof(value_object), 0,
        Py_TPFLAGS_DEFAULT | Py_TPFLAGS_BASETYPE | Py_TPFLAGS_DISALLOW_INSTANTIATION, slots};
    value_type = (PyTypeObject *)PyType_FromSpec(&spec);
    return value_type != NULL;
}
