/* How many threads this process can keep busy. */
#ifndef HFR_STREAM_CORES_H
#define HFR_STREAM_CORES_H

/* The cores it may run on, within its CPU quota: from 1 to HUFAR_THREADS_MAX. */
int hfr_usable_cores(void);

/* The tightest quota of the cgroups that the file `membership` lists, and of their ancestors, in
 * cores, rounded up. `mount` is where the cgroups are mounted. LONG_MAX if there is none. */
long hfr_cpu_quota(const char *membership, const char *mount);

#endif
