#include "cli/common/directory.h"

#include <fcntl.h>

#if defined HAVE_O_PATH
#define SEARCH_ONLY O_PATH
#elif defined O_SEARCH
#define SEARCH_ONLY O_SEARCH
#else
#define SEARCH_ONLY O_RDONLY
#endif

int cli_open_directory(int parent, const char *path)
{
    return openat(parent, path, SEARCH_ONLY | O_DIRECTORY | O_CLOEXEC);
}
