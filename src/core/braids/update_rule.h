/* word_sigma, word_letter, big_sigma and big_letter: see update_rule.inc. */
#ifndef CORE_BRAIDS_UPDATE_RULE_H
#define CORE_BRAIDS_UPDATE_RULE_H

#include "core/braids/braid.h"
#include "core/support/number.h"

enum { UPDATE_SCRATCH = 5 };

#define NUM(name) word_##name
#include "core/braids/update_rule.inc"

#define NUM(name) big_##name
#include "core/braids/update_rule.inc"

#endif
