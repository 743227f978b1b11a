/* The builtins that measure mixing. Their records are with those of trajectories. */
#ifndef LANG_BUILTINS_MIXING_H
#define LANG_BUILTINS_MIXING_H

#include "lang/builtins/arguments.h"

value *run_complexity(const call *c);
value *run_ftbe(const call *c);
value *run_mixing_rate(const call *c);
value *run_lengths(const call *c);
value *run_coherent_groups(const call *c);

#endif
