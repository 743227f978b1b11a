/* Jumping over the repetitions of a word.
 *
 * A word w is piecewise linear. With d = w(x) - x, run w once on the whole ray x + t·d, noting
 * the last t for which every max and min keeps its winner. If the slope comes out as d again,
 * then w takes x + t·d to x + (t+1)·d up to there, and all those repetitions are one addition. */
#ifndef CORE_ACTION_RAY_H
#define CORE_ACTION_RAY_H

#include "core/curves/curve.h"
#include "core/words/braid.h"

typedef enum { ANY_LETTERS, CUMPLIDO_MOVES } jump_rule;

/* Applies `word` to `curve` as many times as one jump allows, at most `count` if that is not
 * negative, and sets `count` to how many that was: perhaps 0. With CUMPLIDO_MOVES, every letter
 * applied is one of Cumplido's moves. The word is run letter by letter, so it must be short. */
dyn_status ray_jump(mpz_ptr count, dyn_curve *curve, const dyn_braid *word, jump_rule rule,
                    dyn_monitor *monitor);

#endif
