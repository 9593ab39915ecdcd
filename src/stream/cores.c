/* A container that is given one CPU's worth of time still sees every core of its host. Threads
 * beyond its quota would only be throttled, and each costs memory. Linux has two cgroup layouts:
 * version 2 keeps "QUOTA PERIOD" in cpu.max, and version 1 has a file for each under cpu/. */
#include "stream/cores.h"

#include <hufar.h>
#include <limits.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define PATH_SIZE 4096

static long lesser(long a, long b)
{
    return a < b ? a : b;
}

/* The number in the first or second place of a file, or 0 for a missing file or for "max". */
static long read_number(const char *directory, const char *name, bool second)
{
    char path[PATH_SIZE + 32];
    char line[64];

    snprintf(path, sizeof path, "%s/%s", directory, name);
    FILE *file = fopen(path, "re");
    if (!file)
        return 0;
    const bool has_line = fgets(line, sizeof line, file) != NULL;
    fclose(file);
    return has_line ? strtol(line + (second ? strcspn(line, " ") : 0), NULL, 10) : 0;
}

static long quota_of_group(const char *directory, bool is_version_2)
{
    const long quota = read_number(directory, is_version_2 ? "cpu.max" : "cpu.cfs_quota_us", false);
    if (quota <= 0)
        return LONG_MAX;
    const long period =
        read_number(directory, is_version_2 ? "cpu.max" : "cpu.cfs_period_us", is_version_2);
    return period > 0 ? (quota - 1) / period + 1 : LONG_MAX;
}

/* In a container, the mount may be the group itself while `group` is its path on the host. The
 * directories in between then do not exist, and the walk up still ends at the right one. */
static long quota_with_ancestors(const char *mount, const char *group, bool is_version_2)
{
    char directory[PATH_SIZE];
    const char *hierarchy = is_version_2 ? "" : "/cpu";
    const size_t top_length = strlen(mount) + strlen(hierarchy);

    snprintf(directory, sizeof directory, "%s%s%s", mount, hierarchy, group);
    long quota = quota_of_group(directory, is_version_2);
    for (char *slash; (slash = strrchr(directory, '/')) && slash >= directory + top_length;) {
        *slash = '\0';
        quota = lesser(quota, quota_of_group(directory, is_version_2));
    }
    return quota;
}

static bool lists_cpu(char *controllers)
{
    char *rest = NULL;
    for (const char *name = strtok_r(controllers, ",", &rest); name;
         name = strtok_r(NULL, ",", &rest))
        if (strcmp(name, "cpu") == 0)
            return true;
    return false;
}

/* A line reads "NUMBER:CONTROLLERS:PATH", with no controllers in version 2. */
static long quota_of_line(const char *mount, char *line)
{
    line[strcspn(line, "\n")] = '\0';
    char *controllers = strchr(line, ':');
    char *group = controllers ? strchr(++controllers, ':') : NULL;
    if (!group)
        return LONG_MAX;
    *group++ = '\0';
    const bool is_version_2 = *controllers == '\0';
    if (!is_version_2 && !lists_cpu(controllers))
        return LONG_MAX;
    return quota_with_ancestors(mount, group, is_version_2);
}

long hfr_cpu_quota(const char *membership, const char *mount)
{
    /* The top of the mount binds in any case, even where /proc is not mounted. */
    long quota =
        lesser(quota_with_ancestors(mount, "", true), quota_with_ancestors(mount, "", false));
    FILE *file = fopen(membership, "re");
    if (!file)
        return quota;
    for (char line[PATH_SIZE]; fgets(line, sizeof line, file);)
        quota = lesser(quota, quota_of_line(mount, line));
    fclose(file);
    return quota;
}

static long allowed_cores(void)
{
#ifdef HAVE_SCHED_GETAFFINITY
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return CPU_COUNT(&allowed);
#endif
#ifdef _SC_NPROCESSORS_ONLN
    return sysconf(_SC_NPROCESSORS_ONLN);
#else
    return 1;
#endif
}

int hfr_usable_cores(void)
{
    long cores = allowed_cores();
    if (cores <= 1)
        return 1;
#ifdef HAVE_LINUX_PROCFS
    cores = lesser(cores, hfr_cpu_quota("/proc/self/cgroup", "/sys/fs/cgroup"));
#endif
    return (int)lesser(cores, HUFAR_THREADS_MAX);
}
