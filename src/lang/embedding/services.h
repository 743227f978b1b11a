/* What a client may call besides the builtins. */
#ifndef LANG_EMBEDDING_SERVICES_H
#define LANG_EMBEDDING_SERVICES_H

#include "lang/runtime/call.h"

/* NULL if there is none. */
const builtin *find_service(const char *name);

value *take_samples(interpreter *in, size_t samples, size_t particles, sample_source *next,
                    void *data);

#endif
