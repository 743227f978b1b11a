/* The memory limit, from trees like those that Slurm, systemd and Docker make. */
#include "support.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/cgroup.h"

static void put(const char *name, const char *contents) {
    char path[200];
    snprintf(path, sizeof path, "%s", name);
    for (char *slash = strchr(path, '/'); slash != NULL; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(path, S_IRWXU);
        *slash = '/';
    }
    FILE *file = fopen(path, "w");
    assert_non_null(file);
    fputs(contents, file);
    fclose(file);
}

static void take_away(const char *name) {
    char path[200];
    snprintf(path, sizeof path, "%s", name);
    for (char *end = path + strlen(path); end != NULL; end = strrchr(path, '/')) {
        *end = '\0';
        remove(path);
    }
}

static uint64_t limit_for(const char *membership) {
    put("member", membership);
    const uint64_t limit = cgroup_memory_limit("member", "root");
    take_away("member");
    return limit;
}

TEST(the_least_limit_counts) {
    static const char *const files[][2] = {
        {"root/user.slice/memory.max", "6000000000\n"},
        {"root/user.slice/job/memory.max", "max\n"},
        {"root/user.slice/job/step/memory.max", "7000000000\n"},
        {"root/memory/memory.limit_in_bytes", "9000000000\n"},
        {"root/memory/slurm/job_7/memory.limit_in_bytes", "5000000000\n"},
        {"root/memory/slurm/job_7/step_0/memory.limit_in_bytes", "9223372036854771712\n"},
    };
    char folder[] = "/tmp/dyn-cgroup-XXXXXX";
    assert_non_null(mkdtemp(folder));
    assert_int_equal(chdir(folder), 0);
    for (size_t k = 0; k < COUNT_OF(files); k++)
        put(files[k][0], files[k][1]);
    assert_int_equal(limit_for("0::/user.slice/job/step\n"), 6000000000);
    assert_int_equal(limit_for("5:cpu:/\n4:memory:/slurm/job_7/step_0\n0::/\n"), 5000000000);
    assert_int_equal(limit_for("4:memory:/docker/unseen\n"), 9000000000);
    assert_int_equal(limit_for("0::/\nnonsense\n"), UINT64_MAX);
    assert_int_equal(cgroup_memory_limit("missing", "root"), UINT64_MAX);
    for (size_t k = 0; k < COUNT_OF(files); k++)
        take_away(files[k][0]);
    assert_int_equal(rmdir(folder), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_least_limit_counts)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
