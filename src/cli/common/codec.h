/* The options that steer the codec, from the command line to hufar_options. */
#ifndef CLI_CODEC_H
#define CLI_CODEC_H

#include <getopt.h>
#include <hufar_catalog.h>

/* All zeros are the programs' defaults. The strings are the command line's own. */
struct cli_codec_settings {
    int level;          /* 0 for the default */
    int threads;        /* 0 for the cores this process may use */
    const char *stride; /* NULL for "auto" */
    const char *table;  /* a name, an identity or "auto" */
    const char *table_file;
    const char *catalog;
    bool embed_table;
    bool huffman_only;
    bool needs_table; /* --embed-table is a mistake without one */
};

/* A program's own long options may take the values from 256 up to these. */
enum cli_codec_option {
    CLI_OPTION_THREADS = 1024,
    CLI_OPTION_STRIDE,
    CLI_OPTION_TABLE,
    CLI_OPTION_TABLE_FILE,
    CLI_OPTION_EMBED_TABLE,
    CLI_OPTION_CATALOG,
    CLI_OPTION_HUFFMAN_ONLY
};

/* For a program's getopt letters, and its array of struct option. */
#define CLI_CODEC_LETTERS "123456789"
/* clang-format off */
#define CLI_CODEC_WORDS                                             \
    {"fast", no_argument, NULL, '1'},                               \
    {"best", no_argument, NULL, '9'},                               \
    {"huffman-only", no_argument, NULL, CLI_OPTION_HUFFMAN_ONLY},   \
    {"threads", required_argument, NULL, CLI_OPTION_THREADS},       \
    {"stride", required_argument, NULL, CLI_OPTION_STRIDE},         \
    {"table", required_argument, NULL, CLI_OPTION_TABLE},           \
    {"table-file", required_argument, NULL, CLI_OPTION_TABLE_FILE}, \
    {"embed-table", no_argument, NULL, CLI_OPTION_EMBED_TABLE},     \
    {"catalog", required_argument, NULL, CLI_OPTION_CATALOG}
/* clang-format on */

/* Takes one of those options: it suits the default case of a switch. False is a usage error; for
 * any other option, such as the '?' of cli_next_option(), nothing more is printed. */
bool cli_codec_parse(struct cli_codec_settings *settings, int option, const char *value);
/* After the last option: whether they make sense together. False is a usage error. */
bool cli_codec_check(const struct cli_codec_settings *settings);

/* Takes one value, by its name in hufar_settings. NULL stands for the default. */
typedef bool cli_setting_fn(void *context, const char *name, const char *value);
/* Passes every value to `set`, and stops if that returns false. Prints nothing. */
bool cli_codec_export(const struct cli_codec_settings *settings, cli_setting_fn *set,
                      void *context);
/* The same values in the library's form, or NULL after a message. The caller frees the result. */
hufar_settings *cli_codec_to_library(const struct cli_codec_settings *settings);

struct cli_codec {
    hufar_settings *settings;
    const hufar_options *options;
    hufar_catalog *catalog; /* for cli_protect_tables() */
};

/* Loads the table, and lets decoders look in the catalog. A stream says which table it needs, so
 * --table is looked up only when `compressing`. Close the codec even after a failure, and only
 * after the encoders and decoders made from it. */
bool cli_codec_open(struct cli_codec *codec, const struct cli_codec_settings *settings,
                    bool compressing);
void cli_codec_close(struct cli_codec *codec);

/* Call if nothing that was compressed uses a table. Warns if a particular one was asked for. */
void cli_codec_warn_table_unused(const struct cli_codec_settings *settings);

/* Refuses an output that is the catalog or the table file, which may be NULL. A NULL path is
 * standard output. */
bool cli_protect_tables(const char *path, const hufar_catalog *catalog, const char *table_file);

#endif
