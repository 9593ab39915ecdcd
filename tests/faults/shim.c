/* Linked into a program, fails its call number $FAULT_CALL, and at exit leaves the struct injection
 * in the file $FAULT_REPORT. */
#include "faults/inject.h"

#include <stdio.h>
#include <stdlib.h>

__attribute__((constructor)) static void begin(void)
{
    const char *call = getenv("FAULT_CALL");
    if (call)
        inject_begin((unsigned)strtoul(call, NULL, 10));
}

__attribute__((destructor)) static void report(void)
{
    const struct injection injection = inject_end();
    const char *path = getenv("FAULT_REPORT");
    FILE *file = path ? fopen(path, "wb") : NULL;
    if (file) {
        fwrite(&injection, sizeof injection, 1, file);
        fclose(file);
    }
}
