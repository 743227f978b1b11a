#include "lang/values/operand.h"

const value small_marker = {.kind = KIND_INTEGER};
