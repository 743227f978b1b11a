/* Values as TeX, for math mode with amsmath. */
#ifndef LANG_VALUES_LATEX_H
#define LANG_VALUES_LATEX_H

#include "lang/values/format.h"

/* The printer's style is STYLE_FULL. */
void print_latex(printer *p, const value *v);

#endif
