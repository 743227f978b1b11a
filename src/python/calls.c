/* The builtins as Python's functions. */
#include "python/pool.h"

enum { FEW_ARGUMENTS = 8 };

static bool takes_function(const builtin_facts *b, size_t index) {
    return index < b->count && b->parameters[index].kinds == KIND_FUNCTION;
}

/* `function`, unless it is NULL, is the argument whose place in `values` is empty. */
static PyObject *call_with_values(const builtin_facts *b, value **values, size_t count,
                                  bool at_home, PyObject *function) {
    guest *g = visit_start(at_home, NULL);
    if (g == NULL)
        return NULL;
    g->function = function;
    for (size_t k = 0; function != NULL && k < count; k++)
        if (values[k] == NULL)
            values[k] = interpreter_client_function(g->in);
    value *result = NULL;
    const run_outcome outcome = interpreter_call(g->in, b->name, values, count, &result);
    return visit_finish(g, outcome, result);
}

static PyObject *call(const builtin_facts *b, PyObject *const *arguments, size_t count) {
    value *few[FEW_ARGUMENTS];
    value **values = count <= FEW_ARGUMENTS ? few : PyMem_Calloc(count, sizeof(value *));
    if (values == NULL)
        return PyErr_NoMemory();
    crossing c = {0};
    PyObject *function = NULL;
    size_t ready = 0;
    for (; ready < count; ready++) {
        PyObject *x = arguments[ready];
        values[ready] = NULL;
        if (function == NULL && takes_function(b, ready) && PyCallable_Check(x))
            function = x;
        else if (!may_cross_another(&c) || (values[ready] = from_python(x, &c)) == NULL)
            break;
    }
    PyObject *result = ready < count ? NULL
                                     : call_with_values(b, values, count,
                                                        b->is_stateful || c.has_function, function);
    while (ready > 0)
        value_release(values[--ready]);
    if (values != few)
        PyMem_Free(values);
    return result;
}

PyObject *call_by_name(const char *name, PyObject *const *arguments, size_t count) {
    return call(&(builtin_facts){.name = name}, arguments, count);
}

/* Fills `placed`, which has None at first. */
static bool place_keywords(PyObject **placed, const builtin_facts *b, PyObject *const *arguments,
                           size_t count, PyObject *keywords) {
    for (size_t k = 0; k < min_size(count, b->count); k++)
        placed[k] = arguments[k];
    for (Py_ssize_t j = 0; j < PyTuple_GET_SIZE(keywords); j++) {
        PyObject *keyword = PyTuple_GET_ITEM(keywords, j);
        size_t k = count;
        while (k < b->count &&
               (b->parameters[k].need == REPEATED ||
                PyUnicode_CompareWithASCIIString(keyword, b->parameters[k].name) != 0))
            k++;
        if (k >= b->count)
            return PyErr_Format(package.argument_error, "%s has no further argument named %U",
                                b->name, keyword);
        placed[k] = arguments[count + (size_t)j];
    }
    return true;
}

/* The state of a module of its own, so that the function pickles and prints by its name. */
typedef struct {
    builtin_facts facts;
    PyMethodDef method;
} entry;

static PyObject *call_entry(PyObject *holder, PyObject *const *arguments, Py_ssize_t given,
                            PyObject *keywords) {
    const builtin_facts *b = &((entry *)PyModule_GetState(holder))->facts;
    size_t count = (size_t)given;
    PyObject *placed[FEW_ARGUMENTS];
    if (keywords != NULL && PyTuple_GET_SIZE(keywords) > 0) {
        for (size_t k = 0; k < FEW_ARGUMENTS; k++)
            placed[k] = Py_None;
        if (!place_keywords(placed, b, arguments, count, keywords))
            return NULL;
        arguments = placed;
        count = 0;
        for (size_t k = 0; k < b->count; k++)
            if (k == 0 || !b->may_skip || placed[k] != Py_None)
                placed[count++] = placed[k];
    }
    while (count > 0 && count <= b->count && arguments[count - 1] == Py_None &&
           b->parameters[count - 1].need != REQUIRED)
        count--;
    for (size_t k = 0; k < min_size(count, b->count); k++)
        if (arguments[k] == Py_None)
            return PyErr_Format(package.argument_error, "%s needs a value for its argument %s",
                                b->name, b->parameters[k].name);
    return call(b, arguments, count);
}

/* Its first lines are the signature, in the form that `inspect` reads. */
static const char *docstring(const builtin_facts *b) {
    text words = {0};
    text_printf(&words, "%s(", b->name);
    for (size_t k = 0; k < b->count; k++)
        text_printf(&words, "%s%s%s%s", k > 0 ? ", " : "",
                    b->parameters[k].need == REPEATED ? "*" : "", b->parameters[k].name,
                    b->parameters[k].need == OPTIONAL ? "=None" : "");
    text_printf(&words, ")\n--\n\n%s", b->help);
    return words.bytes;
}

/* Takes over `item`. A failure leaves the list NULL. */
static void append(PyObject **list, PyObject *item) {
    if (item == NULL || PyList_Append(*list, item) != 0)
        Py_CLEAR(*list);
    Py_XDECREF(item);
}

static void add_function(void *data, const builtin_facts *b) {
    static PyModuleDef holder_definition = {PyModuleDef_HEAD_INIT, "dynnikov", NULL, sizeof(entry)};
    PyObject **list = data;
    PyObject *holder = *list == NULL ? NULL : PyModule_Create(&holder_definition);
    PyObject *home = holder == NULL ? NULL : PyModule_GetNameObject(holder);
    if (home == NULL) {
        Py_CLEAR(*list);
    } else {
        entry *e = PyModule_GetState(holder);
        *e = (entry){*b,
                     {b->name, (PyCFunction)(void (*)(void))call_entry,
                      METH_FASTCALL | METH_KEYWORDS, docstring(b)}};
        append(list, PyCFunction_NewEx(&e->method, holder, home));
    }
    Py_XDECREF(home);
    Py_XDECREF(holder);
}

PyObject *builtin_functions(void) {
    PyObject *list = PyList_New(0);
    visit_builtins(add_function, &list);
    return list;
}

static void add_signature(void *data, const builtin_facts *b) {
    static const char *const needs[] = {
        [REQUIRED] = "required", [OPTIONAL] = "optional", [REPEATED] = "repeated"};
    PyObject **list = data;
    if (*list == NULL)
        return;
    PyObject *parameters = PyList_New(0);
    for (const parameter *p = b->parameters; parameters != NULL && p < b->parameters + b->count;
         p++)
        append(&parameters, Py_BuildValue("sNs", p->name, type_names(p->kinds), needs[p->need]));
    append(list, parameters == NULL
                     ? NULL
                     : Py_BuildValue("sNNs", b->name, parameters, type_names(b->gives), b->help));
}

PyObject *builtin_signatures(void) {
    PyObject *list = PyList_New(0);
    visit_builtins(add_signature, &list);
    return list;
}
