test_programs += tests/portable/override_test
check_PROGRAMS += tests/portable/digest
