check_PROGRAMS += bench/bench
bench_bench_SOURCES = \
	bench/bench.c \
	bench/codec.h \
	bench/hufar_codecs.c \
	bench/huff0.c \
	bench/input.c bench/input.h \
	bench/peer_codecs.c \
	bench/trial.c bench/trial.h
bench_bench_CFLAGS = $(product_flags) $(ZLIB_CFLAGS) $(LZ4_CFLAGS) $(ZSTD_CFLAGS) $(BLOSC_CFLAGS)
bench_bench_LDADD = libcore.la $(ZLIB_LIBS) $(LZ4_LIBS) $(ZSTD_LIBS) $(BLOSC_LIBS) -lm

EXTRA_DIST += bench/chart.py bench/programs.sh bench/tables.sh

.PHONY: bench
bench: bench/bench$(EXEEXT)
	@bench/bench $(BENCHFLAGS) $(FILES)
