#include <hufar.h>

const char *hufar_version(void)
{
    return PACKAGE_VERSION;
}
