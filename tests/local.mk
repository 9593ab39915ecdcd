# Each directory of tests adds its programs to test_programs.
test_programs =

# The defaults, which only tests use: a test program in one source file needs no other line.
AM_CFLAGS = $(common_flags) -I$(srcdir)/tests $(CMOCKA_CFLAGS)
LDADD = tests/libsupport.la $(ARCHIVE_LIBS) $(CMOCKA_LIBS) -lm

# It takes in the product's libraries, since libtool spends longer on each library of a link than
# the linker does on them all.
check_LTLIBRARIES += tests/libsupport.la
tests_libsupport_la_LIBADD = libfilter.la libcore.la
tests_libsupport_la_SOURCES = \
	tests/support/blocks.c tests/support/blocks.h \
	tests/support/data.c tests/support/data.h \
	tests/support/guard.c \
	tests/support/indexes.c tests/support/indexes.h \
	tests/support/patterns.c tests/support/patterns.h \
	tests/support/scratch.c \
	tests/support/shell.c \
	tests/support/streams.c tests/support/streams.h \
	tests/support/structured.c tests/support/structured.h \
	tests/support/support.h
tests_libsupport_la_CFLAGS = $(AM_CFLAGS) \
	-DTEST_SRCDIR='"$(abs_srcdir)"' -DTEST_BUILDDIR='"$(abs_builddir)"'

# The slowest come first, so that no core waits at the end.
include tests/faults/local.mk
include tests/huftar/local.mk
include tests/codec/local.mk
include tests/reference/local.mk
include tests/portable/local.mk
include tests/fuzz/local.mk
include tests/manual/local.mk
include tests/table/local.mk
include tests/catalog/local.mk
include tests/filter/local.mk
include tests/huf/local.mk
include tests/huftab/local.mk
include tests/explain/local.mk

check_PROGRAMS += $(test_programs)
TESTS += $(test_programs)
