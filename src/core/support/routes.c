#include "core/support/tuning.h"

bool take_route(route which, bool is_worthwhile) {
    (void)which;
    return is_worthwhile;
}
