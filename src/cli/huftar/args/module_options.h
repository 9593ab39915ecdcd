/* --options: settings for libarchive's modules, and under "huffman:" or "hufar:" for hufar's
 * filter. */
#ifndef HUFTAR_ARGS_MODULE_OPTIONS_H
#define HUFTAR_ARGS_MODULE_OPTIONS_H

#include <hufar_archive.h>

#include "cli/huftar/command.h"

/* Takes bsdtar's $TAR_WRITER_OPTIONS or $TAR_READER_OPTIONS, once the mode is known. */
bool module_options_read_defaults(struct command *command);
/* Shares a list out between `codec` and `libarchive_options`. Returns an exit status. */
int module_options_add(struct command *command, const char *list);
/* Offers an archive being written the options that Huffman has in common with other modules. */
void module_options_share(const struct command *command, struct archive *archive);
/* Passes the codec's settings to libarchive's built-in Huffman filter, if it has one. That filter
 * decodes a stream that lies within another compression. */
bool module_options_share_with_builtin(const struct command *command, struct archive *reader);

/* A filter with the codec's settings, or NULL after a message. */
struct hufar_filter *module_options_new_filter(const struct cli_codec_settings *codec,
                                               bool compressing);

#endif
