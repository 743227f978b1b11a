#include "cli/cgroup.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_LINE = 4096 };

static void lower_to_file(uint64_t *least, const char *path) {
    FILE *file = fopen(path, "r");
    if (file == NULL)
        return;
    char line[32];
    const uint64_t limit = fgets(line, sizeof line, file) == NULL ? 0 : strtoull(line, NULL, 10);
    if (limit > 0 && limit < *least) /* "max" reads as 0 */
        *least = limit;
    fclose(file);
}

/* Inside a container the group's own folder may be missing, with its limit at the root. */
static void lower_along(uint64_t *least, const char *root, const char *controller, char *group,
                        const char *file) {
    for (char *end = group + (strcmp(group, "/") == 0 ? 0 : strlen(group)); end != NULL;
         end = strrchr(group, '/')) {
        *end = '\0';
        char path[2 * LONGEST_LINE];
        snprintf(path, sizeof path, "%s/%s%s/%s", root, controller, group, file);
        lower_to_file(least, path);
    }
}

uint64_t cgroup_memory_limit(const char *membership, const char *root) {
    uint64_t least = UINT64_MAX;
    FILE *file = fopen(membership, "r");
    if (file == NULL)
        return least;
    /* Each line is number:controllers:group, and version 2 names no controller. */
    for (char line[LONGEST_LINE]; fgets(line, sizeof line, file) != NULL;) {
        line[strcspn(line, "\n")] = '\0';
        char *controllers = strchr(line, ':');
        char *group = controllers == NULL ? NULL : strchr(++controllers, ':');
        if (group == NULL)
            continue;
        *group++ = '\0';
        if (*controllers == '\0')
            lower_along(&least, root, "", group, "memory.max");
        else if (strstr(controllers, "memory") != NULL)
            lower_along(&least, root, controllers, group, "memory.limit_in_bytes");
    }
    fclose(file);
    return least;
}
