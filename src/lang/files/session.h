/* Saved sessions. One is a script:
 *
 *     # dyn session, format 1
 *     digits(k), and then one assignment for each variable and each function
 *     # end of session
 *
 * docs/files.md lists the formats. Every later release must load them all: see tests/sessions. */
#ifndef LANG_FILES_SESSION_H
#define LANG_FILES_SESSION_H

#include "lang/runtime/diagnostics.h"

#define SESSION_HEADING "# dyn session, format "

/* The file's text, which has been checked to read back. Clear it in any case. Unless `only` is
 * NULL, it defines no other name, and huge numbers are written in hexadecimal, which is quick. */
bool session_text(text *out, interpreter *in, span where, const char *only);

/* If the running source is a saved session, refuses one that is damaged or of a later format,
 * before it has changed anything. Sets `in_saved_session`. */
bool check_session(interpreter *in);

#endif
