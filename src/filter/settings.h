/* The filter's options, and their text form. */
#ifndef HFR_FILTER_SETTINGS_H
#define HFR_FILTER_SETTINGS_H

#include "filter/failure.h"

#define HFR_SETTING_SIZE 4096

enum hfr_table_choice {
    HFR_CHOICE_NONE,
    HFR_CHOICE_AUTO,
    HFR_CHOICE_CATALOG,
    HFR_CHOICE_FILE,
};

/* A plain value, so that a list of options can be tried on a copy. */
struct hfr_settings {
    int level;
    int threads;
    int stride;
    bool embed_table;
    bool huffman_only;
    enum hfr_table_choice table_choice;
    char table[HFR_SETTING_SIZE];   /* a name, an identity or a path */
    char catalog[HFR_SETTING_SIZE]; /* "" for the default */
};

void hfr_settings_init(struct hfr_settings *settings);

/* On failure these return false and leave the settings as they were. */
bool hfr_settings_set(struct hfr_settings *settings, const char *name, const char *value,
                      struct hfr_failure *failure);
bool hfr_settings_parse(struct hfr_settings *settings, const char *list,
                        struct hfr_failure *failure);

#endif
