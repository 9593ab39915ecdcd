# One non-recursive build. Each folder adds its files in its own local.mk.
ACLOCAL_AMFLAGS = -I m4

AM_CPPFLAGS = -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -I$(srcdir)/include -I$(srcdir)/src \
	$(XXHASH_CFLAGS) $(SQLITE_CFLAGS) $(ARCHIVE_CFLAGS)
BASE_CFLAGS = -std=c11 -pthread -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes
AM_CFLAGS = $(BASE_CFLAGS) -Wconversion $(WERROR_CFLAGS)

include_HEADERS = include/hufar.h include/hufar_archive.h include/hufar_catalog.h
bin_PROGRAMS =
check_PROGRAMS =
check_LTLIBRARIES =
dist_man_MANS =
dist_doc_DATA =
EXTRA_PROGRAMS =
EXTRA_DIST =
CLEANFILES =
TESTS =

# libhufar is libcore behind a symbol version map. Unit tests link libcore to reach inside.
noinst_LTLIBRARIES = libcore.la
libcore_la_SOURCES =
libcore_la_LIBADD = $(SQLITE_LIBS)

lib_LTLIBRARIES = libhufar.la
libhufar_la_SOURCES =
libhufar_la_LIBADD = libcore.la
libhufar_la_LDFLAGS = -version-info 1:0:0 -no-undefined

# The programs carry their own copy of the libraries, so they run from the build folder as they
# are, even in the empty environment that bsdtar gives its children.
PROGRAM_LDFLAGS = -static

include src/base/local.mk
include src/kernel/local.mk
include src/code/local.mk
include src/table/local.mk
include src/block/local.mk
include src/stream/local.mk
include src/catalog/local.mk
include src/filter/local.mk
include src/cli/common/local.mk
include src/cli/huf/local.mk
include src/cli/huftar/local.mk
include src/cli/huftab/local.mk
include examples/local.mk
include bench/local.mk
include man/local.mk
include docs/local.mk
include tests/local.mk
