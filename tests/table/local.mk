test_programs += \
	tests/table/file_test \
	tests/table/parse_test \
	tests/table/phrase_block_test \
	tests/table/sample_test \
	tests/table/trainer_test

table_test_sources = tests/table/tables.c tests/table/tables.h
tests_table_file_test_SOURCES = tests/table/file_test.c $(table_test_sources)
tests_table_parse_test_SOURCES = tests/table/parse_test.c $(table_test_sources)
tests_table_phrase_block_test_SOURCES = tests/table/phrase_block_test.c $(table_test_sources)
