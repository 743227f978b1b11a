/* A word at work on a curve: what act.c and power.c share. */
#ifndef CORE_BRAIDS_ACTION_H
#define CORE_BRAIDS_ACTION_H

#include "core/braids/moving.h"

typedef struct {
    moving_curve moving;
    dyn_monitor *monitor;
    double letters_done, letters; /* for progress; `letters` is 0 when there are too many */
    size_t first_limbs;           /* of the coordinates, when they were first looked at */
    bool is_plain;                /* the whole word has no powers */
} action;

dyn_status apply_word(action *act, const dyn_braid *braid);
dyn_status apply_power(action *act, const dyn_braid *power);

#endif
