/* Writes docs/functions.md from the table of builtins. Run it with ./dev reference. */
#include "lang/builtins/groups.h"
#include "lang/teaching/help.h"

enum { PAGE_WIDTH = 100 };

int main(void) {
    text page = {0};
    text_add(&page, "# Functions\n\n"
                    "<!-- Written by ./dev reference from src/lang/builtins/. -->\n\n"
                    "At the prompt, `?name` shows the same entries.\n");
    for (const builtin_group *const *group = builtin_groups; *group != NULL; group++) {
        text_printf(&page, "\n## %s\n", (*group)->title);
        for (const builtin *b = (*group)->builtins; b->name != NULL; b++) {
            text_add(&page, "\n### `");
            describe_usage(&page, b);
            text_add(&page, "`\n\n");
            describe_summary(&page, b, 0, PAGE_WIDTH);
            text_add(&page, "\n```\n");
            describe_example(&page, b, "");
            text_add(&page, "```\n");
        }
    }
    const bool written = fputs(page.bytes, stdout) >= 0;
    text_clear(&page);
    return written ? 0 : 1;
}
