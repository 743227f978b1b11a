/* One curve as a cyclic list: of the gaps through which it goes down and up by turns, or of the
 * punctures that it passes below, rightwards as k and leftwards as -k. Every way in comes to gaps.
 */
#ifndef CORE_OUTLINES_GAPS_H
#define CORE_OUTLINES_GAPS_H

#include "core/words/braid.h"

/* As dyn_curve_from_gaps, for letters that are from 1 to n in size. */
dyn_status curve_from_free_word(dyn_curve **result, size_t n, const letter_list *word,
                                dyn_message *message, dyn_monitor *monitor);

/* These are as dyn_curve_gaps, and give DYN_TOO_LARGE at once past `most` items. The word is the
 * least rotation that runs counter-clockwise. */
dyn_status list_gaps(letter_list *result, const dyn_curve *curve, size_t most,
                     dyn_monitor *monitor);
dyn_status list_free_word(letter_list *result, const dyn_curve *curve, size_t most,
                          dyn_monitor *monitor);

/* Artin's action on a word that need not be cyclic. The image is reduced. */
dyn_status act_on_free_word(letter_list *word, const dyn_braid *braid, size_t most,
                            dyn_monitor *monitor);

#endif
