#include "cli/huf/help.h"

#include <stdio.h>

void print_help(void)
{
    fputs("Usage: huf [OPTION]... [FILE]...     unhuf is huf -d, hufcat is huf -dc\n"
          "Compress each FILE to FILE.huf and keep it. With no FILE, or -, be a filter.\n"
          "\n"
          "  -d, --decompress  decompress            -c, --stdout     to standard output\n"
          "  -t, --test        check, write nothing  -o FILE          to FILE\n"
          "  -l, --list        sizes; -lv: codings   -f, --force      overwrite\n"
          "      --salvage     read on past damage   -k, --keep       keep FILE (default)\n"
          "  -r, --recursive   go into directories       --rm         remove FILE after\n"
          "  -q, --quiet       errors only           -S, --suffix S   in place of .huf\n"
          "  -v, --verbose     report each file      -T, --threads N  default: all cores\n"
          "  -V, --version     version and kernel    --[no-]progress  progress line\n"
          "\n"
          "  -1 ... -9                  --fast ... --best, sized like zstd's; default -3\n"
          "  -H, --huffman-only         no matches: fastest, and needed for hufar 1.0\n"
          "  --stride auto|off|2|4|8    bytes in each number, for arrays of numbers\n"
          "  --table NAME|ID|auto       use a table that huftab trained\n"
          "  --table-file FILE          use an exported table, with no catalog\n"
          "  --embed-table              store the table, so that the output stands alone\n"
          "  --catalog FILE             look for tables here\n"
          "\n"
          "Examples:  huf weights.bin          tar -I huf -cf data.tar.huf data\n"
          "           unhuf weights.bin.huf    huf --table logs -r /var/log/app\n"
          "\n"
          "Exit status: 0 success, 1 failure, 2 wrong usage. For more, see 'man huf'.\n",
          stdout);
}
