/* The memory that Linux's control groups allow: a container's, or a Slurm or systemd job's. */
#ifndef CLI_CGROUP_H
#define CLI_CGROUP_H

#include <stdint.h>

/* The least limit of the groups in the file `membership`, and of those around them, in either
 * version. They are mounted under `root`. UINT64_MAX if there is none. */
uint64_t cgroup_memory_limit(const char *membership, const char *root);

#endif
