/* The commands that teach Huffman's method. argv[0] is the command word. Each reads its own
 * options, and returns the exit status. */
#ifndef HUFTAB_EXPLAIN_H
#define HUFTAB_EXPLAIN_H

/* `catalog_path` is NULL for the default catalog. */
int huftab_explain(int argc, char **argv, const char *catalog_path);
int huftab_check_code(int argc, char **argv);

#endif
