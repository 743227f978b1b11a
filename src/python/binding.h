/* What the parts of the Python extension share. Those that fail have set Python's exception, and
 * give NULL or false. All are called with the GIL. */
#ifndef PYTHON_BINDING_H
#define PYTHON_BINDING_H

#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include "core/support/text.h"
#include "lang/embed.h"

/* Only what is in the stable ABI of 3.11 is used, and that lacks Py_SETREF. */
static inline void replace_object(PyObject **place, PyObject *object) {
    PyObject *old = *place;
    *place = object;
    Py_XDECREF(old);
}

/* module.c: what the package's Python part lends to this one. */
typedef struct {
    PyObject *error, *argument_error;
    PyObject *listen, *shown, *fraction, *plain; /* see _host.py */
} python_part;

extern python_part package;

/* objects.c: the base of Curve, Braid and the other classes. */
typedef struct {
    PyObject base;
    value *held;
} value_object;

extern PyTypeObject *value_type;
bool make_value_type(void);

/* Finds the classes, by name, in a module. */
bool adopt_classes(PyObject *module);
PyObject *object_holding(const value *v);

/* A list of the names of Python's types for these kinds. */
PyObject *type_names(unsigned kinds);

/* Sage's fractions pass for sequences, but have no length; gmpy2's integers have only that. */
static inline bool has_length(PyObject *x) {
    return PySequence_Check(x) && (PyType_GetSlot(Py_TYPE(x), Py_sq_length) != NULL ||
                                   PyType_GetSlot(Py_TYPE(x), Py_mp_length) != NULL);
}

/* numbers.c */
value *integer_from_python(PyObject *x);
value *rational_from_python(PyObject *numerator, PyObject *denominator);
value *float_from_python(double x);
PyObject *integer_to_python(mpz_srcptr x);

/* inward.c. Start a crossing as {0}. */
typedef struct {
    size_t depth, items;
    bool has_function;
} crossing;

value *from_python(PyObject *x, crossing *c);

/* Every so many items, looks for Ctrl-C and for a shortage of memory, and lets other threads run.
 */
bool may_cross_another(crossing *c);

/* outward.c */
PyObject *to_python(const value *v);

/* calls.c: a builtin or a service. */
PyObject *call_by_name(const char *name, PyObject *const *arguments, size_t count);

/* A list with a function for each builtin, and the same described for the stubs. */
PyObject *builtin_functions(void);
PyObject *builtin_signatures(void);

/* samples.c. _core.pyi describes the parts and the options. */
PyObject *trajectories_from_columns(PyObject *parts, size_t rows, bool is_laid_out,
                                    PyObject *options);
PyObject *trajectories_as_doubles(const value *paths); /* in a bytearray */
PyObject *trajectories_from_bytes(PyObject *bytes, size_t particles);
PyObject *trajectories_to_bytes(const value *paths, size_t samples, size_t particles); /* or None */

#endif
