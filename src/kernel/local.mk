libcore_la_SOURCES += \
	src/kernel/common_template.h \
	src/kernel/differences_template.h \
	src/kernel/digits.h \
	src/kernel/dispatch.c \
	src/kernel/kernel.h \
	src/kernel/log2.h \
	src/kernel/neon.c \
	src/kernel/node_template.h \
	src/kernel/planes_template.h \
	src/kernel/primitives.h \
	src/kernel/scalar.c \
	src/kernel/shape.c src/kernel/shape.h \
	src/kernel/shuffle_template.h \
	src/kernel/shuffles.c src/kernel/shuffles.h \
	src/kernel/symbols.c \
	src/kernel/walk.c src/kernel/walk.h \
	src/kernel/words.c src/kernel/words.h \
	src/kernel/x86.h

if HAVE_AVX2
noinst_LTLIBRARIES += libavx2.la
libavx2_la_SOURCES = src/kernel/avx2.c
libavx2_la_CFLAGS = $(product_flags) $(AVX2_CFLAGS)
libcore_la_LIBADD += libavx2.la
endif

if HAVE_AVX512
noinst_LTLIBRARIES += libavx512.la
libavx512_la_SOURCES = src/kernel/avx512.c
libavx512_la_CFLAGS = $(product_flags) $(AVX512_CFLAGS)
libcore_la_LIBADD += libavx512.la
endif
