#include "cli/common/acl.h"

#ifdef HAVE_LINUX_XATTR
#include <sys/xattr.h>
#endif

bool cli_copy_acl(int fd, const char *path)
{
#ifdef HAVE_LINUX_XATTR
    static const char name[] = "system.posix_acl_access";
    static char acl[64 * 1024]; /* the limit for any extended attribute */
    const ssize_t size = getxattr(path, name, acl, sizeof acl);
    return size <= 0 || fsetxattr(fd, name, acl, (size_t)size, 0) == 0;
#else
    (void)fd;
    (void)path;
    return true;
#endif
}
