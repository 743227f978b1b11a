/* Where an assignment goes: a variable, or an item some levels inside one. Whatever is shared on
 * the way there is copied before it is changed. Those that fail have reported it. */
#ifndef LANG_EVAL_PLACE_H
#define LANG_EVAL_PLACE_H

#include "lang/eval/evaluate.h"
#include "lang/operations/concatenation.h"

typedef struct {
    const node *indexing;
    value *key;
    spot spot;
} step;

typedef struct {
    const node *target, *variable;
    size_t levels;
    step *steps;
} place;

/* Evaluates the indices. Clear it even after a failure. */
bool place_init(place *p, interpreter *in, const node *target);
void place_clear(place *p);

value *place_get(place *p, interpreter *in);
bool place_holds(place *p, interpreter *in, const value *v);

/* For an item. The last key may be new to its dictionary. */
bool place_exists(place *p, interpreter *in);
bool place_set(place *p, interpreter *in, const value *item);

/* Just after place_holds, with what addition_to gave. */
bool place_grow(place *p, interpreter *in, const value *addition);

/* For an assignment to a local, in a function that has been reading the global of that name. */
bool fail_hiding_global(interpreter *in, const node *variable);

#endif
