#ifndef LANG_OPERATIONS_PIECES_H
#define LANG_OPERATIONS_PIECES_H

#include "core/dynamics/structure/decomposition.h"
#include "lang/runtime/diagnostics.h"

/* The punctures inside a piece's outer curve, as the braid itself numbers them. */
value *punctures_in(const decomposition *a, const piece *p);

/* Its share of the dilatation. These give NULL after an error. */
value *dilatation_share(interpreter *in, span where, const piece *p);

/* A dictionary for each, in the order of list_pieces. */
value *describe_pieces(interpreter *in, span where, const decomposition *a);

#endif
