test_programs += tests/manual/readme_test
tests_manual_readme_test_CFLAGS = $(AM_CFLAGS) -DTEST_CC='"$(CC) $(CFLAGS) $(LDFLAGS)"'
