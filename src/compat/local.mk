# Each source file is empty where the C library has its functions.
noinst_LTLIBRARIES += libcompat.la
libcompat_la_CFLAGS = $(product_flags)
libcompat_la_SOURCES = \
	src/compat/compat.h \
	src/compat/search.c \
	src/compat/stdio.c \
	src/compat/stdlib.c \
	src/compat/string.c \
	src/compat/time.c
