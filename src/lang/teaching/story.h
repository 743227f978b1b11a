#ifndef LANG_TEACHING_STORY_H
#define LANG_TEACHING_STORY_H

#include "dynamics/structure/anatomy.h"
#include "lang/runtime/diagnostics.h"

/* A braid's structure in words. False after an error. */
bool tell_story(text *out, interpreter *in, span where, const anatomy *a);

#endif
