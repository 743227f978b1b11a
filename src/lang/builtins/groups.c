#include "lang/builtins/groups.h"

const builtin_group *const builtin_groups[] = {
    &curve_builtins,        &outline_builtins,   &relaxing_builtins,
    &intersecting_builtins, &braid_builtins,     &braid_algebra_builtins,
    &dynamics_builtins,     &structure_builtins, &conjugacy_builtins,
    &polynomial_builtins,   &matrix_builtins,    &trajectory_builtins,
    &teaching_builtins,     &number_builtins,    &real_builtins,
    &collection_builtins,   &string_builtins,    &table_builtins,
    &storage_builtins,      &session_builtins,   NULL,
};
