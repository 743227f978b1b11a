/* Another order for a word, in which parts that commute advance side by side. Nothing then has far
 * to slide into the normal form. */
#ifndef CORE_GARSIDE_REORDER_H
#define CORE_GARSIDE_REORDER_H

#include "core/garside/braid_form.h"

/* Puts the start of the braid into an empty form that is being made, and gives a word for the rest.
 */
dyn_status reorder(dyn_braid **rest, braid_form *form, const dyn_braid *braid,
                   dyn_monitor *monitor);

#endif
