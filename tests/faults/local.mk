check_LTLIBRARIES += tests/faults/libinject.la tests/faults/libsweep.la
tests_faults_libinject_la_SOURCES = tests/faults/inject.c tests/faults/inject.h
tests_faults_libsweep_la_SOURCES = tests/faults/sweep.c tests/faults/sweep.h
inject_flags = -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=reallocarray,--wrap=free \
	-Wl,--wrap=strdup,--wrap=strndup,--wrap=pthread_create

test_programs += tests/faults/library_test
tests_faults_library_test_LDADD = tests/faults/libsweep.la tests/faults/libinject.la $(LDADD)
tests_faults_library_test_LDFLAGS = $(inject_flags)

test_programs += tests/faults/filter_test
tests_faults_filter_test_LDADD = \
	tests/faults/libsweep.la tests/faults/libinject.la $(filter_test_libraries)
tests_faults_filter_test_LDFLAGS = $(inject_flags)

test_programs += tests/faults/programs_test
tests_faults_programs_test_LDADD = tests/faults/libsweep.la $(LDADD)

# The programs' own objects, linked once more with the shim.
check_PROGRAMS += tests/faults/huf tests/faults/huftar tests/faults/huftab
tests_faults_huf_SOURCES = tests/faults/shim.c
tests_faults_huf_LDADD = $(huf_OBJECTS) tests/faults/libinject.la $(huf_LDADD)
tests_faults_huf_LDFLAGS = $(inject_flags)
EXTRA_tests_faults_huf_DEPENDENCIES = huf$(EXEEXT)
tests_faults_huftar_SOURCES = tests/faults/shim.c
tests_faults_huftar_LDADD = $(huftar_OBJECTS) tests/faults/libinject.la $(huftar_LDADD)
tests_faults_huftar_LDFLAGS = $(inject_flags)
EXTRA_tests_faults_huftar_DEPENDENCIES = huftar$(EXEEXT)
tests_faults_huftab_SOURCES = tests/faults/shim.c
tests_faults_huftab_LDADD = $(huftab_OBJECTS) tests/faults/libinject.la $(huftab_LDADD)
tests_faults_huftab_LDFLAGS = $(inject_flags)
EXTRA_tests_faults_huftab_DEPENDENCIES = huftab$(EXEEXT)

check_LTLIBRARIES += tests/faults/libcraft.la
tests_faults_libcraft_la_SOURCES = tests/faults/craft.c tests/faults/craft.h
test_programs += tests/faults/hostile_test tests/faults/limits_test
tests_faults_hostile_test_LDADD = tests/faults/libcraft.la $(LDADD)
tests_faults_limits_test_LDADD = tests/faults/libcraft.la $(LDADD)
