# These need clang, and only scripts/fuzz.sh builds them.
fuzz_programs = \
	tests/fuzz/appendix_fuzz \
	tests/fuzz/counts_fuzz \
	tests/fuzz/encoder_fuzz \
	tests/fuzz/options_fuzz \
	tests/fuzz/payload_fuzz \
	tests/fuzz/seeds \
	tests/fuzz/stream_fuzz \
	tests/fuzz/table_fuzz \
	tests/fuzz/tar_fuzz
EXTRA_PROGRAMS += $(fuzz_programs)
CLEANFILES += $(fuzz_programs)
EXTRA_DIST += tests/fuzz/fuzz.h

tests_fuzz_appendix_fuzz_LDADD = tests/libreference.la $(LDADD)
tests_fuzz_appendix_fuzz_LDFLAGS = -fsanitize=fuzzer
tests_fuzz_counts_fuzz_LDADD = libexplain.la libcli.la $(LDADD)
tests_fuzz_counts_fuzz_LDFLAGS = -fsanitize=fuzzer
tests_fuzz_encoder_fuzz_LDFLAGS = -fsanitize=fuzzer
tests_fuzz_options_fuzz_LDFLAGS = -fsanitize=fuzzer
tests_fuzz_payload_fuzz_LDFLAGS = -fsanitize=fuzzer
tests_fuzz_seeds_LDADD = tests/libreference.la $(LDADD)
tests_fuzz_stream_fuzz_LDFLAGS = -fsanitize=fuzzer
tests_fuzz_table_fuzz_LDFLAGS = -fsanitize=fuzzer
tests_fuzz_tar_fuzz_LDFLAGS = -fsanitize=fuzzer

.PHONY: fuzzers
fuzzers: $(fuzz_programs)
