# One non-recursive build. Each directory adds its files in its own local.mk.
ACLOCAL_AMFLAGS = -I m4

AM_CPPFLAGS = -D_FILE_OFFSET_BITS=64 -I$(srcdir)/include -I$(srcdir)/src -include compat/compat.h \
	$(XXHASH_CFLAGS) $(SQLITE_CFLAGS) $(ARCHIVE_CFLAGS)
common_flags = -std=c11 -pthread -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes
product_flags = $(common_flags) -Wconversion $(WERROR_CFLAGS)

include_HEADERS = include/hufar.h include/hufar_archive.h include/hufar_catalog.h
bin_PROGRAMS =
check_PROGRAMS =
check_LTLIBRARIES =
dist_man_MANS =
dist_doc_DATA = NEWS
dist_pkgdata_DATA = data/hufar.magic
EXTRA_PROGRAMS =
EXTRA_DIST = quickstart.sh scripts
CLEANFILES =
TESTS =

# Each installed library is an uninstalled one behind a symbol version map. The programs link the
# uninstalled ones, so they run from the build directory as they are, even in the empty environment
# that bsdtar gives its children.
noinst_LTLIBRARIES = libcore.la
libcore_la_SOURCES =
libcore_la_CFLAGS = $(product_flags)
libcore_la_LIBADD = libcompat.la $(SQLITE_LIBS)

lib_LTLIBRARIES = libhufar.la
libhufar_la_SOURCES =
libhufar_la_LIBADD = libcore.la
libhufar_la_LDFLAGS = -pthread -version-info 2:0:1 -no-undefined

noinst_LTLIBRARIES += libfilter.la
libfilter_la_SOURCES =
libfilter_la_CFLAGS = $(product_flags)

lib_LTLIBRARIES += libhufar-archive.la
libhufar_archive_la_SOURCES =
libhufar_archive_la_LIBADD = libfilter.la libcompat.la libhufar.la $(ARCHIVE_LIBS)
libhufar_archive_la_LDFLAGS = -version-info 2:0:1 -no-undefined

EXTRA_libhufar_la_DEPENDENCIES = src/libhufar.map
EXTRA_libhufar_archive_la_DEPENDENCIES = src/libhufar-archive.map
EXTRA_DIST += src/libhufar.map src/libhufar-archive.map
if HAVE_VERSION_SCRIPT
libhufar_la_LDFLAGS += -Wl,--version-script=$(srcdir)/src/libhufar.map
libhufar_archive_la_LDFLAGS += -Wl,--version-script=$(srcdir)/src/libhufar-archive.map
else
libhufar_la_LDFLAGS += -export-symbols-regex '^hufar_'
libhufar_archive_la_LDFLAGS += -export-symbols-regex '^hufar_'
endif

pkgconfig_DATA = hufar.pc hufar-archive.pc

EXTRA_DIST += debian/changelog debian/control debian/copyright debian/hufar.install \
	debian/libhufar-archive1.install debian/libhufar-dev.install debian/libhufar1.install \
	debian/not-installed debian/rules debian/source/format

include src/compat/local.mk
include src/base/local.mk
include src/match/local.mk
include src/kernel/local.mk
include src/numbers/local.mk
include src/code/local.mk
include src/table/local.mk
include src/block/local.mk
include src/stream/local.mk
include src/catalog/local.mk
include src/settings/local.mk
include src/tar/local.mk
include src/filter/local.mk
include src/cli/common/local.mk
include src/cli/huf/local.mk
include src/cli/huftar/local.mk
include src/cli/huftab/explain/local.mk
include src/cli/huftab/local.mk
include contrib/local.mk
include examples/local.mk
include bench/local.mk
include man/local.mk
include docs/local.mk
include tests/local.mk
