#include "input.h"

#include <dirent.h>
#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { INPUT_SIZE_MAX = 1000 * 1000 * 1000 };

void *require(void *pointer, const char *what)
{
    if (!pointer)
        errx(1, "cannot get %s", what);
    return pointer;
}

/* Passes over whatever is empty or no regular file. */
static void add_file(struct input *input, const char *path)
{
    struct stat info;
    if (stat(path, &info) != 0)
        err(1, "%s", path);
    if (!S_ISREG(info.st_mode) || info.st_size == 0)
        return;
    const size_t size = (size_t)info.st_size;
    if (size > INPUT_SIZE_MAX - input->whole.size)
        errx(1, "%s: more than 1 GB", path);
    input->whole.data = require(realloc(input->whole.data, input->whole.size + size), "memory");
    input->sizes = require(realloc(input->sizes, (input->count + 1) * sizeof(size_t)), "memory");

    FILE *file = fopen(path, "rb");
    if (!file || fread(input->whole.data + input->whole.size, 1, size, file) != size)
        errx(1, "%s: cannot read it all", path);
    fclose(file);
    input->whole.size += size;
    input->sizes[input->count++] = size;
}

struct input input_load(const char *path)
{
    struct input input = {0};
    struct dirent **entries = NULL;
    const int count = scandir(path, &entries, NULL, alphasort);
    if (count < 0)
        add_file(&input, path);
    for (int i = 0; i < count; i++) {
        char name[4096];
        snprintf(name, sizeof name, "%s/%s", path, entries[i]->d_name);
        add_file(&input, name);
        free(entries[i]);
    }
    free(entries);
    if (input.count == 0)
        errx(1, "%s: holds no data", path);
    return input;
}

struct input input_cut(struct buffer whole, size_t piece_size)
{
    const size_t count = (whole.size + piece_size - 1) / piece_size;
    const struct input input = {
        {memcpy(require(malloc(whole.size), "memory"), whole.data, whole.size), whole.size},
        count,
        require(calloc(count, sizeof(size_t)), "memory"),
    };
    for (size_t i = 0; i < count; i++)
        input.sizes[i] = i + 1 < count ? piece_size : whole.size - i * piece_size;
    return input;
}

void input_free(struct input *input)
{
    free(input->whole.data);
    free(input->sizes);
    *input = (struct input){0};
}
