#ifndef LANG_TEACHING_STORY_H
#define LANG_TEACHING_STORY_H

#include "core/dynamics/structure/decomposition.h"
#include "lang/runtime/diagnostics.h"

/* A braid's structure in words. False after an error. */
bool tell_story(text *out, interpreter *in, span where, const decomposition *a);

#endif
