test_programs += \
	tests/huftar/append_test \
	tests/huftar/bsdtar_options_test \
	tests/huftar/bsdtar_test \
	tests/huftar/convert_test \
	tests/huftar/create_test \
	tests/huftar/empty_test \
	tests/huftar/error_text_test \
	tests/huftar/extract_test \
	tests/huftar/index_test \
	tests/huftar/links_test \
	tests/huftar/names_test \
	tests/huftar/options_test \
	tests/huftar/reproducible_test \
	tests/huftar/salvage_test \
	tests/huftar/surroundings_test \
	tests/huftar/verify_test
EXTRA_DIST += tests/huftar/fixture.h

tests_huftar_error_text_test_SOURCES = \
	tests/huftar/error_text_test.c src/cli/huftar/common/error_text.c
