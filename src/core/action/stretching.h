/* Jumping over the repetitions of a word that stretches or shrinks a curve exponentially.
 *
 * While each maximum in the word keeps its winner, the word is a matrix, and the images obey a
 * linear recurrence. So does the margin by which each maximum is won, and docs/algorithms.md shows
 * how all the margins are proved to stay positive. */
#ifndef CORE_ACTION_STRETCHING_H
#define CORE_ACTION_STRETCHING_H

#include "core/curves/curve.h"
#include "core/words/braid.h"

/* Each applies `word` as many times as it can, at most `count`, and sets `count` to how many that
 * was: perhaps 0. An attempt costs about as much as `effort` repeats. The choices are taken to
 * repeat after a multiple of `stride`. */
dyn_status stretching_jump(mpz_ptr count, dyn_curve *curve, const dyn_braid *word, size_t stride,
                           size_t effort, dyn_monitor *monitor);

/* The recurrence only gives a guess here, which the inverse word must stretch back to the curve. */
dyn_status shrinking_jump(mpz_ptr count, dyn_curve *curve, const dyn_braid *word, size_t effort,
                          dyn_monitor *monitor);

#endif
