/* Every builtin, in groups. Each file of this folder ends with the table of its group. */
#ifndef LANG_BUILTINS_GROUPS_H
#define LANG_BUILTINS_GROUPS_H

#include "lang/runtime/call.h"

extern const builtin_group curve_builtins, relaxing_builtins, intersecting_builtins, braid_builtins,
    braid_algebra_builtins, dynamics_builtins, structure_builtins, conjugacy_builtins,
    polynomial_builtins, matrix_builtins, outline_builtins, trajectory_builtins, teaching_builtins,
    real_builtins, number_builtins, collection_builtins, string_builtins, table_builtins,
    storage_builtins, session_builtins;

/* Ends with NULL. */
extern const builtin_group *const builtin_groups[];

#endif
