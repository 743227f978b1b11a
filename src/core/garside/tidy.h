#ifndef CORE_GARSIDE_TIDY_H
#define CORE_GARSIDE_TIDY_H

#include "core/words/workspace.h"

/* A short word for a braid that has been computed the long way round. It may differ by full twists
 * if that is allowed, as it is in a conjugator. */
const dyn_braid *make_tidy(workspace *w, const dyn_braid *braid, size_t n, bool may_twist);

#endif
