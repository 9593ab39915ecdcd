test_programs += \
	tests/huftab/manage_test \
	tests/huftab/suggest_test \
	tests/huftab/train_test \
	tests/huftab/use_test
tests_huftab_manage_test_LDADD = $(catalog_test_libraries)
tests_huftab_suggest_test_LDADD = $(catalog_test_libraries)
tests_huftab_train_test_LDADD = $(catalog_test_libraries)
tests_huftab_use_test_LDADD = $(catalog_test_libraries)
