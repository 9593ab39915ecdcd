test_programs += \
	tests/explain/check_code_test \
	tests/explain/counts_file_test \
	tests/explain/draw_test \
	tests/explain/explain_test \
	tests/explain/text_test

tests_explain_counts_file_test_LDADD = libexplain.la libcli.la $(LDADD)
tests_explain_text_test_LDADD = libexplain.la libcli.la $(LDADD)

tests_explain_check_code_test_SOURCES = tests/explain/check_code_test.c tests/explain/query.h
tests_explain_draw_test_SOURCES = tests/explain/draw_test.c tests/explain/query.h
tests_explain_explain_test_SOURCES = tests/explain/explain_test.c tests/explain/query.h
