/* Where in a file the table is, and what separates its cells. */
#ifndef FORMATS_TABLES_SEPARATORS_H
#define FORMATS_TABLES_SEPARATORS_H

#include "formats/context.h"
#include "formats/tables/rows.h"

bool has_file_ending(const read_context *in, const char *ending);

static inline span span_of(const read_context *in, cell c) {
    const char *const bytes = in->source->text.bytes;
    return (span){(uint32_t)(c.start - bytes), (uint32_t)(c.end - bytes)};
}

/* The source, less the lines that the user has said to skip. */
cell text_to_read(const read_context *in);

/* Narrows `rest` to a Markdown table or a fenced block, if it has one. True for a table. */
bool find_markdown(read_context *in, cell *rest);

/* Takes the next row that is not blank. False at the end. A comment has lost its mark. */
bool take_filled_row(row *r, cell *rest, const separator *by);

/* The lines from which the form of a table is judged. */
cell first_lines(cell rest);

/* The commonest number of cells that these lines have. */
size_t usual_width(cell lines, const separator *by);

/* The separator that gives the most lines one width, of at least 2. Spaces are taken only if no
 * other does. `also` is one more to try, or NULL. It is "" if there is only one column. With
 * `may_be_words`, spaces must suit every line. */
const char *choose_separator(cell lines, const char *also, bool may_be_words);

#define SPACES " \t"

#endif
