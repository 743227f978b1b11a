/* The module dynnikov._core. _core.pyi describes its functions. */
#include "python/pool.h"

python_part package;

static PyObject *start(PyObject *Py_UNUSED(module), PyObject *arguments) {
    static const struct {
        const char *name;
        PyObject **home;
    } wanted[] = {{"Error", &package.error},       {"ArgumentError", &package.argument_error},
                  {"listen", &package.listen},     {"shown", &package.shown},
                  {"fraction", &package.fraction}, {"plain", &package.plain}};
    PyObject *host = NULL, *classes = NULL;
    if (!PyArg_ParseTuple(arguments, "OO", &host, &classes) || !adopt_classes(classes))
        return NULL;
    for (size_t k = 0; k < COUNT_OF(wanted); k++)
        if ((*wanted[k].home = PyObject_GetAttrString(host, wanted[k].name)) == NULL)
            return NULL;
    pool_start();
    return builtin_functions();
}

static PyObject *signatures(PyObject *Py_UNUSED(module), PyObject *Py_UNUSED(nothing)) {
    return builtin_signatures();
}

static PyObject *call(PyObject *Py_UNUSED(module), PyObject *const *arguments, Py_ssize_t count) {
    if (count == 0)
        return PyErr_Format(PyExc_TypeError, "call needs a name");
    const char *name = PyUnicode_AsUTF8AndSize(arguments[0], NULL);
    return name == NULL ? NULL : call_by_name(name, arguments + 1, (size_t)count - 1);
}

static PyObject *framed(PyObject *Py_UNUSED(module), PyObject *arguments) {
    PyObject *parts = NULL, *options = NULL;
    Py_ssize_t rows = 0;
    int is_laid_out = 0;
    return PyArg_ParseTuple(arguments, "O!npO!", &PyList_Type, &parts, &rows, &is_laid_out,
                            &PyList_Type, &options)
               ? trajectories_from_columns(parts, (size_t)rows, is_laid_out, options)
               : NULL;
}

static PyObject *restore(PyObject *Py_UNUSED(module), PyObject *arguments) {
    const char *saved = NULL;
    int at_home = 0;
    guest *g =
        PyArg_ParseTuple(arguments, "sp", &saved, &at_home) ? visit_start(at_home, NULL) : NULL;
    if (g == NULL)
        return NULL;
    value *words = value_string(saved), *result = NULL;
    const run_outcome outcome = interpreter_call(g->in, "<restored>", &words, 1, &result);
    value_release(words);
    return visit_finish(g, outcome, result);
}

static PyObject *run(PyObject *Py_UNUSED(module), PyObject *arguments) {
    const char *code = NULL, *name = NULL;
    Py_ssize_t length = 0;
    PyObject *listener = NULL;
    guest *g = PyArg_ParseTuple(arguments, "s#s|O", &code, &length, &name, &listener)
                   ? visit_start(true, listener)
                   : NULL;
    return g == NULL
               ? NULL
               : visit_finish(g, interpreter_run_text(g->in, name, code, (size_t)length), NULL);
}

static PyObject *needs_more(PyObject *Py_UNUSED(module), PyObject *arguments) {
    const char *code = NULL;
    Py_ssize_t length = 0;
    guest *g = PyArg_ParseTuple(arguments, "s#", &code, &length) ? visit_start(true, NULL) : NULL;
    return g == NULL
               ? NULL
               : visit_finish(g, RUN_DONE,
                              value_truth(interpreter_needs_more(g->in, code, (size_t)length)));
}

static PyObject *names(PyObject *Py_UNUSED(module), PyObject *Py_UNUSED(nothing)) {
    guest *g = visit_start(true, NULL);
    if (g == NULL)
        return NULL;
    text all = {0};
    interpreter_list_names(g->in, &all);
    value *result = value_string(all.bytes);
    text_clear(&all);
    return visit_finish(g, RUN_DONE, result);
}

static PyObject *doubles(PyObject *Py_UNUSED(module), PyObject *arguments) {
    value_object *paths = NULL;
    return PyArg_ParseTuple(arguments, "O!", value_type, &paths)
               ? trajectories_as_doubles(paths->held)
               : NULL;
}

static PyObject *packed(PyObject *Py_UNUSED(module), PyObject *arguments) {
    value_object *paths = NULL;
    Py_ssize_t samples = 0, particles = 0;
    return PyArg_ParseTuple(arguments, "O!nn", value_type, &paths, &samples, &particles)
               ? trajectories_to_bytes(paths->held, (size_t)samples, (size_t)particles)
               : NULL;
}

static PyObject *unpacked(PyObject *Py_UNUSED(module), PyObject *arguments) {
    PyObject *bytes = NULL;
    Py_ssize_t particles = 0;
    return PyArg_ParseTuple(arguments, "Sn", &bytes, &particles)
               ? trajectories_from_bytes(bytes, (size_t)particles)
               : NULL;
}

static PyMethodDef methods[] = {
    {"start", start, METH_VARARGS},
    {"signatures", signatures, METH_NOARGS},
    {"call", (PyCFunction)(void (*)(void))call, METH_FASTCALL},
    {"framed", framed, METH_VARARGS},
    {"restore", restore, METH_VARARGS},
    {"run", run, METH_VARARGS},
    {"needs_more", needs_more, METH_VARARGS},
    {"names", names, METH_NOARGS},
    {"doubles", doubles, METH_VARARGS},
    {"packed", packed, METH_VARARGS},
    {"unpacked", unpacked, METH_VARARGS},
    {NULL},
};

PyMODINIT_FUNC PyInit__core(void) { // NOLINT(bugprone-reserved-identifier): Python's choice
    static PyModuleDef definition = {PyModuleDef_HEAD_INIT, "dynnikov._core", NULL, -1, methods};
    PyObject *module = PyModule_Create(&definition);
    if (module != NULL && (!make_value_type() || PyModule_AddType(module, value_type) != 0 ||
                           PyModule_AddStringConstant(module, "version", dyn_version()) != 0))
        Py_CLEAR(module);
    return module;
}
