/* The builtins as Python's functions. */
#include "python/pool.h"

enum { FEW_ARGUMENTS = MOST_BUILTIN_PARAMETERS };

static bool takes_function(const builtin_facts *b, size_t index) {
    return index < b->count && b->parameters[index].kinds == KIND_FUNCTION;
}

enum { NOT_PLACED = -1 };

/* Unless `by_place` is NOT_PLACED, the arguments are as for interpreter_call_placed, with None for
 * each that is left out. */
static PyObject *call(const builtin_facts *b, PyObject *const *arguments, size_t count,
                      Py_ssize_t by_place) {
    const bool is_placed = by_place != NOT_PLACED;
    value *few[FEW_ARGUMENTS];
    value **values = count <= FEW_ARGUMENTS ? few : PyMem_Calloc(count, sizeof(value *));
    if (values == NULL)
        return PyErr_NoMemory();
    crossing c = {0};
    size_t ready = 0, function = count;
    for (; ready < count; ready++) {
        PyObject *x = arguments[ready];
        values[ready] = NULL;
        if (function == count && takes_function(b, ready) && PyCallable_Check(x))
            function = ready;
        else if ((x != Py_None || !is_placed) &&
                 (!may_cross_another(&c) || (values[ready] = from_python(x, &c)) == NULL))
            break;
    }
    guest *g = ready < count ? NULL : visit_start(b->is_stateful || c.has_function, NULL);
    PyObject *answer = NULL;
    if (g != NULL) {
        g->function = function < count ? arguments[function] : NULL;
        if (function < count)
            values[function] = interpreter_client_function(g->in);
        value *result = NULL;
        const run_outcome outcome =
            is_placed ? interpreter_call_placed(g->in, b->name, values, (size_t)by_place, &result)
                      : interpreter_call(g->in, b->name, values, count, &result);
        answer = visit_finish(g, outcome, result);
    }
    while (ready > 0)
        value_release(values[--ready]);
    if (values != few)
        PyMem_Free(values);
    return answer;
}

PyObject *call_by_name(const char *name, PyObject *const *arguments, size_t count) {
    return call(&(builtin_facts){.name = name}, arguments, count, NOT_PLACED);
}

static bool place_keyword(PyObject **placed, const builtin_facts *b, size_t by_place,
                          PyObject *keyword, PyObject *argument) {
    const char *name = PyUnicode_AsUTF8AndSize(keyword, NULL);
    if (name == NULL)
        return false;
    text problem = {0};
    const size_t k = find_parameter(b, name, &problem), place = place_of_parameter(b, k, by_place);
    if (k == b->count)
        PyErr_SetString(package.argument_error, problem.bytes);
    else if (placed[place] != NULL)
        PyErr_Format(package.argument_error, "the argument %s of %s is given twice", name, b->name);
    else
        placed[place] = argument;
    text_clear(&problem);
    return !PyErr_Occurred();
}

/* The state of a module of its own, so that the function pickles and prints by its name. */
typedef struct {
    builtin_facts facts;
    PyMethodDef method;
} entry;

static PyObject *call_entry(PyObject *holder, PyObject *const *arguments, Py_ssize_t given,
                            PyObject *keywords) {
    const builtin_facts *b = &((entry *)PyModule_GetState(holder))->facts;
    size_t count = (size_t)given, places = 0;
    bool has_none = false;
    for (; places < b->count && b->parameters[places].need <= OPTIONAL; places++)
        has_none |= places < count && arguments[places] == Py_None;
    if (keywords == NULL || PyTuple_Size(keywords) == 0) {
        if (count == 1 && arguments[0] == Py_None && b->parameters[0].need == REPEATED)
            count = 0; /* as for any other parameter that may be left out */
        if (!has_none || count > places)
            return call(b, arguments, count, NOT_PLACED);
    }
    const bool repeats = b->parameters[0].need == REPEATED;
    if (count > places && !repeats)
        return PyErr_Format(package.argument_error, "%s takes at most %zu arguments without a name",
                            b->name, places);
    const size_t room = place_of_parameter(b, b->count, count);
    OWNED_BLOCK PyObject **placed = memory_zeroed(room + 1, sizeof(PyObject *));
    for (size_t k = 0; k < count; k++)
        placed[k] = arguments[k];
    for (Py_ssize_t j = 0; keywords != NULL && j < PyTuple_Size(keywords); j++)
        if (!place_keyword(placed, b, count, PyTuple_GetItem(keywords, j),
                           arguments[count + (size_t)j]))
            return NULL;
    for (size_t k = 0; k < room; k++) {
        placed[k] = placed[k] == NULL ? Py_None : placed[k];
        if (placed[k] == Py_None && (repeats ? k < count : b->parameters[k].need == REQUIRED))
            return PyErr_Format(package.argument_error, "%s needs a value for its argument %s",
                                b->name, b->parameters[repeats ? 0 : k].name);
    }
    return call(b, placed, room, (Py_ssize_t)(repeats ? count : places));
}

/* Its first lines are the signature, in the form that `inspect` reads. */
static const char *docstring(const builtin_facts *b) {
    text words = {0};
    text_printf(&words, "%s(", b->name);
    for (const parameter *p = b->parameters; p < b->parameters + b->count; p++)
        text_printf(&words, "%s%s%s%s%s", p > b->parameters ? ", " : "",
                    p->need == NAMED && p[-1].need <= OPTIONAL ? "*, " : "",
                    p->need == REPEATED ? "*" : "", p->name,
                    p->need == OPTIONAL || p->need == NAMED ? "=None" : "");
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
    static const char *const needs[] = {[REQUIRED] = "required",
                                        [OPTIONAL] = "optional",
                                        [REPEATED] = "repeated",
                                        [NAMED] = "named"};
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
