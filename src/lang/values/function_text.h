/* Functions as text. */
#ifndef LANG_VALUES_FUNCTION_TEXT_H
#define LANG_VALUES_FUNCTION_TEXT_H

#include "lang/values/value.h"

/* In the tree of x -> y, the variables that it captures come after its parameters and body. */
enum { FIRST_CAPTURE = 2 };

/* A function as it was typed, or a builtin's name. */
void add_definition(text *out, const value *f, bool first_line_only);

/* Whether its name, typed alone, gives this function. */
bool goes_by_its_name(const value *f);

#endif
