/* Members as -t and -v print them, in bsdtar's layout, which scripts parse. */
#ifndef HUFTAR_COMMON_LISTING_H
#define HUFTAR_COMMON_LISTING_H

#include <archive_entry.h>
#include <stdbool.h>
#include <stdio.h>
#include <time.h>

struct listing {
    FILE *stream;
    const char *prefix;
    bool detailed;
    time_t now;
    /* A column widens to fit a value, and keeps that width for later lines. */
    int user_width;
    int group_and_size_width;
};

void listing_init(struct listing *listing, FILE *stream, const char *prefix, bool detailed);
void listing_print(struct listing *listing, struct archive_entry *entry);

#endif
