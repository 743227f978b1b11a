/* Characteristic polynomials and factoring, by FLINT. */
#ifndef CORE_ALGEBRA_FACTORING_H
#define CORE_ALGEBRA_FACTORING_H

#include "core/algebra/flint.h"

dyn_status factor(factorisation *result, factoring_job job, dyn_monitor *monitor);

#endif
