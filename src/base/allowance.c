/* /proc/self/cgroup has a line "N:controllers:path" for each hierarchy; version 2 has one, with no controllers. A limit
   on any group from there up to the root counts. A container may be given the host's path, and have only the root. */
#include "base/allowance.h"

#include <limits.h>
#include <sched.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/pool.h"
#include "base/scalar.h"

/* 0 if there is no such number, as where the file says "max". */
static double number_in(const char *folder, const char *name, int nth) {
    char path[2 * PATH_MAX], text[64] = "", *rest = text;
    FILE *file = snprintf(path, sizeof path, "%s/%s", folder, name) < (int)sizeof path ? fopen(path, "re") : NULL;
    if (file && !fgets(text, sizeof text, file)) text[0] = '\0';
    if (file) fclose(file);
    long long number = 0;
    for (int i = 0; i <= nth; i++) number = strtoll(rest, &rest, 10);
    return (double)number;
}

/* These are not above 0, or are NaN, where there is no limit. */
typedef double Limit(const char *folder, bool is_version_2);

static double processor_limit(const char *folder, bool is_version_2) {
    return is_version_2 ? number_in(folder, "cpu.max", 0) / number_in(folder, "cpu.max", 1)
                        : number_in(folder, "cpu.cfs_quota_us", 0) / number_in(folder, "cpu.cfs_period_us", 0);
}

static double memory_limit(const char *folder, bool is_version_2) {
    return number_in(folder, is_version_2 ? "memory.max" : "memory.limit_in_bytes", 0);
}

static bool lists(const char *controllers, const char *wanted) {
    for (const char *at = controllers; *at; at += strspn(at, ",")) {
        const size_t length = strcspn(at, ",");
        if (length == strlen(wanted) && strncmp(at, wanted, length) == 0) return true;
        at += length;
    }
    return false;
}

static double lowest_above(const char *root, const char *mount, char *group, Limit *limit, double lowest) {
    for (char *end = group + strlen(group); end; end = strrchr(group, '/')) {
        char folder[PATH_MAX];
        *end = '\0';
        snprintf(folder, sizeof folder, "%.1000s/sys/fs/cgroup/%.200s%.2800s", root, mount, group);
        const double own = limit(folder, !*mount);
        if (own > 0 && own < lowest) lowest = own;
    }
    return lowest;
}

static double lowest_limit(const char *root, const char *controller, Limit *limit, double lowest) {
    char line[PATH_MAX];
    snprintf(line, sizeof line, "%s/proc/self/cgroup", root);
    FILE *groups = fopen(line, "re");
    while (groups && fgets(line, sizeof line, groups)) {
        char *rest = line;
        strsep(&rest, ":");
        const char *controllers = strsep(&rest, ":");
        char *group = strsep(&rest, "\n");
        if (!group || (*controllers && !lists(controllers, controller))) continue;
        /* Controllers that share a hierarchy are mounted under their joint name, and linked to under each one's. */
        char copy[PATH_MAX];
        snprintf(copy, sizeof copy, "%s", group);
        lowest = lowest_above(root, controllers, group, limit, lowest);
        if (strchr(controllers, ',')) lowest = lowest_above(root, controller, copy, limit, lowest);
    }
    if (groups) fclose(groups);
    return lowest;
}

int allowed_processors(const char *root) {
    int count = (int)sysconf(_SC_NPROCESSORS_ONLN);
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) count = CPU_COUNT(&allowed);
#endif
    return (int)ceil(lowest_limit(root, "cpu", processor_limit, int_clamp(count, 1, POOL_MAX_THREADS)));
}

uint64_t allowed_memory(const char *root) {
    return (uint64_t)lowest_limit(root, "memory", memory_limit,
                                  (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE));
}
