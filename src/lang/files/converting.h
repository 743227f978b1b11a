/* PNG and PDF are made from SVG by librsvg's rsvg-convert, which is looked for only when needed. */
#ifndef LANG_FILES_CONVERTING_H
#define LANG_FILES_CONVERTING_H

#include "lang/runtime/diagnostics.h"

/* Replaces the SVG by the bytes of a "png" or "pdf" file, or reports why not. */
bool convert_picture(interpreter *in, span where, text *picture, const char *format);

#endif
