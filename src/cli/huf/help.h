/* The text of --help. man/huf.1 is the full reference. */
#ifndef HUF_HELP_H
#define HUF_HELP_H

void print_help(void);

#endif
