check_LTLIBRARIES += tests/filter/libharness.la
tests_filter_libharness_la_SOURCES = \
	tests/filter/client.c \
	tests/filter/harness.h \
	tests/filter/sample.c
filter_test_libraries = tests/filter/libharness.la $(LDADD)

test_programs += tests/filter/ending_test
tests_filter_ending_test_LDADD = $(filter_test_libraries)
test_programs += tests/filter/error_text_test
tests_filter_error_text_test_LDADD = $(filter_test_libraries)
test_programs += tests/filter/formats_test
tests_filter_formats_test_LDADD = $(filter_test_libraries)
test_programs += tests/filter/lifetime_test
tests_filter_lifetime_test_LDADD = $(filter_test_libraries)
tests_filter_lifetime_test_LDFLAGS = -Wl,--wrap=archive_write_close
test_programs += tests/filter/member_test
tests_filter_member_test_LDADD = $(filter_test_libraries)
test_programs += tests/filter/options_test
tests_filter_options_test_LDADD = $(filter_test_libraries)
test_programs += tests/filter/process_test
test_programs += tests/filter/read_test
tests_filter_read_test_LDADD = $(filter_test_libraries)
test_programs += tests/filter/round_trip_test
tests_filter_round_trip_test_LDADD = $(filter_test_libraries)
test_programs += tests/filter/seek_test
tests_filter_seek_test_LDADD = $(filter_test_libraries)
test_programs += tests/filter/settings_test
tests_filter_settings_test_LDADD = $(filter_test_libraries)
test_programs += tests/filter/write_test
tests_filter_write_test_LDADD = $(filter_test_libraries)

# The build's own flags, since a sanitized library needs a sanitized program.
test_programs += tests/filter/library_test
tests_filter_library_test_CFLAGS = $(AM_CFLAGS) -DTEST_CC='"$(CC) $(CFLAGS) $(LDFLAGS)"'
EXTRA_tests_filter_library_test_DEPENDENCIES = $(lib_LTLIBRARIES) $(pkgconfig_DATA)
