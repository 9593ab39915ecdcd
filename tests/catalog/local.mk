# What the tests of the catalog and of huftab share.
check_LTLIBRARIES += tests/catalog/libfixture.la
tests_catalog_libfixture_la_SOURCES = tests/catalog/fixture.c tests/catalog/fixture.h
catalog_test_libraries = tests/catalog/libfixture.la $(LDADD) $(SQLITE_LIBS)

test_programs += \
	tests/catalog/fault_test \
	tests/catalog/file_test \
	tests/catalog/source_test \
	tests/catalog/surroundings_test \
	tests/catalog/vector_test \
	tests/catalog/versions_test
tests_catalog_fault_test_LDADD = $(catalog_test_libraries)
tests_catalog_file_test_LDADD = $(catalog_test_libraries)
tests_catalog_source_test_LDADD = $(catalog_test_libraries)
tests_catalog_surroundings_test_LDADD = $(catalog_test_libraries)
tests_catalog_vector_test_LDADD = $(catalog_test_libraries)
tests_catalog_versions_test_LDADD = $(catalog_test_libraries)
EXTRA_DIST += tests/vectors/catalog-v1.sql
