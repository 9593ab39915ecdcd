test_programs += tests/portable/compat_test tests/portable/override_test
check_PROGRAMS += tests/portable/digest
EXTRA_DIST += tests/portable/avx512_model.h tests/portable/glibc_on_musl.c
