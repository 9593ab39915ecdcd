check_LTLIBRARIES += tests/libreference.la
tests_libreference_la_SOURCES = \
	tests/reference/reference.h \
	tests/reference/appendix.c \
	tests/reference/code.c \
	tests/reference/differences.c \
	tests/reference/index.c \
	tests/reference/input.c \
	tests/reference/matches.c \
	tests/reference/payload.c \
	tests/reference/predefined.c \
	tests/reference/sequence.c \
	tests/reference/stream.c \
	tests/reference/substream.c \
	tests/reference/table.c \
	tests/reference/both.c tests/reference/both.h \
	tests/reference/both_appendix.c tests/reference/both_appendix.h \
	tests/reference/forge.c tests/reference/forge.h \
	tests/reference/vectors.c tests/reference/vectors.h
tests_libreference_la_CFLAGS = $(AM_CFLAGS) -DTEST_SRCDIR='"$(abs_srcdir)"'
tests_libreference_la_LIBADD = $(XXHASH_LIBS)

test_programs += \
	tests/reference/appendix_test \
	tests/reference/encoder_test \
	tests/reference/mutation_test \
	tests/reference/payload_test \
	tests/reference/vector_test \
	tests/reference/walker_test

tests_reference_appendix_test_LDADD = tests/libreference.la $(LDADD)
tests_reference_encoder_test_LDADD = tests/libreference.la $(LDADD)
tests_reference_mutation_test_LDADD = tests/libreference.la $(LDADD)
tests_reference_payload_test_LDADD = tests/libreference.la $(LDADD)
tests_reference_vector_test_LDADD = tests/libreference.la $(LDADD)

EXTRA_DIST += \
	tests/vectors/README.md \
	tests/vectors/v1-1-tables.hex \
	tests/vectors/v1-2-codings.hex \
	tests/vectors/v1-3-streams.hex \
	tests/vectors/v1-4-bad-streams.hex \
	tests/vectors/v1-5-bad-payloads.hex \
	tests/vectors/v1-6-bad-tables.hex \
	tests/vectors/v2-1-matches.hex \
	tests/vectors/v2-2-differences.hex \
	tests/vectors/v2-3-bad.hex \
	tests/vectors/v2-4-appendix.hex \
	tests/vectors/v2-5-bad-appendix.hex
